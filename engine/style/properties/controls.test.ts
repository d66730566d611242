import { expect, test } from 'vitest';
import { looksSame, resolvedValueOf } from '../../../reftests/testing.ts';

test.each([
  ['border-radius: 0', false],
  ['background-color: #fff', false],
  ['border: revert', true],
  ['color: red; box-shadow: none', true],
])('an input with %s keeps its native look: %s', async (style, isNative) => {
  expect(await looksSame(`<input style="${style}">`, '<input>')).toBe(isNative);
});

test.each([
  ['value="3" min="5"', '1'],
  ['value="3px" min="5"', 'auto'],
  ['value="3" min="5px"', 'auto'],
  ['value="3" min="0" step="2"', '1'],
  ['value="3" min="0" step="2x"', 'auto'],
])(':invalid reads the numbers of %s as HTML does', async (attributes, zIndex) => {
  const html = `<style>:invalid + p { z-index: 1 }</style><input type="number" ${attributes}><p>`;
  expect(await resolvedValueOf(html, 'z-index')).toBe(zIndex);
});
