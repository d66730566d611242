import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveLength } from './length.ts';
import { parseLengthPercentage } from './numeric.ts';
import { parseAll } from './stream.ts';
import { tokenize } from './tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from './units.ts';

/** In px, where 100% is 200px. */
function evaluate(text: string): number | undefined {
  const length = parseAll(tokenize(text), parseLengthPercentage);
  return length && resolveLength(length(DEFAULT_UNIT_CONTEXT), 200);
}

test.each([
  ['calc(50% - 2 * (1em + 4px))', 60],
  ['clamp(10px, 50%, none)', 100],
  ['round(up, 21px, 10px)', 30],
  ['round(33%, 10px)', 70],
  ['mod(-7px, 5px)', 3],
  ['rem(-7px, 5px)', -2],
  ['hypot(3px, 4px)', 5],
  ['calc(abs(-10%) * sign(-1em))', -20],
  ['calc(sin(30deg) * cos(pi) * 10px)', -5],
  ['calc(atan2(1px, 1px) / 1deg * 1px)', 45],
  ['calc(pow(2, 3) * sqrt(4) * log(8, 2) * log(e) * 1px)', 48],
  ['calc(NaN * 1px)', 0],
])('%s', (text, expected) => expect(evaluate(text)).toBeCloseTo(expected));

test.each([
  'calc(1px+ 2px)',
  'calc(1px + 2)',
  'calc(1px * 1px)',
  'calc(1 / 1px)',
  'calc()',
  'round(1px)',
  'mod(1px)',
  'min(1px, 1s)',
])('%s is invalid', (text) => expect(evaluate(text)).toBeUndefined());

test('sums and products follow arithmetic', () => {
  const small = fc.integer({ min: -99, max: 99 });
  const property = fc.property(small, small, small, fc.integer({ min: 1, max: 9 }), (a, b, c, d) => {
    expect(evaluate(`calc(${a}px - ${c} * (${b}% + 1px) / ${d})`)).toBeCloseTo(a - (c * (b * 2 + 1)) / d);
  });
  fc.assert(property, { seed: 1 });
});
