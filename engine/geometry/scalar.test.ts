import { expect, test } from 'vitest';
import { fixUpStops } from './scalar.ts';

test('missing stops are spread evenly, and none goes back', () => {
  expect(fixUpStops([undefined, undefined, 0.5, undefined, undefined])).toEqual([0, 0.25, 0.5, 0.75, 1]);
  expect(fixUpStops([2, undefined, 0.5, undefined])).toEqual([2, 2, 2, 2]);
});
