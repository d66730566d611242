import { expect, test } from 'vitest';
import { isWithin, parseFuzzy } from './fuzzy.ts';

test.each([
  'maxDifference=1-2;totalPixels=30',
  '1-2;30-30',
  ' totalPixels = 30 ; maxDifference = 1 - 2 ',
  'totalPixels=30;1-2',
  '30;maxDifference=1-2',
])('reads %j', (text) => {
  expect(parseFuzzy(text)).toEqual({ maxDifference: [1, 2], totalPixels: [30, 30] });
});

test.each(['', '1', '1;2;3', '2-1;5', 'a;b', '-1;2', 'pixels=1;2', 'totalPixels=1;totalPixels=2'])(
  'refuses %j',
  (text) => {
    expect(parseFuzzy(text)).toBeUndefined();
  },
);

test.each([
  ['2-4;10-20', 2, 10, true],
  ['2-4;10-20', 4, 20, true],
  ['2-4;10-20', 1, 10, false],
  ['2-4;10-20', 5, 10, false],
  ['2-4;10-20', 2, 9, false],
  ['2-4;10-20', 2, 21, false],
  ['2-4;10-20', 0, 0, false],
  ['128;0-100', 0, 0, true],
  ['0-128;100', 0, 0, true],
])('under %s, a difference of %i in %i pixels is allowed: %s', (text, maxDifference, totalPixels, allowed) => {
  expect(isWithin({ maxDifference, totalPixels }, parseFuzzy(text))).toBe(allowed);
});
