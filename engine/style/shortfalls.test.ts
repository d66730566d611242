import { expect, test } from 'vitest';
import { loadScene } from '../../reftests/testing.ts';

const messagesOf = async (html: string) => (await loadScene(html)).warnings.map(({ message }) => message);

test.each([
  ['<div style="columns: 2"><table></table></div>', 'column-count does not split'],
  ['<div style="text-box-trim: trim-both"><p>a</div>', 'text-box-trim does not reach'],
  ['<svg><text style="text-decoration: underline wavy">a</text></svg>', 'text-decoration-style is always solid'],
  ['<style>::-webkit-meter-bar { background: red }</style><meter></meter>', '::-webkit-meter-bar'],
  ['<meter style="appearance: none"></meter>', 'native look'],
  ['<style>::scroll-button(*) { content: ">" }</style><p style="overflow: auto">', '::scroll-button()'],
  ['<style>@container scroll-state(stuck: top) { p { color: red } }</style>', '@container scroll-state'],
  ['<svg><rect><set attributeName="class" to="a"/></rect></svg>', 'animated class'],
  ['<p style="font-palette: dark">', 'font-palette'],
  ['<style>p::first-letter { initial-letter: 3 1 }</style><p>a', 'raised letter'],
])('%s warns', async (html, message) => {
  expect(await messagesOf(html)).toEqual([expect.stringContaining(message)]);
});

test.each([
  '<div style="columns: 2"><p>a</div>',
  '<div hidden><div style="columns: 2"><table></table></div></div>',
  '<style>::-webkit-scrollbar { width: 4px }</style><p style="overflow: scroll">',
  '<style>p::first-letter { initial-letter: 3 }</style><p>a',
  '<u style="text-decoration-style: wavy">a</u>',
  '<style>::-webkit-meter-bar { background: red } ::-webkit-datetime-edit { padding: 0 }</style><input type="date">',
])('%s does not, since nothing is missed', async (html) => {
  expect(await messagesOf(html)).toEqual([]);
});

test('a styled scrollbar warns where scrollbars are drawn', async () => {
  const { warnings } = await loadScene('<style>::-webkit-scrollbar { display: none }</style>', {
    scrollbars: 'classic',
  });
  expect(warnings.map(({ code }) => code)).toEqual(['EFFECT_APPROXIMATED']);
});
