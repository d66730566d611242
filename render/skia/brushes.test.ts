import { render } from 'skewbox';
import { expect, test } from 'vitest';
import { pixelsOf } from '../../reftests/testing.ts';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const HALVES = '<stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/>';
const USER_SPACE = 'id="paint" gradientUnits="userSpaceOnUse" style="transform-origin: 0 0"';
const FILLED = '<rect width="200" height="200" fill="url(#paint)"/>';
const STROKED = '<path d="M0 100H200" stroke-width="200" stroke="url(#paint)"/>';

const picture = (content: string): ReturnType<typeof pixelsOf> =>
  pixelsOf(`<svg width="200" height="200" style="display: block">${content}</svg>`);

test('a skew tilts the lines of equal colour', async () => {
  const { at } = await picture(
    `<linearGradient ${USER_SPACE} x2="40" gradientTransform="skewX(45)">${HALVES}</linearGradient>${FILLED}`,
  );
  expect([at(118, 100), at(122, 100)]).toEqual([RED, BLUE]);
});

test.each([FILLED, STROKED])('a radial gradient is stretched by its matrix on %s', async (shape) => {
  const geometry = 'cx="0" cy="0" r="40" gradientTransform="translate(100 100) scale(3 1)"';
  const { at } = await picture(`<radialGradient ${USER_SPACE} ${geometry}>${HALVES}</radialGradient>${shape}`);
  expect([at(158, 100), at(162, 100), at(100, 118), at(100, 122)]).toEqual([RED, BLUE, RED, BLUE]);
});

test('a radial gradient is reflected out to the corners', async () => {
  const geometry = 'cx="0" cy="0" r="20" spreadMethod="reflect"';
  const { at } = await picture(`<radialGradient ${USER_SPACE} ${geometry}>${HALVES}</radialGradient>${FILLED}`);
  expect([at(25, 0), at(35, 0), at(198, 198)]).toEqual([BLUE, RED, RED]);
});

test('a pattern keeps its phase far from its origin', async () => {
  const tile = '<rect width="20" height="20" fill="blue"/><rect width="10" height="20" fill="red"/>';
  const attributes = 'id="paint" patternUnits="userSpaceOnUse" width="20" height="20" x="-20000005"';
  const { at } = await picture(`<pattern ${attributes}>${tile}</pattern>${FILLED}`);
  expect([at(4, 0), at(5, 0)]).toEqual([RED, BLUE]);
});

test.each(['box-shadow: 0 0 8px', 'background: -webkit-gradient(radial, 9 9, 2, 20 20, 30, from(red), to(blue))'])(
  'SVG output holds %s as pixels',
  async (style) => {
    const svg = await render(`<div style="height: 50px; ${style}"></div>`, { format: 'svg', width: 80, height: 80 });
    expect(svg.toString()).toContain('<image');
  },
);
