import { expect, test } from 'vitest';
import { pixelsOf } from '../../reftests/testing.ts';

const TILE =
  '<i style="display: inline-block; width: 50px; height: 50px; background: black; margin-bottom: -20px; vertical-align: top"></i>';

test('the lines of an inline box fade as one group', async () => {
  const pixels = await pixelsOf(`<span style="opacity: .5">${TILE}<br>${TILE}</span>`);
  expect(pixels.at(10, 40)).toEqual(pixels.at(10, 10));
  expect(pixels.at(10, 10)[0]).toBeCloseTo(127.5, -0.5);
});

test('an absolute child paints over the later lines of its positioned inline box', async () => {
  const cover = '<b style="position: absolute; width: 99px; height: 99px; background: lime"></b>';
  expect((await pixelsOf(`<span style="position: relative">${cover}${TILE}<br>${TILE}</span>`)).at(10, 60)).toEqual([
    0, 255, 0, 255,
  ]);
});

test('will-change: contain captures fixed descendants', async () => {
  const fixed = '<b style="position: fixed; left: 0; width: 9px; height: 9px; background: lime"></b>';
  expect((await pixelsOf(`<div style="margin-left: 50px; will-change: contain">${fixed}`)).at(55, 5)).toEqual([
    0, 255, 0, 255,
  ]);
});

const SQUARE = 'width: 20px; height: 20px';

test.each([
  [
    'a sticky box is a stacking context',
    `<div style="position: sticky; ${SQUARE}; background: red"><div style="position: relative; z-index: -1; ${SQUARE}; background: lime"></div></div>`,
  ],
  [
    'a flex item is painted atomically, over later blocks',
    `<div style="display: flex"><div style="${SQUARE}; background: lime"></div></div><div style="margin-top: -20px; ${SQUARE}; background: red"></div>`,
  ],
  [
    'a float is painted over the backgrounds of later blocks',
    `<div style="float: left; ${SQUARE}; background: lime"></div><div style="${SQUARE}; background: red"></div>`,
  ],
])('%s', async (_, html) => {
  expect((await pixelsOf(html)).at(10, 10)).toEqual([0, 255, 0, 255]);
});
