import fc from 'fast-check';
import { expect, test } from 'vitest';
import { easing, type Easing } from '../style/values/easing.ts';
import { parseAll } from '../syntax/stream.ts';
import { tokenize } from '../syntax/tokens.ts';
import { cubicBezier, ease } from './easing.ts';

function parse(text: string): Easing | undefined {
  return parseAll(tokenize(text), easing.parse)?.(undefined as never);
}

test.each([
  ['ease', 0.5, 0.8024],
  ['ease-in-out', 0.5, 0.5],
  ['steps(4)', 0.3, 0.25],
  ['steps(4)', 1, 1],
  ['steps(100)', 0.29, 0.29],
  ['steps(4, start)', 0, 0.25],
  ['steps(3, jump-none)', 0.5, 0.5],
  ['steps(3, jump-both)', 0, 0.25],
  ['linear(0, 0.8, 1)', 0.25, 0.4],
  ['linear(0, 0.5 25% 75%, 1)', 0.6, 0.5],
  ['linear(0, 1 50%, 0 20%, 1)', 0.75, 0.5],
  ['linear(0 50%, 1)', 0.25, -0.5],
])('%s at %d is %d', (text, input, output) => {
  expect(ease(parse(text)!, input)).toBeCloseTo(output, 4);
});

test('a step at the start is not taken during the delay', () => {
  expect(ease(parse('step-start')!, 0, true)).toBe(0);
});

test.each(['steps(0)', 'steps(1, jump-none)', 'steps(1.5)', 'cubic-bezier(2, 0, 0, 0)', 'linear(1)'])(
  '%s is invalid',
  (text) => {
    expect(parse(text)).toBeUndefined();
  },
);

test('a curve whose points lie on the diagonal changes nothing', () => {
  const fraction = fc.double({ min: 0, max: 1, noNaN: true });
  const holds = fc.property(fraction, fraction, fraction, (a, b, input) => {
    expect(cubicBezier([a, a, b, b], input)).toBeCloseTo(input, 9);
  });
  fc.assert(holds, { seed: 1 });
});
