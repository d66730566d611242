import { expect, test } from 'vitest';
import { loadScene } from '../../../reftests/testing.ts';

const BODY = '<div id="a" class="x"><p id="b"></p><div id="c" class="y"><p id="d"></p></div></div><p id="e"></p>';

test.each([
  ['@scope (.x) { p { order: 1 } }', 'bd'],
  ['@scope (.x) to (.y) { * { order: 1 } }', 'b'],
  ['@scope (.x) { order: 1 }', 'a'],
  ['@scope (.x) { :scope > p { order: 1 } }', 'b'],
  ['@scope (.x) { @scope (.y) { p { order: 1 } } }', 'd'],
  ['.y { @scope (&) { p { order: 1 } } }', 'd'],
  ['@scope (.y) { p { order: 1 } } @scope (.x) { p { order: 2 } } p { order: 3 }', 'd'],
  ['@scope (#a) { p { order: 2 } } body p { order: 1 }', 'bde'],
])('%s', async (css, ids) => {
  const page = await loadScene(`<style>${css}</style>${BODY}`);
  const matched = page
    .querySelectorAll('[id]')
    .filter((each) => page.getComputedStyle(each).getPropertyValue('order') === '1');
  expect(matched.map((each) => each.getAttribute('id')).join('')).toBe(ids);
});
