import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadScene, looksSame, pixelsOf, type Pixels } from '../../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const WHITE = [255, 255, 255, 255];
const BLACK = [0, 0, 0, 255];

const box = (style: string): string =>
  `<div style="position: absolute; left: 50px; top: 50px; width: 100px; height: 100px; background: red; ${style}"></div>`;

/** A red square from 50 to 150, in a filter region from 0 to 200. */
const square = (primitives: string, space: string = 'sRGB'): string => `<svg width="200" height="200">
  <filter id="f" x="-0.5" y="-0.5" width="2" height="2" color-interpolation-filters="${space}">${primitives}</filter>
  <rect x="50" y="50" width="100" height="100" fill="red" filter="url(#f)"/></svg>`;

function largestDifference(a: Pixels, b: Pixels, width: number): number {
  let largest = 0;
  for (let y = 0; y < 200; y += 3) {
    for (let x = 0; x < width; x++) largest = Math.max(largest, Math.abs(a.at(x, y)[1] - b.at(x, y)[1]));
  }
  return largest;
}

test('functions apply from left to right', async () => {
  expect((await pixelsOf(box('filter: brightness(0) invert(1)'), { background: 'blue' })).at(99, 99)).toEqual(WHITE);
  expect((await pixelsOf(box('filter: invert(1) brightness(0)'))).at(99, 99)).toEqual(BLACK);
});

test('a shadow turns and scales with its box', async () => {
  const { at } = await pixelsOf(box('filter: drop-shadow(40px 0 blue); transform: rotate(90deg) scale(0.5)'));
  expect([at(100, 140), at(100, 150), at(135, 100)]).toEqual([BLUE, WHITE, WHITE]);
});

test('a blur stretches with its box', async () => {
  const { at } = await pixelsOf(box('filter: blur(8px); transform: scaleY(0.25)'));
  expect(at(42, 100)[1]).toBeCloseTo(at(100, 85)[1], -1.3);
});

