import { expect, test } from 'vitest';
import { pixelsOf, rectsOf } from '../../../reftests/testing.ts';

/** 40 by 20: red on the left, blue on the right. */
const HALVES = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><path d="M0 0h20v20H0" fill="red"/><path d="M20 0h20v20H20" fill="blue"/></svg>',
)}`;

test.for([
  ['image(blue)', [0, 0, 255]],
  ['light-dark(image(blue), none)', [0, 0, 255]],
  [`-webkit-cross-fade(url(${HALVES}), linear-gradient(lime, lime), 0.2)`, [204, 51, 0]],
  ['cross-fade(red 20%, lime, blue)', [51, 102, 102]],
  ['cross-fade(red 20%, 20% blue)', [204, 153, 204]],
] as const)('the image %s', async ([image, color]) => {
  const { at } = await pixelsOf(`<div style="height: 20px; background: ${image}"></div>`);
  expect(at(5, 5).slice(0, 3)).toEqual(color);
});

test('a view box is sized and shown as if it were the whole image', async () => {
  const html = `<img id="a" src="${HALVES}" style="display: block; width: 40px; object-view-box: inset(0 0 0 50%)">`;
  expect((await rectsOf(html)).a).toEqual([0, 0, 40, 40]);
  expect((await pixelsOf(html)).at(5, 35)).toEqual([0, 0, 255, 255]);
});

test('a background that is clipped to the border area shows only where the border draws', async () => {
  const { at } = await pixelsOf(
    '<div style="height: 20px; border: 9px double transparent; background: red border-area"></div>',
  );
  expect([at(50, 1)[1], at(50, 4)[1], at(50, 7)[1], at(50, 15)[1]]).toEqual([0, 255, 0, 255]);
});

test('a mask that intersects a bottom layer of none hides all', async () => {
  const { at } = await pixelsOf('<div style="height: 20px; background: red; mask: image(red) intersect, none"></div>');
  expect(at(5, 5)).toEqual([255, 255, 255, 255]);
});
