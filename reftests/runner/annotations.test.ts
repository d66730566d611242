import { expect, test } from 'vitest';
import { readAnnotations } from './annotations.ts';
import { isWithin } from './fuzzy.ts';

const read = (line: string): ReturnType<typeof readAnnotations> => readAnnotations(line.split(' '));
const fuzzy = { maxDifference: [0, 2], totalPixels: [0, 9] };

test.each([
  ['fails fuzzy(0-2,0-9)', { fuzzy }],
  ['random fuzzy-if(!Android,0-2,0-9)', { fuzzy }],
  ['fuzzy(0-2,0-9) fails', { expected: 'FAIL' }],
  ['fuzzy(0-2,0-9) random', { expected: 'ANY' }],
  ['fuzzy(0-2,0-9) fails-if(Android)', { fuzzy }],
  ['fails fuzzy-if(Android,0-2,0-9)', { expected: 'FAIL' }],
  ['random fails', { expected: 'FAIL' }],
  ['skip skip-if(false) fails', { skip: 'Its manifest says skip.', expected: 'FAIL' }],
  ['require-or(true&&true,skip)', {}],
  ['require-or(!debugMode,fails)', { expected: 'FAIL' }],
])('%s', (line, annotations) => {
  expect(read(line)).toEqual(annotations);
});

test.each([
  ['0-2,0-9', 0, 0, true],
  ['0-2,1-9', 0, 0, false],
  ['1-2,0-9', 0, 0, false],
  ['0-2,1-9', 1, 1, true],
  ['2-2,0-9', 2, 1, true],
  ['2-2,0-9', 1, 1, false],
])('under fuzzy(%s), a difference of %i in %i pixels is allowed: %s', (ranges, maxDifference, totalPixels, allowed) => {
  expect(isWithin({ maxDifference, totalPixels }, read(`fuzzy(${ranges})`).fuzzy)).toBe(allowed);
});

test.each(['skip(Android)', 'fails-if', 'fuzzy(Android,0-1,0-1)', 'require-or(true)'])('%s is refused', (word) => {
  expect(() => read(word)).toThrow(word);
});
