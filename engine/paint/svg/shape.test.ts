import { expect, test } from 'vitest';
import { loadScene, looksSame, pixelsOf } from '../../../reftests/testing.ts';

const svg = (content: string): string => `<svg width="200" height="200">${content}</svg>`;

test.each([
  [
    'a path of no length has its caps',
    '<path d="M20 20z" stroke="#000" stroke-width="20" stroke-linecap="square"/>',
    '<rect x="10" y="10" width="20" height="20"/>',
  ],
  ['invalid points draw nothing', '<polygon points="0 0 90 0 90 90 x"/>', ''],
  [
    'dashes are measured in pathLength',
    '<path d="M0 5h100" pathLength="1" stroke="#000" stroke-width="10" stroke-dasharray=".3 1"/>',
    '<rect width="30" height="10"/>',
  ],
  [
    'paint-order puts the fill over the stroke',
    '<rect x="5" y="5" width="9" height="9" stroke="#fff" stroke-width="4" paint-order="stroke"/>',
    '<rect x="5" y="5" width="9" height="9"/>',
  ],
  [
    'a missing paint server falls back',
    '<rect width="9" height="9" fill="url(#none) blue"/>',
    '<rect width="9" height="9" fill="blue"/>',
  ],
  [
    'switch takes the first child that passes',
    '<switch><circle r="50" systemLanguage="fr"/><circle r="9"/><circle r="30"/></switch>',
    '<circle r="9"/>',
  ],
  [
    'a group decorates its text',
    '<g text-decoration="underline"><text y="20">a</text></g>',
    '<text y="20" text-decoration="underline">a</text>',
  ],
  [
    'bidi-override reverses text',
    '<text x="50" y="20" direction="rtl" unicode-bidi="bidi-override">no</text>',
    '<text x="50" y="20" text-anchor="end">on</text>',
  ],
])('%s', async (_, content, reference) => expect(await looksSame(svg(content), svg(reference))).toBe(true));

test('a crisp line covers whole pixels', async () => {
  const pixels = await pixelsOf(svg('<path d="M0 10h50" stroke="#000" shape-rendering="crispEdges"/>'));
  expect([pixels.at(20, 9)[0], pixels.at(20, 10)[0]]).toEqual([255, 0]);
});

test('a gradient blends in linear light', async () => {
  const gradient =
    '<linearGradient id="g" color-interpolation="linearRGB"><stop/><stop offset="1" stop-color="#fff"/></linearGradient>';
  const pixels = await pixelsOf(svg(`${gradient}<rect width="200" height="9" fill="url(#g)"/>`));
  expect(pixels.at(100, 5)[0]).toBeCloseTo(188, -0.5);
});

test('an unknown element warns', async () => {
  const page = await loadScene(svg('<title>a</title><flowRoot/>'));
  await page.render();
  expect(page.warnings).toMatchObject([{ code: 'UNSUPPORTED_ELEMENT' }]);
});

test('patterns that multiply each other count as nodes', async () => {
  const tiles = Array.from({ length: 9 }, (_, i) => `<rect width="9" height="9" fill="url(#p${i + 1})"/>`.repeat(10));
  const patterns = tiles.map((tile, i) => `<pattern id="p${i}" width="1" height="1">${tile}</pattern>`).join('');
  await expect(pixelsOf(svg(`${patterns}<rect width="9" height="9" fill="url(#p0)"/>`))).rejects.toThrow(
    'limits.nodes',
  );
});

test('a shape with crisp edges covers each pixel wholly or not at all', async () => {
  const { at } = await pixelsOf(svg('<path d="M0 0 50 17 0 40z" shape-rendering="crispEdges"/>'));
  const reds = Array.from({ length: 50 * 40 }, (_, i) => at(i % 50, Math.floor(i / 50))[0]);
  expect(new Set(reds)).toEqual(new Set([0, 255]));
});
