import { expect, test } from 'vitest';
import { rectsOf } from '../../../reftests/testing.ts';

test('an annotation stands centred over its base, which stays on the baseline', async () => {
  const html =
    '<p style="font: 20px/3 monospace"><ruby><b id="base">a</b><rp>(</rp><rt id="note">wide</rt></ruby><b id="next">b</b>';
  const { base, note, next } = await rectsOf(html);
  expect(note![1] + note![3]).toBe(base![1]);
  expect(base![0] + base![2] / 2).toBeCloseTo(note![2] / 2, 1);
  expect(next!.slice(0, 2)).toEqual([note![2], base![1]]);
});
