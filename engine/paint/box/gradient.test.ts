import { expect, test } from 'vitest';
import { looksSame, pixelsOf } from '../../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];

const box = (image: string): string => `<div style="width: 200px; height: 100px; background: ${image}"></div>`;

test('towards a corner, the middle colour joins the other two corners', async () => {
  const { at } = await pixelsOf(box('linear-gradient(to top right, red 50%, blue 0)'));
  expect([at(2, 4), at(6, 1), at(193, 98), at(198, 95)]).toEqual([RED, BLUE, RED, BLUE]);
});

test('colours blend premultiplied, so a fade does not pass through grey', async () => {
  const { at } = await pixelsOf(box('linear-gradient(to right, red, transparent)'));
  expect(at(100, 0)[0]).toBe(255);
});

test('an interpolation method picks the way round the hue circle', async () => {
  const { at } = await pixelsOf(box('linear-gradient(in hsl longer hue to right, red, blue)'));
  expect(at(100, 0)[1]).toBeGreaterThan(250);
});

test('a modern colour makes the blend one in Oklab', async () => {
  const modern = box('linear-gradient(color(srgb 1 0 0), blue)');
  expect(await looksSame(modern, box('linear-gradient(in oklab, red, blue)'))).toBe(true);
});

test('a hint moves the midpoint', async () => {
  const { at } = await pixelsOf(box('linear-gradient(to right, black, 20%, white)'));
  expect(Math.abs(at(40, 0)[0] - 128)).toBeLessThan(3);
});

test('a repeating gradient also repeats before its first stop', async () => {
  const repeating = box('repeating-linear-gradient(to right, red 40px 50px, blue 50px 60px)');
  expect(await looksSame(repeating, box('linear-gradient(to right, red 50%, blue 0) 0 0 / 20px'))).toBe(true);
});

test('stripes too fine to see give their average', async () => {
  const { at } = await pixelsOf(box('repeating-linear-gradient(red, blue 0.001px)'));
  expect(at(5, 5)).toEqual([128, 0, 128, 255]);
});

test('an ellipse takes the proportions of its box', async () => {
  const { at } = await pixelsOf(box('radial-gradient(closest-side, red 50%, blue 0)'));
  expect([at(148, 50), at(152, 50), at(100, 73), at(100, 77)]).toEqual([RED, BLUE, RED, BLUE]);
});

test('a conic gradient runs clockwise from its angle', async () => {
  const { at } = await pixelsOf(box('conic-gradient(from 90deg, red 25%, blue 0)'));
  expect([at(150, 75), at(150, 25), at(50, 75)]).toEqual([RED, BLUE, BLUE]);
});

test.each([
  ['-webkit-linear-gradient(left, red, blue)', 'linear-gradient(to right, red, blue)'],
  ['-webkit-linear-gradient(30deg, red, blue)', 'linear-gradient(60deg, red, blue)'],
  ['-webkit-radial-gradient(9px 9px, circle contain, red, blue)', 'radial-gradient(9px at 9px 9px, red, blue)'],
  ['-webkit-gradient(linear, left top, left bottom, to(blue), from(red))', 'linear-gradient(red, blue)'],
])('%s is %s', async (legacy, modern) => {
  expect(await looksSame(box(legacy), box(modern))).toBe(true);
});
