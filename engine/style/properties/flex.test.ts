import { expect, test } from 'vitest';
import { loadScene } from '../../../reftests/testing.ts';

const FLEX = ['flex-grow', 'flex-shrink', 'flex-basis'];
const CONTENT = ['align-content', 'justify-content'];

test.each([
  ['flex: 2', FLEX, '2, 1, 0%'],
  ['flex: none', FLEX, '0, 0, auto'],
  ['flex: content 2 3', FLEX, '2, 3, content'],
  ['-webkit-flex: 1 0 0', FLEX, '1, 0, 0px'],
  ['flex: 1 2 3', FLEX, '0, 1, auto'],
  ['flex: 2 anchor-size()', FLEX, '0, 1, auto'],
  ['place-content: last baseline', CONTENT, 'last baseline, start'],
  ['place-content: safe end left', CONTENT, 'safe end, left'],
  ['place-content: safe stretch', CONTENT, 'normal, normal'],
  ['justify-items: center legacy', ['justify-items'], 'legacy center'],
])('%s', async (declaration, longhands, expected) => {
  const page = await loadScene(`<p style="${declaration}">`);
  const style = page.getComputedStyle(page.querySelector('p')!);
  expect(longhands.map((name) => style.getPropertyValue(name)).join(', ')).toBe(expected);
});
