import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../reftests/testing.ts';

test.each([
  ['-webkit-transform-origin-x: 10px', 'transform-origin', '10px 20px'],
  [
    'transform-origin: 1px 2px; -webkit-transform-origin-y: bottom; -webkit-transform-origin-z: 3px',
    'transform-origin',
    '1px 40px 3px',
  ],
  ['-webkit-transform-origin-x: 10px; transform-origin: 1px 2px', 'transform-origin', '1px 2px'],
  ['-webkit-perspective-origin-x: right; -webkit-perspective-origin-y: 25%', 'perspective-origin', '100px 10px'],
  ['-webkit-transform: perspective(4)', 'transform', 'matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -0.25, 0, 0, 0, 1)'],
  ['transform: perspective(4)', 'transform', 'none'],
])('%s', async (style, name, expected) => {
  expect(await resolvedValueOf(`<p style="width: 100px; height: 40px; ${style}">`, name)).toBe(expected);
});

test.each([
  ['-webkit-border-radius: 1px 2px', 'border-top-right-radius', '1px 2px'],
  ['-webkit-background-size: 5px', 'background-size', '5px 5px'],
  ['-webkit-opacity: 0.5', 'opacity', '0.5'],
  ['-webkit-min-logical-height: 5px', 'min-height', '5px'],
])('%s', async (style, name, expected) => {
  expect(await resolvedValueOf(`<p style="${style}">`, name)).toBe(expected);
});
