import { expect, test } from 'vitest';
import { rectsOf } from '../../reftests/testing.ts';

test.each([
  ['offset: path("M 0 0 H 100 V 100") 25%', [40, -5, 20, 10]],
  ['offset: path("M 0 0 H 100 V 100") 150px', [95, 40, 10, 20]],
  ['offset: path("M 0 0 H 100 V 100") 900px 0deg / 0 0', [100, 100, 20, 10]],
  ['offset: circle(40px) 125% 0deg', [40, 85, 20, 10]],
  ['offset: border-box 50% 0deg', [90, 95, 20, 10]],
  ['offset: path("M 0 0 H 100") 100%; scale: 2; transform: translate(5px)', [180, -15, 40, 20]],
])('%s', async (style, expected) => {
  const box = `<div id="a" style='width: 20px; height: 10px; ${style}'></div>`;
  expect((await rectsOf(`<div style="width: 100px; height: 100px">${box}</div>`)).a).toEqual(expected);
});
