import { expect, test } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';

// At 100px, Arial's ascent is 91, its descent 21 and its capitals 68.8.
test.each([
  ['normal', 400],
  ['trim-both', 312],
  ['trim-start', 356],
  ['cap alphabetic', 268.8],
  ['trim-end cap alphabetic', 335],
])('text-box: %s', async (value, height) => {
  const { a } = await rectsOf(`<div id="a" style="font: 100px/2 Arial; text-box: ${value}">A<br>B</div>`);
  expect(a![3]).toBeCloseTo(height, 1);
});

test('an initial letter indents as many lines as it sinks', async () => {
  const lines = 'A<i id="a">a</i><br><i id="b">b</i><br><i id="c">c</i>';
  const { a, b, c } = await rectsOf(`<style>p::first-letter { initial-letter: 2 }</style><p>${lines}`);
  expect(a![0]).toBeGreaterThan(25);
  expect([b![0], c![0]]).toEqual([a![0], 0]);
});
