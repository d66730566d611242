import { expect, test } from 'vitest';
import { joinedSlice } from './joining.ts';

test('a part of an Arabic word keeps the joins that it has in the whole', () => {
  expect(joinedSlice('علم', 1, 2)).toBe('\u200dل\u200d');
  // An alef joins the letter before it, but never the one after.
  expect(joinedSlice('عال', 1, 2)).toBe('\u200dا');
  expect(joinedSlice('abc', 1, 2)).toBe('b');
});
