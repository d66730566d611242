import { expect, test } from 'vitest';
import { looksSame, pixelsOf, resolvedValueOf } from '../../../reftests/testing.ts';

const clipped = (shape: string): string =>
  `<p style="width: 200px; height: 100px; background: red; clip-path: ${shape}">`;

test.for([
  ['from top left, hline to right, line by -50% 100%, vline by -20px, close', 'M 0 0 H 200 L 100 100 V 80 Z'],
  ['from 0 0, curve to 100% 0 with 50% 100%, smooth to 0 100%', 'M 0 0 Q 100 100 200 0 T 0 100'],
  [
    'from 10px 0, curve by 90px 90px with 90px 0 / 0 -9px from end, smooth to 0 0 with 0 50%',
    'M 10 0 C 100 0 100 81 100 90 S 0 50 0 0',
  ],
  ['from 0 50%, arc to 50% 50% of 40% 30% cw large rotate 10deg', 'M 0 50 A 80 30 10 1 1 100 50'],
] as const)('shape(%s)', async ([commands, data]) => {
  expect(await looksSame(clipped(`shape(${commands})`), clipped(`path('${data}')`))).toBe(true);
});

test('shapes with the same commands blend', async () => {
  const html = `<style>@keyframes a { to { clip-path: shape(from 20px 0, hline by 30%) } }
    p { clip-path: shape(from 0 0, hline by 10%); animation: a 1s linear }</style><p>`;
  expect(await resolvedValueOf(html, 'clip-path', { time: 500 })).toBe('shape(from 10px 0px, hline by 20%)');
});

test('a rounded polygon has an arc in each corner', async () => {
  const { at } = await pixelsOf(clipped('polygon(round 20px, 0 0, 100% 0, 100% 100%, 0 100%); margin: 0'));
  expect([at(4, 4)[1], at(7, 7)[1], at(195, 95)[1], at(192, 92)[1]]).toEqual([255, 0, 255, 0]);
});