test('cropping the picture changes nothing in what is left of it', async () => {
  const lengths = fc.integer({ min: 0, max: 30 });
  const property = fc.asyncProperty(lengths, lengths, lengths, async (blur, offset, short) => {
    const scene = box(`filter: blur(${blur}px) drop-shadow(-${offset}px 0 ${short}px blue)`);
    const [whole, part] = [await pixelsOf(scene), await pixelsOf(scene, { width: 48 })];
    expect(largestDifference(whole, part, 48)).toBeLessThanOrEqual(3);
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test.each([
  ['<feOffset dx="30"/>', [175, 100], RED],
  ['<feFlood flood-color="blue"/><feComposite in2="SourceAlpha" operator="in"/>', [100, 100], BLUE],
  ['<feFlood flood-color="blue"/><feBlend in2="SourceGraphic" mode="multiply"/>', [100, 100], BLACK],
  ['<feFlood flood-color="blue"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>', [5, 5], BLUE],
  ['<feComposite operator="arithmetic" k2="-1" k4="1"/>', [100, 100], WHITE],
  ['<feColorMatrix values="0 0 0 0 0  0 0 0 0 0  1 0 0 0 0  0 0 0 1 0"/>', [100, 100], BLUE],
  ['<feComponentTransfer><feFuncR type="table" tableValues="1 0"/></feComponentTransfer>', [100, 100], BLACK],
  ['<feDropShadow dx="30" stdDeviation="0" flood-color="blue"/>', [175, 100], BLUE],
  ['<feGaussianBlur stdDeviation="5 0"/>', [100, 49], WHITE],
  ['<feOffset x="140" y="50" width="20" height="20"/><feTile/>', [5, 5], RED],
  ['<feConvolveMatrix kernelMatrix="0 0 0  1 0 0  0 0 0"/>', [49, 100], RED],
  ['<feFlood/><feDisplacementMap in="SourceGraphic" scale="40"/>', [35, 35], RED],
  ['<feDiffuseLighting lighting-color="blue"><feDistantLight elevation="90"/></feDiffuseLighting>', [5, 5], BLUE],
  ['<feSpecularLighting lighting-color="blue"><feDistantLight elevation="90"/></feSpecularLighting>', [5, 5], BLUE],
  ['<feFlood x="-5" y="0" width="15" height="10"/><feOffset dx="5"/><feTile/>', [12, 5], WHITE],
  ['<feTurbulence type="fractalNoise" numOctaves="-1"/>', [100, 100], WHITE],
  ['', [100, 100], WHITE],
] as const)('%s', async (primitives, [x, y], expected) => {
  expect((await pixelsOf(square(primitives))).at(x, y)).toEqual(expected);
});

test('feImage draws an element from the corner of its subregion', async () => {
  const shifted = square('<feImage href="#dot" x="30"/>').replace(
    '<rect',
    '<defs><circle id="dot" r="9"/></defs><rect',
  );
  expect((await pixelsOf(shifted)).at(32, 2)).toEqual(BLACK);
});

test('morphology moves each edge by exactly its radius', async () => {
  const property = fc.asyncProperty(fc.integer({ min: -40, max: 40 }), async (by) => {
    const primitive = `<feMorphology operator="${by < 0 ? 'erode' : 'dilate'}" radius="${Math.abs(by)}"/>`;
    expect(
      await looksSame(square(primitive), box(`margin: ${-by}px; width: ${100 + 2 * by}px; height: ${100 + 2 * by}px`)),
    ).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 10 });
});

test('primitives work in linear light unless told otherwise', async () => {
  const halve = '<feComponentTransfer><feFuncR type="linear" slope="0.5"/></feComponentTransfer>';
  expect((await pixelsOf(square(halve))).at(100, 100)[0]).toBe(128);
  expect((await pixelsOf(square(halve, 'linearRGB'))).at(100, 100)[0]).toBe(188);
});

test('noise depends on its seed alone', async () => {
  const noise = (seed: number): string => square(`<feTurbulence baseFrequency="0.1" seed="${seed}"/>`);
  expect([await looksSame(noise(3), noise(3.5)), await looksSame(noise(3), noise(4))]).toEqual([true, false]);
});

test('a filter region of negative width hides the element', async () => {
  expect((await pixelsOf(square('<feOffset/>').replace('width="2"', 'width="-2"'))).at(100, 100)).toEqual(WHITE);
});

test('the filter attribute takes lengths without units', async () => {
  const svg = '<svg><rect width="10" height="10" filter="drop-shadow(rgb(0 0 255) 10 0)"/></svg>';
  expect((await pixelsOf(svg)).at(15, 5)).toEqual(BLUE);
});

test('huge values are clamped', async () => {
  const huge =
    '<feTurbulence numOctaves="1e9"/><feGaussianBlur stdDeviation="1e30"/><feFlood flood-color="blue" width="9"/>';
  const { at } = await pixelsOf(square(`${huge}<feMorphology operator="dilate" radius="1e9" width="200"/>`));
  expect(at(190, 100)).toEqual(BLUE);
});

test.each([box(`filter: ${'blur(1px) '.repeat(201)}`), square('<feConvolveMatrix order="1e5"/>')])(
  'a filter that is too large warns',
  async (scene) => {
    const page = await loadScene(scene);
    await page.render({ format: 'raw' });
    expect(page.warnings).toHaveLength(1);
  },
);

test('a backdrop is the same whether it is a small part of the picture or a large one', async () => {
  const glass = (x: number) =>
    `<div style="position: absolute; left: ${x}px; top: 20px; padding: 30px; backdrop-filter: blur(5px) invert(1)"></div>`;
  const html = `<div style="height: 90px; overflow: hidden; position: relative; background: repeating-linear-gradient(45deg, red 0 9px, blue 0 18px)">Text${glass(10)}${glass(40)}</div>`;
  const [small, large] = [await pixelsOf(html, { height: 100 }), await pixelsOf(html, { height: 2000 })];
  expect(large.bytes.subarray(0, small.bytes.length).equals(small.bytes)).toBe(true);
});
