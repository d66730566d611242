import { expect, test } from 'vitest';
import { loadScene } from '../../reftests/testing.ts';

const messagesOf = async (html: string) => (await loadScene(html)).warnings.map(({ message }) => message);

test.each([
  ['<div style="columns: 2"><table></table></div>', 'column-count does not split'],
  ['<div style="text-box-trim: trim-both"><p>a</div>', 'text-box-trim does not reach'],
  ['<svg><text style="text-decoration: underline wavy">a</text></svg>', 'text-decoration-style is always solid'],
  ['<style>::-webkit-meter-bar { background: red }</style><meter></meter>', '::-webkit-meter-bar'],
  ['<meter style="appearance: none"></meter>', 'native look'],
])('%s warns', async (html, message) => {
  expect(await messagesOf(html)).toEqual([expect.stringContaining(message)]);
});

test.each([
  '<div style="columns: 2"><p>a</div>',
  '<div hidden><div style="columns: 2"><table></table></div></div>',
  '<u style="text-decoration-style: wavy">a</u>',
  '<style>::-webkit-meter-bar { background: red } ::-webkit-datetime-edit { padding: 0 }</style><input type="date">',
])('%s does not, since nothing is missed', async (html) => {
  expect(await messagesOf(html)).toEqual([]);
});
