import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flowMode, toLogicalRect, toPhysicalRect } from './logical.ts';
import {
  determinant,
  IDENTITY,
  invert,
  matrixFrom,
  multiply,
  perspective,
  product,
  rotation,
  rotation3d,
  scaling,
  translation,
} from './matrix.ts';
import { mapPoint, mapRect, unmapPoint } from './projection.ts';
import { rect, snapRect } from './rect.ts';

const SEED = { seed: 1 };
const entry = fc.integer({ min: -40, max: 40 }).map((n) => n / 8);
const matrix = fc.array(entry, { minLength: 16, maxLength: 16 }).map((entries) => matrixFrom((i) => entries[i]!));
const expectClose = (a: readonly number[], b: readonly number[]) =>
  a.forEach((value, index) => expect(value).toBeCloseTo(b[index]!, 6));

test('a matrix times its inverse is the identity', () => {
  const invertible = matrix.filter((m) => Math.abs(determinant(m)) > 0.1);
  fc.assert(
    fc.property(invertible, (m) => expectClose(multiply(m, invert(m)!), IDENTITY)),
    SEED,
  );
});

test('multiplication is associative', () => {
  fc.assert(
    fc.property(matrix, matrix, matrix, (a, b, c) =>
      expectClose(multiply(multiply(a, b), c), multiply(a, multiply(b, c))),
    ),
    SEED,
  );
});

test('a point goes through the last matrix first', () => {
  expect(mapPoint(product(translation(10, 0), scaling(2)), { x: 1, y: 1 })).toEqual({ x: 12, y: 2 });
});

test('quarter turns are exact', () => {
  expect(mapRect(rotation(450), rect(0, 0, 30, 10))).toEqual(rect(-10, 0, 10, 30));
});

test('a singular matrix has no inverse', () => {
  expect(invert(scaling(1, 0))).toBeUndefined();
  expect(invert(scaling(1, 1, 0))).toBeUndefined();
});

test('unmapping undoes a projection', () => {
  const property = fc.property(fc.integer({ min: -70, max: 70 }), entry, entry, (angle, x, y) => {
    const m = product(perspective(100), rotation3d(1, 2, 0, angle));
    const back = unmapPoint(m, mapPoint(m, { x, y }))!;
    expectClose([back.x, back.y], [x, y]);
  });
  fc.assert(property, SEED);
});

test('logical rectangles come back from physical ones in every mode', () => {
  const mode = fc.record({
    writingMode: fc.constantFrom('horizontal-tb', 'vertical-rl', 'vertical-lr', 'sideways-lr'),
    direction: fc.constantFrom('ltr', 'rtl'),
  });
  const logical = fc.record({ inlineOffset: entry, blockOffset: entry, inlineSize: entry, blockSize: entry });
  const container = { width: 70, height: 30 };
  const property = fc.property(mode, logical, (style, r) => {
    expect(toLogicalRect(toPhysicalRect(r, flowMode(style), container), flowMode(style), container)).toEqual({ ...r });
  });
  fc.assert(property, SEED);
});

test('snapped neighbours still touch', () => {
  const [a, b] = [snapRect(rect(0.3, 0, 10.3, 1)), snapRect(rect(10.6, 0, 10.3, 1))];
  expect(a.x + a.width).toBe(b.x);
});
