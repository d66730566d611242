import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { crc32, inflateSync } from 'node:zlib';
import { createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import { render } from 'skewbox';
import { describe, expect, test, vi } from 'vitest';
import { Pacer } from '../work.ts';
import { kernelModule, type Raster } from './compress.ts';
import { encodePng } from './encode.ts';
import { free } from './memory.ts';
import { freeThread } from './threads.ts';

const pacer = new Pacer({ options: {}, checkDeadline() {}, checkClock() {} });
const encode = (raster: Raster, onThread = false) =>
  encodePng({ ...raster, pixels: new Uint8Array(raster.pixels) }, kernelModule()!, onThread, pacer);

function paeth(a: number, b: number, c: number): number {
  const [pa, pb, pc] = [Math.abs(b - c), Math.abs(a - c), Math.abs(a + b - 2 * c)];
  if (pa <= pb && pa <= pc) return a;
  return pb <= pc ? b : c;
}

/** A strict decoder: zlib checks the stream and its sum, and this the chunks. */
function decode(png: Buffer) {
  const chunks: Record<string, Buffer> = {};
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    const body = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    expect(png.readUInt32BE(at + 4 + body.length)).toBe(crc32(body));
    chunks[body.toString('latin1', 0, 4)] = body.subarray(4);
  }
  const { IHDR, IDAT, PLTE, tRNS } = chunks;
  const [width, height, depth] = [IHDR.readUInt32BE(0), IHDR.readUInt32BE(4), { 3: 1, 2: 3, 6: 4 }[IHDR[9]]];
  const [bytes, stride] = [inflateSync(IDAT), 1 + width * depth];
  expect(bytes.length).toBe(height * stride);
  const pixels = Buffer.alloc(4 * width * height, 255);
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = y * stride + 1; x < width * depth; x++, at++) {
      const [a, b] = [x < depth ? 0 : bytes[at - depth], y === 0 ? 0 : bytes[at - stride]];
      const c = x < depth || y === 0 ? 0 : bytes[at - stride - depth];
      bytes[at] += [0, a, b, (a + b) >> 1, paeth(a, b, c)][bytes[y * stride]];
      const pixel = 4 * (y * width + Math.floor(x / depth));
      if (depth > 1) pixels[pixel + (x % depth)] = bytes[at];
      else pixels.set([...PLTE.subarray(3 * bytes[at], 3 * bytes[at] + 3), tRNS?.[bytes[at]] ?? 255], pixel);
    }
  }
  return { depth, pixels };
}

/** Stretches of flat colour, slopes, noise, and copies from near and far, in a few colours or in many. */
function picture(width: number, height: number, seed: number, colors: number, isOpaque: boolean): Raster {
  const random = (below: number): number => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % below;
  const words = new Uint32Array(width * height);
  const color = (n: number): number => (Math.imul(n % colors, 0x01030507) | (isOpaque ? 0xff000000 : 0)) >>> 0;
  for (let at = 0; at < words.length;) {
    const [kind, first, end] = [random(6), random(colors), Math.min(words.length, at + 1 + random(1 << random(12)))];
    const back = [width, 1 + random(40), 1 + random(40_000)][kind - 3];
    for (let step = 0; at < end; at++, step++) {
      words[at] = back <= at ? words[at - back] : color([first, first + (step >> 1)][kind] ?? random(colors));
    }
  }
  const pixels = new Uint8Array(words.buffer);
  for (let at = 0; at < pixels.length; at++) pixels[at] = Math.min(pixels[at], pixels[at | 3]);
  return { width, height, pixels, isOpaque: isOpaque && seed % 2 === 0 };
}

const pictures = fc
  .tuple(
    fc.oneof(
      fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 })),
      fc.tuple(fc.integer({ min: 300, max: 700 }), fc.integer({ min: 1, max: 500 })),
      fc.tuple(fc.constantFrom(8191, 8192, 10_922, 10_923, 32_767), fc.integer({ min: 1, max: 10 })),
    ),
    fc.nat(),
    fc.constantFrom(1, 2, 255, 256, 257, 1 << 20),
    fc.boolean(),
  )
  .map(([[width, height], ...rest]) => [width, height, ...rest] as const);

