import fc from 'fast-check';
import { expect, test } from 'vitest';
import { betweenRenderers, countDifferent, drawDifference } from './compare.ts';
import { firstDifferent, measureDifference, packPicture, unpackPicture } from './picture.ts';

const [WIDTH, HEIGHT] = [4, 3];
// Few colours, so that there are runs.
const colour = fc.constantFrom([255, 255, 255, 255], [0, 128, 0, 255], [0, 129, 7, 255], [0, 0, 0, 0]);
const pixels = fc.array(colour, { minLength: WIDTH * HEIGHT, maxLength: WIDTH * HEIGHT });
const pack = (list) => packPicture(Uint8Array.from(list.flat()), WIDTH, HEIGHT);

test('packing loses nothing', () => {
  fc.assert(
    fc.property(pixels, (list) => void expect([...unpackPicture(pack(list))]).toEqual(list.flat())),
    { seed: 1 },
  );
});

test('comparing runs gives what comparing pixels does', () => {
  fc.assert(
    fc.property(pixels, pixels, fc.nat(WIDTH * HEIGHT), (a, other, shared) => {
      const b = [...a.slice(0, shared), ...other.slice(shared)];
      const distances = a.map((pixel, i) => Math.max(...pixel.map((value, c) => Math.abs(value - b[i][c]))));
      const first = distances.findIndex(Boolean);
      expect(measureDifference(pack(a), pack(b))).toEqual({
        maxDifference: Math.max(...distances),
        totalPixels: distances.filter(Boolean).length,
      });
      expect(firstDifferent(pack(a), pack(b))).toEqual(
        first < 0 ? undefined : { x: first % WIDTH, y: Math.floor(first / WIDTH) },
      );
    }),
    { seed: 1 },
  );
});

test('the difference picture shows even one level', () => {
  const [a, b] = [128, 129].map((green) => packPicture(Uint8Array.of(0, green, 0, 255), 1, 1));
  expect([...unpackPicture(drawDifference(a, b))]).toEqual([255, 0, 0, 255]);
});

test.each([
  ['a stem in another shade', [255, 70, 255, 255], [255, 30, 255, 255], 0],
  ['an edge that has moved', [0, 0, 255, 255], [0, 0, 0, 255], 3],
  ['a pale background that is missing', [255, 255, 255, 255], [240, 240, 240, 240], 12],
])('between renderers, %s counts as so many pixels', (_, ours, theirs, count) => {
  const [a, b] = [ours, theirs].map((row) => pack([...row, ...row, ...row].map((grey) => [grey, grey, grey, 255])));
  expect(countDifferent(a, b, betweenRenderers(a, b))).toBe(count);
});
