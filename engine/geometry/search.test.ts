import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstIndexWhere } from './search.ts';

test('a binary search finds what a linear one does', () => {
  const property = fc.property(fc.array(fc.nat(20)), fc.nat(21), (numbers, wanted) => {
    const sorted = numbers.toSorted((a, b) => a - b);
    expect(firstIndexWhere(sorted.length, (i) => sorted[i]! >= wanted)).toBe(sorted.filter((n) => n < wanted).length);
  });
  fc.assert(property, { seed: 1 });
});
