import { expect, test } from 'vitest';
import { joinedSlice } from './joining.ts';

test('a part of an Arabic word keeps the joins that it has in the whole', () => {
  expect(joinedSlice({ text: 'علم' }, 1, 2)).toBe('\u200dل\u200d');
  // An alef joins the letter before it, but never the one after.
  expect(joinedSlice({ text: 'عال' }, 1, 2)).toBe('\u200dا');
  expect(joinedSlice({ text: 'abc' }, 1, 2)).toBe('b');
});

test('letters join over a soft hyphen and in Mongolian, but not at the edge of an isolate', () => {
  expect(joinedSlice({ text: 'ع\u00adل' }, 0, 1)).toBe('ع\u200d');
  expect(joinedSlice({ text: 'ᠨᠨᠨ' }, 1, 2)).toBe('\u200dᠨ\u200d');
  expect(joinedSlice({ text: 'علم', isolationEdges: new Set([1]) }, 1, 2)).toBe('ل\u200d');
});