test('any pixels come back, and the bytes do not depend on the thread or on the picture before', async () => {
  if (availableParallelism() > 1) await vi.waitUntil(() => freeThread(kernelModule()!), 20_000);
  await fc.assert(
    fc.asyncProperty(pictures, async (recipe) => {
      const raster = picture(...recipe);
      const png = await encode(raster);
      const { pixels } = decode(png);
      const premultiplied = pixels.map((byte, at) => (at % 4 === 3 ? byte : Math.round((byte * pixels[at | 3]) / 255)));
      expect(Buffer.compare(premultiplied, raster.pixels)).toBe(0);
      expect((await encode(raster, true)).equals(png)).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('bytes as uneven as the Fibonacci numbers, whose best code is too long for deflate, come back', async () => {
  const values: number[] = [];
  for (let [value, count, next] = [0, 1, 1]; value < 23; [value, count, next] = [value + 1, next, count + next]) {
    for (let i = 0; i < count; i++) values.push(value);
  }
  const pixels = Buffer.from(
    Uint32Array.from(values, (_, i) => 0xff000000 | values[(i * 7919) % values.length]).buffer,
  );
  expect(
    decode(await encode({ width: values.length / 16, height: 16, pixels, isOpaque: true })).pixels.equals(pixels),
  ).toBe(true);
});

test('translucent pixels are those that the canvas itself gives', async () => {
  const context = createCanvas(256, 256).getContext('2d');
  const image = context.createImageData(256, 256);
  for (let i = 0; i < 256 * 256; i++) image.data.set([i & 255, 255 - (i & 255), 7, i >> 8], 4 * i);
  context.putImageData(image, 0, 0);
  const { pixels } = decode(await encode({ width: 256, height: 256, pixels: context.canvas.data(), isOpaque: false }));
  expect(Buffer.compare(pixels, new Uint8Array(context.getImageData(0, 0, 256, 256).data))).toBe(0);
});

const RAINBOW = 'linear-gradient(#f008, #0f00, #00f8), linear-gradient(90deg, #ff0, #f0f0, #0ff)';
const page = (background: string): string =>
  `<body style="margin: 0"><div style="height: 150px; background: ${background}"></div><p style="background: #123456; color: #fff">Text`;
const SIZE = { width: 300, height: 200, systemFonts: false };

test.each([
  ['few colours', 'red', 'transparent', 1],
  ['many opaque colours', RAINBOW, 'white', 3],
  ['an opaque page on a clear background', `${RAINBOW}, red; height: 200px`, 'transparent', 3],
  ['translucent colours', RAINBOW, 'transparent', 4],
])('%s take no more bytes a pixel than they need', async (_, style, background, depth) => {
  const png = decode(await render(page(style), { ...SIZE, background }));
  expect(png.depth).toBe(depth);
  expect(png.pixels.equals(await render(page(style), { ...SIZE, background, format: 'raw' }))).toBe(true);
});

test('more calls at once than may be drawn at once give the pictures that they give one by one', async () => {
  const pages = Array.from({ length: 20 }, (_, i) => page(RAINBOW) + i);
  const together = await Promise.all(pages.map((html) => render(html, SIZE)));
  for (const [index, html] of pages.entries()) expect(together[index].equals(await render(html, SIZE))).toBe(true);
});

/** Draws 8 at a time until a thread with this code has ended, and once more. Gives each kind of result. */
function resultsWithThread(code: string): string[] {
  const script = `const threads = require('node:worker_threads');
    let hasEnded = false;
    threads.Worker = class extends threads.Worker {
      constructor(_, options) { super(${JSON.stringify(code)}, options); this.on('exit', () => (hasEnded = true)) }
    };
    require('node:os').availableParallelism = () => 2;
    import('./dist/index.js').then(async ({ render }) => {
      const draw = () => render('<h1>Text', { systemFonts: false });
      const [alone, results] = [await draw(), new Set()];
      const attempt = () => draw().then((png) => (png.equals(alone) ? 'same' : 'other'), ({ code }) => code);
      while (!hasEnded) for (const result of await Promise.all(Array.from({ length: 8 }, attempt))) results.add(result);
      console.log(JSON.stringify([...[...results].sort(), ...new Set(await Promise.all([attempt(), attempt()]))]));
    });`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }));
}

test('a thread that cannot start costs no picture, and one that fails later costs only its own', () => {
  expect(resultsWithThread('throw new Error()')).toEqual(['same', 'same']);
  const failing = `const { port } = require('node:worker_threads').workerData;
    port.postMessage('ready'); port.on('message', () => { throw new Error() })`;
  expect(resultsWithThread(failing)).toEqual(['LIMIT_EXCEEDED', 'same', 'same']);
});

test("a canvas's pixels are freed at once, and memory that is shared with other buffers is not", async () => {
  const [pixels, small] = [createCanvas(100, 100).data(), Buffer.from('abc')];
  for (const bytes of [new Uint8Array(1), pixels, small]) await free(bytes);
  expect([pixels.length, small.toString()]).toEqual([0, 'abc']);
});

test('the command draws a PNG where there is no WebAssembly', () => {
  const png = execFileSync(
    process.execPath,
    ['--no-expose-wasm', 'dist/cli.js', 'render', '-', '-o', '-', '--width', '9'],
    { input: '<body bgcolor=red>' },
  );
  expect([...decode(png).pixels.subarray(0, 4)]).toEqual([255, 0, 0, 255]);
});

describe('palette', () => {
  test('changes nothing where there are few colours', async () => {
    expect((await render(page('red'), { ...SIZE, palette: true })).equals(await render(page('red'), SIZE))).toBe(true);
  });

  test.each(['white', 'transparent'])(
    'on %s is near, and exact in flat, opaque and clear areas',
    async (background) => {
      const exact = await render(page(RAINBOW), { ...SIZE, background, format: 'raw' });
      const { depth, pixels } = decode(await render(page(RAINBOW), { ...SIZE, background, palette: true }));
      const shown = (bytes: Buffer, at: number): number => (bytes[at] * (at % 4 === 3 ? 255 : bytes[at | 3])) / 255;
      const error =
        exact.reduce((sum, _, at) => sum + Math.abs(shown(exact, at) - shown(pixels, at)), 0) / exact.length;
      expect([depth, error < 4]).toEqual([1, true]);
      expect(pixels.readUInt32BE(4 * (175 * 300 + 290))).toBe(0x123456ff);
      expect(exact.every((byte, at) => at % 4 < 3 || byte % 255 > 0 || pixels[at] === byte)).toBe(true);
    },
  );
});
