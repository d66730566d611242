import { expect, test } from 'vitest';
import { pixelsOf } from '../../reftests/testing.ts';

const stripes = (style: string, content = ''): string =>
  `<div style="height: 7px; ${style}">${content}</div>`.repeat(20);

test.each([0.25, 0.7, 1.5])('boxes meet without a seam at scale %d', async (scale) => {
  const clipped = stripes('overflow: hidden', '<div style="height: 50px; background: #000"></div>');
  for (const html of [stripes('background: #000'), stripes('background: #000; border: solid 1px'), clipped]) {
    const picture = await pixelsOf(html, { scale });
    for (let y = 0; y < 130 * scale; y++) expect(picture.at(20, y)).toEqual([0, 0, 0, 255]);
  }
});

test('a line thinner than a pixel stays in a thumbnail, fainter', async () => {
  const [grey] = (await pixelsOf('<div style="height: 1px; background: #000"></div>', { scale: 0.25 })).at(5, 0);
  expect(Math.abs(grey - 191)).toBeLessThan(3);
});
