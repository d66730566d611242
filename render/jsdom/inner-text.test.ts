import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { attach } from './index.ts';

const { window } = new JSDOM();
await attach(window);
const { body } = window.document;

test.each([
  [' a  <b> b </b>\n c ', 'a b c'],
  ['a<div> b </div> <div>c<br> d</div><p>e</p>f', 'a\nb\nc\nd\n\ne\n\nf'],
  ['<pre> a\n b</pre><i hidden>no</i><i style="visibility: hidden">no</i><style>no {}</style>', ' a\n b'],
  ['<table><tr><td>a<td>b<tr><td style="text-transform: uppercase">c</table>', 'a\tb\nC'],
])('innerText is the text as it is rendered: %j', (html, text) => {
  body.innerHTML = html;
  expect(body.innerText).toBe(text);
});

test('setting innerText makes line breaks, and what is not rendered gives its textContent', () => {
  const div = Object.assign(window.document.createElement('div'), { innerText: 'a <\n\nb' });
  expect([div.innerHTML, div.innerText]).toEqual(['a &lt;<br><br>b', 'a <b']);
});
