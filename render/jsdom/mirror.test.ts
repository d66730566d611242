import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../index.ts';
import { boxOf, open } from './testing.ts';

const STYLE =
  '<style>x-a { display: block; padding: 1px } .wide { margin-left: 9px } x-a:empty + x-a { height: 7px }</style>';
const index = fc.nat(7);
const step = fc.tuple(
  fc.constantFrom('move', 'before', 'remove', 'class', 'style', 'text', 'data', 'ask'),
  index,
  index,
);

test('after any changes, in the document or out of it, the layout is that of a fresh page', async () => {
  const { document } = await open(STYLE);
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
    const elements = Array.from({ length: 8 }, () => document.createElement('x-a'));
    for (const old of document.querySelectorAll('x-a')) old.remove();
    document.body.append(...elements.slice(0, 5));
    for (const [action, i, j] of steps) {
      const [a, b] = [elements[i]!, elements[j]!];
      if (action === 'move' && !b.contains(a)) a.append(b);
      if (action === 'before' && !b.contains(a)) a.before(b);
      if (action === 'remove') a.remove();
      if (action === 'class') a.classList.toggle('wide');
      if (action === 'style') a.style.borderTop = `${j}px solid`;
      if (action === 'text') a.prepend('word ');
      if (action === 'data' && a.firstChild?.nodeType === 3) (a.firstChild as Text).appendData('long '.repeat(j * 9));
      if (action === 'ask') boxOf(document.body);
    }
    const fresh = await load(`<!doctype html>${document.documentElement.outerHTML}`, { systemFonts: false });
    expect([...document.querySelectorAll('x-a')].map(boxOf)).toEqual(fresh.querySelectorAll('x-a').map(boxOf));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a new root element, and none at all', async () => {
  const { document } = await open('<p>');
  document.documentElement.remove();
  expect(document.elementFromPoint(1, 1)).toBeNull();
  const root = document.appendChild(document.createElement('div'));
  root.style.height = '5px';
  expect(boxOf(root)).toEqual([0, 0, 800, 5]);
});

test('a tree that nests too deeply is refused, and can be mended', async () => {
  const { $ } = await open('<div></div>', { limits: { elementDepth: 10 } });
  $('div').innerHTML = '<b>'.repeat(20);
  expect(() => boxOf($('div'))).toThrow('elementDepth');
  $('div').innerHTML = 'a';
  expect(boxOf($('div'))[3]).toBe(18);
});

test('shadow roots are laid out with their own and their adopted sheets, closed ones too', async () => {
  const { $, window, document } = await open(
    '<style>p { width: 1px }</style><div><b style="display: block">a</b></div>',
  );
  expect(boxOf($('b'))[1]).toBe(0);
  const root = $('div').attachShadow({ mode: 'closed' });
  expect(boxOf($('b'))).toEqual([0, 0, 0, 0]);
  root.innerHTML = '<style>p { margin: 0; height: 10px }</style><p></p><slot></slot>';
  const p = root.querySelector('p')!;
  expect([boxOf(p), boxOf($('b'))[1]]).toEqual([[0, 0, 800, 10], 10]);
  const sheet = new window.CSSStyleSheet();
  root.adoptedStyleSheets = [sheet];
  sheet.replaceSync(':host { padding-top: 5px } p { height: 20px }');
  expect(boxOf($('b'))[1]).toBe(25);
  expect([document.elementFromPoint(5, 9), root.elementFromPoint(5, 9)]).toEqual([$('div'), p]);

  const host = $('div');
  host.remove();
  boxOf(document.body);
  p.style.height = '30px';
  document.body.append(host);
  expect(boxOf($('b'))[1]).toBe(35);
});
