import { expect, test } from 'vitest';
import { looksSame, rectsOf } from '../../reftests/testing.ts';

test.each([
  ['width: 10px', 30],
  ['width: 1em', 48],
  ['width: 1rem', 48],
  ['width: 1em; font-size: 10px', 30],
  ['width: 1em; font-family: monospace', 39],
  ['width: 10%', 80],
  ['width: calc(1vw + 2px)', 30],
])('nested zooms multiply, and leave percentages alone: %s', async (style, width) => {
  const { a } = await rectsOf(`<div style="zoom: 2"><div id="a" style="zoom: 150%; ${style}">`);
  expect(a![2]).toBe(width);
});

test('text, its inherited spacing, a canvas and an SVG are each zoomed once', async () => {
  const page = (zoom: number, size: number): string =>
    `<body style="font: ${10 * size}px/${14 * size}px serif; letter-spacing: ${size}px"><div style="zoom: ${zoom}">Text
     <canvas width="${9 * size}" height="${9 * size}" style="background: red"></canvas>
     <svg width="${20 * size}" viewBox="0 0 9 9"><path d="M0 0 9 9" style="stroke: blue; stroke-width: 2px"/></svg>
     <svg width="${20 * size}" height="${20 * size}"><circle cx="50%" r="${8 * size}"/></svg>`;
  expect(await looksSame(page(2, 1), page(1, 2))).toBe(true);
});

test('a path() is zoomed', async () => {
  const box = (zoom: number, size: number): string =>
    `<div style="zoom: ${zoom}; height: ${size}px; background: red; clip-path: path('M0 0H${size}V${size}Z')"></div>`;
  expect(await looksSame(box(2, 20), box(1, 40))).toBe(true);
});
