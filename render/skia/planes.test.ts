import { describe, expect, test } from 'vitest';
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

describe('planes that cross in more places than are worth cutting', () => {
  const COLORS = Array.from({ length: 12 }, (_, i) => [20 * i, 255 - 20 * i, (i % 2) * 255]);
  const scene = (lens: string, alpha: number, more = '') =>
    card(
      `inset: 0; perspective: ${lens}`,
      card(
        'inset: 20px; transform-style: preserve-3d; transform: rotateX(-20deg)',
        COLORS.map(
          (color, i) =>
            `<div id=${i} style="position: absolute; inset: 0; background: rgb(${color.join(' ')} / ${alpha}); transform: rotateY(${i * 29}deg) rotateX(${i * 13}deg) translateZ(${i}px)"></div>`,
        ).join('') + more,
      ),
    );
  // A plane that reads its backdrop makes the engine cut them all the same.
  const GLASS = card('inset: 0 auto auto 0; padding: 1px; backdrop-filter: opacity(1); translate: 0 0 -1px');

  test.each(['none', '400px'])('look as they do when they are cut, under perspective: %s', async (lens) => {
    const [{ bytes: whole }, { bytes: cut }] = [
      await pixelsOf(scene(lens, 0.5)),
      await pixelsOf(scene(lens, 0.5, GLASS)),
    ];
    expect(whole.equals(cut)).toBe(false);
    expect(whole.filter((byte, at) => Math.abs(byte - cut[at]) > 12).length / whole.length).toBeLessThan(0.003);
  });

  test('are hit where they show', async () => {
    const html = scene('400px', 1);
    const [page, pixels] = [await loadScene(html, { width: 200, height: 200 }), await pixelsOf(html)];
    const points = Array.from({ length: 100 }, (_, i) => [55 + 10 * (i % 10), 55 + 10 * Math.floor(i / 10)] as const);
    const agreeing = points.filter(([x, y]) => {
      const id = page.elementFromPoint(x + 0.5, y + 0.5)!.getAttribute('id');
      return String(COLORS[Number(id)]) === String(pixels.at(x, y).slice(0, 3));
    });
    // The others lie on a smooth edge.
    expect(agreeing.length).toBeGreaterThan(90);
  });

  test('keep their paint order where they coincide', async () => {
    const front = (color: string) =>
      card(`inset: 60px; background: ${color}; transform: translateZ(200px) rotateY(9deg)`);
    expect((await pixelsOf(scene('none', 1, front('red') + front('blue')))).at(100, 160)).toEqual([0, 0, 255, 255]);
  });
});
