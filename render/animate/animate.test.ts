import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import omggif from 'omggif';
import { describe, expect, test } from 'vitest';
import { animate, render, type AnimateOptions } from '../index.ts';
import { delaysOf } from './changes.ts';
import { choosePalette } from '../png/palette.ts';

const SIZE = { width: 40, height: 10, systemFonts: false };

function slide(animation: string): string {
  return `<style>body { margin: 0 } @keyframes k { to { translate: 20px } }</style>
    <div id="a" style="width: 10px; height: 10px; background: #c81e50; animation: ${animation}"></div>`;
}

async function countFrames(html: string, options?: AnimateOptions): Promise<number> {
  return (await animate(html, { ...SIZE, fps: 10, ...options, format: 'frames' })).length;
}

function chunksOf(png: Buffer, type: string): Buffer[] {
  const found: Buffer[] = [];
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString('latin1', at + 4, at + 8) === type) {
      found.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
    }
  }
  return found;
}

test.each([
  [90, 'k 0.1s linear', 0],
  [95, 'k 0.1s linear', 1],
  [100, 'k 0.1s linear', 1],
  [100, 'k 0.1s steps(2)', 0],
])('an APNG at %i frames a second of %s has %i warnings of slow play', async (fps, animation, count) => {
  const messages: string[] = [];
  await animate(slide(animation), { ...SIZE, format: 'apng', fps, onWarning: ({ message }) => messages.push(message) });
  expect(messages).toEqual(Array(count).fill(expect.stringContaining('plays slowly in browsers')));
});

test('a long delay leaves no remainder that is short enough to be stretched', () => {
  expect(delaysOf({ start: 0, end: 65_537 }, 1)).toEqual([32_768, 32_769]);
});

describe('the duration', () => {
  test.each([
    ['k 1s 0.5s 2', 25],
    ['k 1s infinite alternate', 20],
    ['k 200ms infinite, k 300ms infinite', 6],
    ['k 9s paused', 1],
    ['none', 1],
  ])('of %s is %d frames', async (animation, count) => {
    expect(await countFrames(slide(animation))).toBe(count);
  });

  test('covers transitions and SMIL cycles', async () => {
    expect(await countFrames('<style>p:hover { opacity: 0; transition: 0.4s }</style><p>', { hover: 'p' })).toBe(4);
    expect(
      await countFrames('<svg><g><set id="s" attributeName="opacity" to="0" dur="0.2s" begin="0s;s.end+0.5s"/>'),
    ).toBe(7);
  });

  test('can be given, and is bounded', async () => {
    expect(await countFrames(slide('k 9s'), { duration: 300 })).toBe(3);
    await expect(countFrames(slide('k 99999s'))).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      limit: 'frames',
      message: expect.stringContaining('limits.frames'),
    });
  });
});

test('each frame of a GIF is the picture at its moment', async () => {
  const html = slide('k 1s linear');
  const gif = new omggif.GifReader(await animate(html, { ...SIZE, fps: 3 }));
  const screen = Buffer.alloc(SIZE.width * SIZE.height * 4);
  expect([0, 1, 2].map((index) => gif.frameInfo(index).delay)).toEqual([33, 34, 33]);
  for (const index of [0, 1, 2]) {
    gif.decodeAndBlitFrameRGBA(index, screen);
    expect(screen.equals(await render(html, { ...SIZE, time: (index * 1000) / 3, format: 'raw' }))).toBe(true);
  }
});

test('a GIF with a clear background leaves no trail', async () => {
  const gif = new omggif.GifReader(await animate(slide('k 1s linear'), { ...SIZE, fps: 2, background: 'transparent' }));
  expect(gif.frameInfo(1)).toMatchObject({ x: 0, width: 40, disposal: 2 });
});

test('an APNG joins frames that are the same, and holds only what changes', async () => {
  const png = await animate(slide('k 1s steps(4)'), { ...SIZE, fps: 20, format: 'apng', loop: false });
  expect([...chunksOf(png, 'acTL')[0]!]).toEqual([0, 0, 0, 4, 0, 0, 0, 1]);
  const controls = chunksOf(png, 'fcTL').map((data) => [
    data.readUInt32BE(12),
    data.readUInt32BE(4),
    data.readUInt16BE(20),
  ]);
  expect(controls).toEqual([
    [0, 40, 250],
    [0, 15, 250],
    [5, 15, 250],
    [10, 15, 250],
  ]);
  expect([...inflateSync(chunksOf(png, 'IDAT')[0]!).subarray(0, 9)]).toEqual([1, 0xc8, 0x1e, 0x50, 255, 0, 0, 0, 0]);
});

test('a selector crops to everywhere that its element goes', async () => {
  const gif = new omggif.GifReader(await animate(slide('k 1s linear'), { ...SIZE, fps: 4, selector: '#a' }));
  expect([gif.width, gif.height]).toEqual([25, 10]);
});

test.each<AnimateOptions>([
  { fps: 0 },
  { fps: 60 },
  { duration: -1 },
  { time: 'end' as never },
  { format: 'png' as never },
])('%o is refused', async (options) => {
  await expect(animate('<p>', options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

test('a palette is exact where it has room, and never too large', () => {
  const colors = fc.uniqueArray(fc.integer({ min: 0, max: 0xffffff }), { maxLength: 40 });
  const holds = fc.property(colors, (list) => {
    const palette = choosePalette(new Map(list.map((color, index) => [color, index + 1])), 16);
    expect(palette.colors).toHaveLength(Math.min(16, list.length));
    const exact = list.length <= 16 ? list : [];
    expect(exact.map((color) => palette.colors[palette.indices.get(color)!])).toEqual(exact);
  });
  fc.assert(holds, { seed: 1 });
});
