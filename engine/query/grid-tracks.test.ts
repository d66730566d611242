import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../reftests/testing.ts';

const grid = (style: string, items = ''): string => `<p style="display: grid; width: 100px; ${style}">${items}`;

test.each([
  [grid('grid-template-columns: 1fr 20% 10px; gap: 5px'), '60px 20px 10px'],
  [grid('grid-template-columns: [a] repeat(auto-fill, [b] 40px [c]) [d]'), '[a b] 40px [c b] 40px [c d]'],
  [grid('grid-template-columns: repeat(auto-fit, 40px)', '<i></i>'), '40px 0px'],
  [grid("grid: 'x' / [a] 10px; grid-auto-columns: 5px", '<i style="grid-column: span 2 / 2"></i>'), '5px [a] 10px'],
  [grid(''), 'none'],
  [grid('display: block; grid-template-columns: repeat(2, 1fr)'), 'repeat(2, 1fr)'],
  [
    `<div style="display: grid">${grid('grid-column: span 2; grid-template-columns: subgrid [] [a]')}`,
    'subgrid [] [a] []',
  ],
])('the resolved columns of %s', async (html, expected) => {
  expect(await resolvedValueOf(html, 'grid-template-columns')).toBe(expected);
});
