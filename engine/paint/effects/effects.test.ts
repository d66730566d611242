import { expect, test } from 'vitest';
import { loadScene, looksSame, pixelsOf } from '../../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const CYAN = [0, 255, 255, 255];
const WHITE = [255, 255, 255, 255];
const BLACK = [0, 0, 0, 255];
const OPAQUE = 'linear-gradient(black, black)';

const box = (style: string, content: string = ''): string =>
  `<div style="width: 100px; height: 100px; ${style}">${content}</div>`;
const red = (style: string): string => box(`background: red; ${style}`);
const cover = (style: string): string => box(`position: absolute; top: 0; ${style}`);

test('clip reaches a fixed descendant', async () => {
  const { at } = await pixelsOf(cover('clip: rect(0, 50px, auto, 0)').replace('</div>', red('position: fixed')));
  expect([at(45, 95), at(55, 5)]).toEqual([RED, WHITE]);
});

test('clip does nothing to a box in the flow', async () => {
  expect(await looksSame(red('clip: rect(0, 0, 0, 0)'), red(''))).toBe(true);
});

test('overflow-clip-margin moves the clip edge out', async () => {
  const { at } = await pixelsOf(box('overflow: clip; overflow-clip-margin: 10px', red('width: 200px')));
  expect([at(105, 5), at(115, 5)]).toEqual([RED, WHITE]);
});

test('a basic shape is resolved in its geometry box', async () => {
  const { at } = await pixelsOf(red('padding: 20px; clip-path: inset(0 50% 0 0) content-box'));
  expect([at(15, 50), at(25, 50), at(75, 50)]).toEqual([WHITE, RED, WHITE]);
});

test('a clip path cuts off the shadow of a filter, but not what casts it', async () => {
  const { at } = await pixelsOf(red('filter: drop-shadow(100px 0 cyan); clip-path: inset(0 -50px 0 90px)'));
  expect([at(85, 5), at(95, 5), at(145, 5), at(155, 5)]).toEqual([WHITE, RED, CYAN, WHITE]);
});

test('the user space of a <clipPath> starts at the border box', async () => {
  const svg = '<svg><clipPath id="c"><rect width="10" height="10"/></clipPath></svg>';
  const { at } = await pixelsOf(red('margin-left: 50px; clip-path: url(#c)') + svg);
  expect([at(55, 5), at(65, 5)]).toEqual([RED, WHITE]);
});

test('what a clip path cuts off is not hit', async () => {
  const page = await loadScene('<p id="a" style="margin: 0; width: 100px; height: 100px; clip-path: circle()">');
  expect([50, 3].map((at) => page.elementFromPoint(at, at)?.getAttribute('id'))).toEqual(['a', null]);
});

test('blending stops at the stacking context', async () => {
  const scene = (style: string): string => red('') + cover('').replace('</div>', box(style, blended));
  const blended = box('background: cyan; mix-blend-mode: multiply');
  expect((await pixelsOf(scene(''))).at(5, 5)).toEqual(BLACK);
  expect((await pixelsOf(scene('isolation: isolate'))).at(5, 5)).toEqual(CYAN);
  expect((await pixelsOf(scene('transform-style: preserve-3d'))).at(5, 5)).toEqual(CYAN);
});

test('blending sees the canvas background, but not what is under the page', async () => {
  const blended = red('mix-blend-mode: difference');
  expect((await pixelsOf(blended)).at(5, 5)).toEqual(RED);
  expect((await pixelsOf(`<body style="background: white">${blended}`)).at(5, 5)).toEqual(CYAN);
});

test('a filter on the root element includes the canvas background', async () => {
  expect((await pixelsOf('<html style="background: red; filter: invert(1)">')).at(150, 150)).toEqual(CYAN);
});

test('a backdrop is filtered inside the rounded border box', async () => {
  const { at } = await pixelsOf(red('') + cover('border-radius: 50%; backdrop-filter: invert(1)'));
  expect([at(50, 50), at(3, 3)]).toEqual([CYAN, RED]);
});

test('a backdrop blur takes in nothing from beyond its box', async () => {
  expect((await pixelsOf(red('') + cover('backdrop-filter: blur(20px)'))).at(99, 99)).toEqual(RED);
});

test.each(['clip-path: inset(0)', 'will-change: opacity'])('%s makes a backdrop root', async (style) => {
  const { at } = await pixelsOf(red('') + cover(style).replace('</div>', box('backdrop-filter: invert(1)')));
  expect(at(50, 50)).toEqual(RED);
});

test.each(['backdrop-filter: invert(1)', 'background: white; mix-blend-mode: difference'])(
  'in perspective, %s still sees the backdrop',
  async (style) => {
    const { at } = await pixelsOf(red('') + cover(`transform: perspective(200px) rotateY(30deg); ${style}`));
    expect(at(50, 50)).toEqual(CYAN);
  },
);

test.each([
  ['add', [RED, RED, RED]],
  ['subtract', [RED, WHITE, WHITE]],
  ['intersect', [WHITE, RED, WHITE]],
  ['exclude', [RED, WHITE, RED]],
])('mask-composite: %s', async (operator, expected) => {
  const { at } = await pixelsOf(
    red(`mask: ${OPAQUE} left / 60% no-repeat ${operator}, ${OPAQUE} right / 60% no-repeat`),
  );
  expect([at(10, 5), at(50, 5), at(90, 5)]).toEqual(expected);
});

test('a layer of none takes no part in a mask', async () => {
  expect((await pixelsOf(red(`mask: none intersect, ${OPAQUE}`))).at(5, 5)).toEqual(RED);
});

test('a mask image on an SVG element is placed in its fill box', async () => {
  const style = `fill: red; stroke: red; stroke-width: 20; mask: ${OPAQUE} no-repeat`;
  const { at } = await pixelsOf(`<svg><rect x="20" y="20" width="50" height="50" style="${style}"/></svg>`);
  expect([at(15, 40), at(25, 40)]).toEqual([WHITE, RED]);
});

test('a black mask hides by luminance, and shows by alpha', async () => {
  expect((await pixelsOf(red(`mask: ${OPAQUE} luminance`))).at(5, 5)).toEqual(WHITE);
  expect((await pixelsOf(red(`mask: ${OPAQUE}`))).at(5, 5)).toEqual(RED);
});

test.each([
  ['mask', '<mask id="a"><rect width="10" height="10" fill="white"/><foreignObject>x</foreignObject></mask>'],
  ['clip-path', '<clipPath id="a"><rect width="10" height="10"/></clipPath>'],
  ['filter', '<filter id="a"><feOffset x="0" width="10"/></filter>'],
])('%s may refer into another file', async (property, content) => {
  const file = btoa(`<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`);
  const { at } = await pixelsOf(red(`${property}: url(data:image/svg+xml;base64,${file}#a)`));
  expect([at(5, 5), at(15, 5)]).toEqual([RED, WHITE]);
});

test('a <filter> on a box takes in what overflows the box', async () => {
  const svg = '<svg><filter id="f"><feOffset/></filter></svg>';
  expect((await pixelsOf(box('filter: url(#f)', red('width: 190px')) + svg)).at(180, 5)).toEqual(RED);
});

test('a <foreignObject> filters its backdrop', async () => {
  const content = '<foreignObject width="50" height="50" style="backdrop-filter: invert(1)"/>';
  expect((await pixelsOf(`<svg style="background: red">${content}</svg>`)).at(5, 5)).toEqual(CYAN);
});
