import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHtml } from '../../engine/dom/html.ts';
import { elementsIn, textContent } from '../../engine/dom/nodes.ts';
import { parseXml } from '../../engine/dom/xml.ts';
import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { compileTemplate } from './template.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg">';
const BODY = `<title>{{v}}</title><g a="{{v}}" b='{{ v }}'>{{v}}</g>`;
const pieces = ['<', '>', '"', "'", '&', 'amp;', '</title>', '<b>', '<!--', ']]>', '{{v}}', '$&', ' ', 'é', '😀'];
const values = fc.array(fc.constantFrom(...pieces)).map((list) => list.join(''));

test.each([
  ['page.html', BODY, parseHtml],
  ['page.svg', `${SVG}${BODY}</svg>`, parseXml],
])('any value in %s is read back as the same text', (file, markup, parse) => {
  const fill = compileTemplate(markup, file);
  const holds = (v: string): void => {
    const elements = elementsIn(parse({ text: fill({ v }), url: 'about:blank', file }, DEFAULT_LIMITS, () => {}).root);
    const [title, g] = ['title', 'g'].map((name) => elements.find((element) => element.name === name)!);
    expect([textContent(title!), textContent(g!), ...g!.attributes.values()]).toEqual([v, v, v, v]);
  };
  fc.assert(fc.property(values, holds), { seed: 1 });
});

test.each([
  ['<style>p { color: {{v}} }</style>', 'inside <style>'],
  ['<svg><style>{{v}}</style></svg>', 'inside <style>'],
  ['<script>let a = "{{v}}"</script>', 'inside <script>'],
  ['<style><!-- {{v}} --></style>', 'inside <style>'],
  ['<p style="color: {{v}}">', 'attribute style'],
  ['<p class={{v}}>', 'between quotes'],
  ['<p {{v}}>', 'between quotes'],
  ['<h{{v}}>', 'after & or <'],
  ['a &{{v}}', 'after & or <'],
  ['<p>{{{v}}}', 'three braces'],
  ['<link rel="stylesheet" href="{{v}}">', 'a style sheet'],
  ['<img src="data:image/svg+xml,{{v}}">', 'data URL'],
  [`<?xml version="1.0"?>${SVG}<text><![CDATA[{{v}}]]></text></svg>`, 'CDATA'],
  [`<?xml version="1.0"?>${SVG}<title/><s:style xmlns:s="http://www.w3.org/2000/svg">{{v}}</s:style></svg>`, '<style>'],
])('%s is refused', (markup, reason) => {
  expect(() => compileTemplate(markup)).toThrow(reason);
});

test('a refusal names the file and the line', () => {
  expect(() => compileTemplate('<p>{{a}}\n\n<style>{{b}}</style>', 'card.html')).toThrow('card.html, line 3: {{b}}');
});

test('names reach into objects, and those in comments need no value', () => {
  const fill = compileTemplate('<!-- {{gone}} -->{{author.name}} {{n}} {{none}}.');
  expect(fill.names).toEqual(['author.name', 'n', 'none']);
  expect(fill({ author: { name: 'Ada' }, n: 0, none: null })).toBe('<!--  -->Ada 0 .');
});

test.each([
  [{}, 'has no value'],
  [{ constructor: [] }, 'must be text'],
  [{ constructor: 2 ** 60 }, 'too long'],
])('the values %j are refused', (row, reason) => {
  expect(() => compileTemplate('{{constructor}}')(row)).toThrow(reason);
});
