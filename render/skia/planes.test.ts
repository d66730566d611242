import { expect, test } from 'vitest';
import { loadScene, pixelsOf, type Pixels } from '../../reftests/testing.ts';

const card = (style: string, inside = '') =>
  `<div id=a style="position: absolute; inset: 50px; ${style}">${inside}</div>`;
const TILT = 'transform: perspective(150px) rotateY(50deg);';
const row = (pixels: Pixels, y: number) => Array.from({ length: 200 }, (_, x) => pixels.at(x, y));

test('a warped plane covers its client rectangle', async () => {
  const html = card(`${TILT} background: black`);
  const { left, right } = (await loadScene(html, { width: 200, height: 200 }))
    .querySelector('#a')!
    .getBoundingClientRect();
  const coverage = row(await pixelsOf(html), 100).reduce((sum, [red]) => sum + (255 - red) / 255, 0);
  expect(coverage).toBeCloseTo(right - left, 0);
});

test('the warp is perspective-correct: the middle of a plane stays on its axis', async () => {
  const pixels = await pixelsOf(
    card(`${TILT} background: blue`, '<div style="width: 50%; height: 100%; background: red"></div>'),
  );
  expect([pixels.at(98, 100), pixels.at(101, 100)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});

test('slanted edges are smooth', async () => {
  const pixels = await pixelsOf(card(`${TILT} background: black`));
  expect(new Set(row(pixels, 42).map(([red]) => red)).size).toBeGreaterThan(3);
});

test('a cut through a translucent plane leaves no seam', async () => {
  const blade = card('inset: 0 0 auto; height: 10px; background: red; transform: rotateY(70deg)');
  const pixels = await pixelsOf(
    card(
      'inset: 0; transform-style: preserve-3d; transform: rotate(3deg)',
      card('background: #0008') + blade + card('inset: 190px; background: red'),
    ),
  );
  expect(new Set(row(pixels, 100).slice(60, 140).map(String)).size).toBe(1);
});

test('a floor that runs past the viewer is cut off there', async () => {
  const pixels = await pixelsOf(
    card(
      'inset: 0; perspective: 100px',
      card('inset: -5000px; background: green; transform: translateY(20px) rotateX(90deg)'),
    ),
  );
  expect([pixels.at(100, 190), pixels.at(100, 50)]).toEqual([
    [0, 128, 0, 255],
    [255, 255, 255, 255],
  ]);
});
