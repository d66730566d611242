import fc from 'fast-check';
import { expect, test } from 'vitest';
import { looksSame, pixelsOf } from '../../reftests/testing.ts';
import { curvatureOf, halfCorner } from './contour.ts';
import { insetShape, roundedRect, withCurvatures } from './radii.ts';
import { allSides, containsPoint, inflateRect, rect } from './rect.ts';
import { polygonPath } from './path.ts';
import { evenRadii, outlineOf, pathShape, shapeContains } from './shape.ts';

const curvature = fc.integer({ min: -40, max: 40 }).map((tenths) => tenths / 10);

test('a curvature comes back from its half corner', () => {
  fc.assert(
    fc.property(curvature, (k) => Math.abs(curvatureOf(halfCorner(k)) - k) < 1e-9),
    { seed: 1 },
  );
  expect([0, 1].map(curvatureOf)).toEqual([-Infinity, Infinity]);
});

test('a curve inside a shaped edge stays inside that edge, and inside its own rectangle', () => {
  const size = fc.integer({ min: 1, max: 80 });
  const curvatures = fc.array(curvature, { minLength: 4, maxLength: 4 });
  const holds = fc.property(curvatures, size, size, fc.integer({ min: 1, max: 9 }), (ks, x, y, width) => {
    const outer = withCurvatures(roundedRect(rect(0, 0, 200, 200), evenRadii(x, y)), ks);
    const inner = insetShape(outer, allSides(width));
    const edge = pathShape(polygonPath(outlineOf(outer)[0]!));
    const points = outlineOf(inner)[0]!.filter((_, i) => i % 4 === 0);
    return (
      points.length > 0 &&
      points.every((p) => shapeContains(edge, p) && containsPoint(inflateRect(inner.rect, 1e-6), p))
    );
  });
  fc.assert(holds, { seed: 1, numRuns: 15 });
});

const box = (style: string, content: string = ''): string =>
  `<div style="width: 100px; height: 100px; ${style}">${content}</div>`;

test('a square corner is no corner, and a logical corner is a physical one', async () => {
  expect(
    await looksSame(box('background: red; border-radius: 30px; corner-shape: square'), box('background: red')),
  ).toBe(true);
  const shaped = (style: string): string => box(`background: red; border-radius: 30px; direction: rtl; ${style}`);
  expect(
    await looksSame(shaped('corner-inline-start-shape: bevel notch'), shaped('corner-shape: round bevel notch round')),
  ).toBe(true);
});

test('the border, the overflow clip and the shadow follow a notch', async () => {
  const style =
    'border: 10px solid blue; border-radius: 30px; corner-shape: notch; overflow: hidden; box-shadow: 0 0 0 5px lime';
  const { at } = await pixelsOf(box(style, box('background: red')));
  expect([24, 26, 31, 39, 41].map((xy) => at(xy, xy).slice(0, 3).join())).toEqual([
    '255,255,255',
    '0,255,0',
    '0,0,255',
    '0,0,255',
    '255,0,0',
  ]);
});
