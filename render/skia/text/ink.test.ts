import { expect, test } from 'vitest';
import { pixelsOf } from '../../../reftests/testing.ts';

/** The area that the glyphs cover, in CSS px. */
async function inkOf(color: string, background: string, scale: number): Promise<number> {
  const html = `<div style="font: 14px Arial; color: ${color}">The quick brown fox</div>`;
  const { bytes } = await pixelsOf(html, { background, scale, height: 20 });
  return bytes.reduce((sum, byte, at) => sum + (at % 4 ? 0 : Math.abs(byte - bytes.at(-4)!)), 0) / 255 / scale ** 2;
}

test.each([
  ['black', 'white'],
  ['white', 'black'],
])('small %s text on %s has about the ink of its outlines', async (color, background) => {
  const share = (await inkOf(color, background, 1)) / (await inkOf(color, background, 20));
  expect(Math.abs(share - 1)).toBeLessThan(0.15);
});

test('the inside of a glyph has exactly its colour', async () => {
  expect((await pixelsOf('<div style="font: 40px Arial; color: #123456">█</div>')).at(12, 20)).toEqual([
    18, 52, 86, 255,
  ]);
});

test('dashes that were drawn earlier leave text as it is', async () => {
  const page = (style: string) =>
    `<p style="position: absolute; top: 40px; width: 50px; border: 2px ${style}"></p><b style="position: relative">Text</b>`;
  const [dashed, solid] = await Promise.all(['dashed', 'solid'].map((style) => pixelsOf(page(style), { height: 70 })));
  const top = ({ bytes }) => Buffer.from(bytes.subarray(0, bytes.length / 2));
  expect(top(dashed).equals(top(solid))).toBe(true);
});
