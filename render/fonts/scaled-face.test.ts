import { expect, test } from 'vitest';
import { load } from '../index.ts';

test('a number is as wide as its digits would be shaped', async () => {
  const widthOf = async (style: string) =>
    (await load(`<b style="font: 40px Arial; ${style}">1,117.11</b>`)).querySelector('b').getBoundingClientRect().width;
  expect(await widthOf('')).toBeCloseTo(await widthOf("font-feature-settings: 'kern'"), 1);
});
