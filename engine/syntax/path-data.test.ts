import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flattenPath, pointsOf } from '../geometry/path.ts';
import { parsePathData } from './path-data.ts';

const pathOf = (text: string): unknown => parsePathData(text).path;

test.each([
  ['m1 2 3 4h1v1z', 'M1 2L4 6L5 6L5 7Z'],
  ['M.5.5-1e1-2', 'M0.5 0.5L-10 -2'],
  ['M0 0Q3 3 6 0T12 0', 'M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0'],
  ['M0 0C1 1 2 1 3 0s2-1 3 0', 'M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0'],
  ['M0 0a5 5 0 1110 0', 'M0 0A5 5 0 1 1 10 0'],
  ['M1 1h1zl1 1', 'M1 1L2 1ZL2 2'],
  ['M0 0A0 5 0 0 0 4 4', 'M0 0L4 4'],
])('%s is %s', (short, long) => expect(pathOf(short)).toEqual(pathOf(long)));

test('what comes before an error is kept', () => {
  expect(parsePathData('M0 0L1 1L2')).toEqual({ path: pathOf('M0 0L1 1'), isValid: false });
  expect(parsePathData('L1 1')).toEqual({ path: [], isValid: false });
});

test('an arc stays on its circle', () => {
  const arcs = fc.property(fc.integer({ min: 1, max: 359 }), fc.boolean(), (degrees, isClockwise) => {
    const angle = ((isClockwise ? degrees : -degrees) * Math.PI) / 180;
    const end = `${100 * Math.cos(angle)} ${100 * Math.sin(angle)}`;
    const { path } = parsePathData(`M100 0A100 100 0 ${Number(degrees > 180)} ${Number(isClockwise)} ${end}`);
    return flattenPath(path)[0]!.every(({ x, y }) => Math.abs(Math.hypot(x, y) - 100) < 0.03);
  });
  fc.assert(arcs, { seed: 1 });
});

test('any text gives finite points', () => {
  const text = fc.string({ unit: fc.constantFrom(...'MmlhcsqtaAz 0011259.,-e'), size: 'medium' });
  const isFinite = (data: string): boolean =>
    pointsOf(parsePathData(`M0 0${data}`).path).every(({ x, y }) => Number.isFinite(x + y));
  fc.assert(fc.property(text, isFinite), { seed: 1 });
});
