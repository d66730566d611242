import { expect, test } from 'vitest';
import { resolvedValueOf } from '../../../reftests/testing.ts';

const VARIABLES = `
  @property --tint { syntax: '<color>'; inherits: true; initial-value: blue }
  @property --gap { syntax: '<length>'; inherits: true; initial-value: 1in }
  body { --tint: #f00; --theme: dark; --wanted: dark; --two: 2 }`;

test.each([
  ['--tint: red', true],
  ['--tint: blue', false],
  ['--gap: 6em', true],
  ['--tint', true],
  ['--gap', false],
  ['--gap: initial', true],
  ['--theme: var(--wanted)', true],
  ['--theme: var(--unset)', false],
  ['var(--two) > 1', true],
])('style(%s) is %s, in @container and in if()', async (query, holds) => {
  const html = `<style>${VARIABLES}
    p { z-index: if(style(${query}): 1; else: 0) }
    @container style(${query}) { p { order: 1 } }</style><p>`;
  const answers = [await resolvedValueOf(html, 'z-index'), await resolvedValueOf(html, 'order')];
  expect(answers).toEqual(holds ? ['1', '1'] : ['0', '0']);
});

test.each([
  ['3', '3'],
  ['red', '7'],
])('attr() takes "%s" only if it is of its type', async (text, order) => {
  expect(await resolvedValueOf(`<p data-n="${text}" style="order: attr(data-n type(<integer>), 7)">`, 'order')).toBe(
    order,
  );
});
