import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadScene, pixelsOf } from '../../../reftests/testing.ts';
import { damageOf } from './damage.ts';
import { readHeader } from './formats.ts';
import { dataUrl, stripes } from './testing.ts';

const words = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const BLUE = Buffer.of(255, 0, 0, 255);

/** The header that BMP and ICO share, for 32 bits a pixel, and blue rows. */
const bitmap = (width: number, height: number, rows: number) =>
  Buffer.concat([words(40, width, height, 1 + (32 << 16), 0, 0, 0, 0, 0, 0), Buffer.alloc(4 * width * rows, BLUE)]);
const bmp = (width: number, height: number) =>
  Buffer.concat([Buffer.from('BM'), words(0, 0, 54), bitmap(width, height, Math.abs(height))]);
const icon = (side: number) => Buffer.concat([bitmap(side, 2 * side, side), Buffer.alloc(4 * side)]);

function ico(...images: [side: number, bytes: Buffer][]): Buffer {
  let start = 6 + 16 * images.length;
  const entries = images.map(([side, { length }]) =>
    words(side * 257, 1 + (32 << 16), length, (start += length) - length),
  );
  return Buffer.concat([Buffer.of(0, 0, 1, 0, images.length, 0), ...entries, ...images.map(([, bytes]) => bytes)]);
}

function encoded(format: 'png' | 'jpeg' | 'webp' | 'gif' | 'avif'): Buffer {
  const context = createCanvas(64, 64).getContext('2d');
  for (let i = 0; i < 64 * 64; i++) {
    context.fillStyle = `rgb(${(i * i) % 251} ${(i * 7) % 256} ${i % 200})`;
    context.fillRect(i % 64, i >> 6, 1, 1);
  }
  return context.canvas.encodeSync(format as 'png');
}

const FILES = {
  ...Object.fromEntries((['png', 'jpeg', 'webp', 'gif', 'avif'] as const).map((format) => [format, encoded(format)])),
  bmp: bmp(64, 64),
  ico: ico([16, icon(16)], [32, icon(32)]),
};

const warningsFor = async (file: Buffer) =>
  (await loadScene(`<img src="${dataUrl(file)}">`)).warnings.map(({ message }) => message);

test.each([
  ['a BMP', bmp(5, 3), [5, 3]],
  ['a BMP whose rows run from the top', bmp(5, -3), [5, 3]],
  ['the largest image of an ICO', ico([16, icon(16)], [32, icon(32)], [8, icon(8)]), [32, 32]],
])('%s is drawn', async (_name, file, [width, height]) => {
  const { at } = await pixelsOf(`<img src="${dataUrl(file)}" style="display: block">`);
  expect([at(width - 1, height - 1), at(width, height - 1), at(width - 1, height)].map(([red]) => red)).toEqual([
    0, 255, 255,
  ]);
});

test('the size of an ICO is that of the PNG in it, whatever its directory says', async () => {
  const file = ico([16, stripes(300, 300, 10, 'png')]);
  await expect(loadScene(`<img src="${dataUrl(file)}">`, { limits: { pixels: 80_000 } })).rejects.toThrow(
    'limits.pixels',
  );
});

describe.each(Object.entries(FILES))('%s', (_format, file) => {
  test('has no warning when whole, or with bytes after its end', async () => {
    expect([await warningsFor(file), await warningsFor(Buffer.concat([file, Buffer.alloc(20)]))]).toEqual([[], []]);
  });

  test.each([0.6, 0.95])('has a warning when cut to %d of its length', async (share) => {
    expect(await warningsFor(file.subarray(0, file.length * share))).toEqual([expect.stringContaining('cut short')]);
  });

  test('is read without an error, however it is cut or changed', () => {
    const property = fc.property(fc.nat(200), fc.nat(100), fc.nat(255), (length, at, byte) => {
      const changed = Buffer.from(file.subarray(0, length));
      changed[at] = byte;
      const header = readHeader(changed);
      expect([undefined, 'cut short', 'damaged']).toContain(header && damageOf(changed, header));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test("the end of a JPEG's thumbnail is not its own", async () => {
  const jpeg = encoded('jpeg');
  const file = Buffer.concat([jpeg.subarray(0, 2), Buffer.of(0xff, 0xe5, 0, 4, 0xff, 0xd9), jpeg.subarray(2, -200)]);
  expect(await warningsFor(file)).toEqual([expect.stringContaining('cut short')]);
});

test('a PNG with a wrong byte among its pixels has a warning', async () => {
  const file = encoded('png');
  file[file.length - 100]! ^= 1;
  expect(await warningsFor(file)).toEqual([expect.stringContaining('damaged')]);
});

test.each([
  ['HEIC', '\0\0\0\x18ftypheic\0\0\0\0mif1heic'],
  ['TIFF', 'II*\0\x08\0\0\0'],
  ['empty', ''],
])('a file that is %s has a warning that says so', async (kind, start) => {
  expect(await warningsFor(Buffer.from(start, 'latin1'))).toEqual([expect.stringContaining(kind)]);
});

test('a font that is cut short has a warning', async () => {
  const font = readFileSync(
    createRequire(import.meta.url).resolve('@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf'),
  );
  const face = `@font-face { font-family: a; src: url(${dataUrl(font.subarray(0, -5000))}) }`;
  const { warnings } = await loadScene(`<style>${face}</style><p style="font-family: a">a`);
  expect(warnings[0]!.message).toContain('cut short');
});
