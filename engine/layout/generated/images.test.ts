import { expect, test } from 'vitest';
import { looksSame, pixelsOf } from '../../../reftests/testing.ts';

const square = (color: string): string =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="20" height="20" fill="${color}"/></svg>`)}`;
const [RED, BLUE] = [square('red'), square('blue')];

test.each([
  `content: url(${BLUE})`,
  `content: ''; background: url(${BLUE})`,
  `content: ''; background: blue; mask: url(${RED})`,
  'content: linear-gradient(blue, blue)',
])('a pseudo-element shows an image that nothing else uses (%#)', async (declarations) => {
  const html = `<style>div::after { display: block; width: 20px; height: 20px; ${declarations} }</style><div></div>`;
  expect((await pixelsOf(html)).at(10, 10)).toEqual([0, 0, 255, 255]);
});

test('a gradient can be a list marker', async () => {
  const list = (color: string): string => `<ul style="list-style-image: linear-gradient(${color}, ${color})"><li>a`;
  expect(await looksSame(list('red'), list('blue'))).toBe(false);
});

test.each([
  `<img style="display: block" srcset="${RED} 1x, ${BLUE} 2x">`,
  `<div style="height: 20px; background: image-set('${RED}' 1x, '${BLUE}' 2x)"></div>`,
  '<style>html { background: red } @media (min-resolution: 2x) { html { background: blue } }</style>',
])('the choice of an image follows the scale (%#)', async (html) => {
  expect((await pixelsOf(html, { scale: 0.5 })).at(2, 2)).toEqual([255, 0, 0, 255]);
  expect((await pixelsOf(html, { scale: 2 })).at(2, 2)).toEqual([0, 0, 255, 255]);
});
