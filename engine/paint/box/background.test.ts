import { expect, test } from 'vitest';
import { looksSame, pixelsOf } from '../../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const WHITE = [255, 255, 255, 255];
const SQUARE = 'linear-gradient(red, red)';
const STRIPES = 'linear-gradient(to right, red 50%, blue 0)';

const box = (style: string): string => `<div style="width: 100px; height: 100px; ${style}"></div>`;

test('the first layer is on top', async () => {
  const { at } = await pixelsOf(box(`background: ${SQUARE} 0 0 / 10px 10px no-repeat, linear-gradient(blue, blue)`));
  expect([at(5, 5), at(15, 5)]).toEqual([RED, BLUE]);
});

test('a position may be measured from the far sides, in either order', async () => {
  const at = (position: string): string => box(`background: ${SQUARE} ${position} / 10px 10px no-repeat`);
  expect(await looksSame(at('bottom 20px right 5px'), at('85px 70px'))).toBe(true);
});

test('space spreads whole tiles from edge to edge', async () => {
  const { at } = await pixelsOf(box(`background: ${SQUARE} 0 0 / 40px 40px space`));
  expect([at(39, 0), at(40, 0), at(59, 0), at(60, 0), at(99, 99)]).toEqual([RED, WHITE, WHITE, RED, RED]);
});

test('round resizes the tile to fit a whole number of times', async () => {
  const tiled = (size: string): string => box(`background: ${STRIPES} 0 0 / ${size}`);
  expect(await looksSame(tiled('45px 45px round'), tiled('50px 50px'))).toBe(true);
});

test('the colour is clipped like the bottom layer', async () => {
  const { at } = await pixelsOf(box('padding: 10px; background: none, content-box red'));
  expect([at(5, 5), at(15, 15)]).toEqual([WHITE, RED]);
});

test('layers blend with each other and not with the page', async () => {
  const { at } = await pixelsOf(
    `<body style="background: blue">${box(`background: ${SQUARE}; background-blend-mode: multiply`)}`,
  );
  expect(at(50, 50)).toEqual(RED);
});

test('background-clip: text shows the background through transparent glyphs only', async () => {
  const { bytes, at } = await pixelsOf(
    '<div style="font: bold 100px/1 serif; color: transparent; background: text red">H</div>',
  );
  expect(bytes.includes(Buffer.from(RED))).toBe(true);
  expect(at(150, 50)).toEqual(WHITE);
});

test('the body lends its background to the canvas, and does not paint it again', async () => {
  const { at } = await pixelsOf('<body style="height: 10px; background: rgb(0 0 0 / 50%)">');
  expect(at(5, 5)).toEqual(at(150, 150));
  expect(at(5, 5)).not.toEqual(WHITE);
});

test('as in browsers, the canvas may ignore the transform of the root', async () => {
  const root = (style: string): string => `<html style="background: ${STRIPES} 0 0 / 20px 20px; ${style}">`;
  expect(await looksSame(root('transform: rotate(30deg)'), root(''), { compat: 'browser' })).toBe(true);
  expect(await looksSame(root('transform: rotate(30deg)'), root(''), { compat: 'spec' })).toBe(false);
});

test('an image runs on across the pieces of an inline box', async () => {
  const piece = '<i style="display: inline-block; width: 100px"></i>';
  const lines = (style: string): string =>
    `<div style="width: 100px; font: 20px/30px serif"><span style="background: ${STRIPES}; ${style}">${piece}${piece}</span></div>`;
  const sliced = await pixelsOf(lines(''));
  expect([sliced.at(90, 15), sliced.at(10, 45)]).toEqual([RED, BLUE]);
  const cloned = await pixelsOf(lines('box-decoration-break: clone'));
  expect([cloned.at(90, 15), cloned.at(10, 45)]).toEqual([BLUE, RED]);
});

test('tiles leave no seam under a rotation and a fractional size', async () => {
  const { bytes } = await pixelsOf(
    box(`margin: -200px; width: 600px; height: 600px; rotate: 17deg; background: ${SQUARE} 0 0 / 7.3px 7.3px`),
  );
  expect(bytes.equals(Buffer.alloc(bytes.length, Buffer.from(RED)))).toBe(true);
});

test('tiny tiles over a huge box, and huge tiles, are painted', async () => {
  const huge = 'width: 10000000px; height: 10000000px';
  expect((await pixelsOf(box(`${huge}; background: ${SQUARE} 0 0 / 0.1px 0.1px`))).at(9, 9)).toEqual(RED);
  const { at } = await pixelsOf(box(`${huge}; background: ${STRIPES} 50px 0 / 1000000px 1000000px`));
  expect([at(49, 9), at(50, 9)]).toEqual([BLUE, RED]);
});

test('an SVG image fills its tile, whatever size it declares', async () => {
  const svg = `<svg xmlns='http://www.w3.org/2000/svg' width='50%' height='8'><rect width='100%' height='100%' fill='red'/></svg>`;
  const { at } = await pixelsOf(box(`background: url(data:image/svg+xml;base64,${btoa(svg)}) 0 0 / 100% 100%`));
  expect(at(99, 99)).toEqual(RED);
});

test('the canvas is dark where the root uses the dark scheme', async () => {
  const page = '<html style="color-scheme: light dark">';
  expect((await pixelsOf(page, { colorScheme: 'dark' })).at(0, 0)).toEqual([18, 18, 18, 255]);
  expect((await pixelsOf(page)).at(0, 0)).toEqual(WHITE);
});
