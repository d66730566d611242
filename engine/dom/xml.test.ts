import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../host/limits.ts';
import type { Warning } from '../host/warnings.ts';
import { childElements, SVG_NAMESPACE, textContent, type Document } from './nodes.ts';
import { parseXml } from './xml.ts';

function parse(text: string, warnings: Warning[] = []): Document {
  const limits = { ...DEFAULT_LIMITS, documentBytes: 100_000 };
  return parseXml({ text, url: 'file://root/a.svg', file: 'a.svg' }, limits, (warning) => warnings.push(warning));
}

test('an error names its line and column', () => {
  expect(() => parse('<a>\n  <b></a>')).toThrow('a.svg is not well-formed XML at line 2, column 9');
});

test('internal entities expand in text and attributes', () => {
  const { root } = parse(`<!DOCTYPE a [<!ENTITY x "1&y;&amp;"><!ENTITY y '&#50;'>]><a b="&x;">&x;</a>`);
  expect([root.attributes.get('b'), textContent(root)]).toEqual(['12&', '12&']);
});

test('the markup in an entity is in the namespace around it', () => {
  const { root } = parse(`<!DOCTYPE svg [<!ENTITY r "<rect/>">]><svg xmlns="${SVG_NAMESPACE}">&r;<g/>&r;</svg>`);
  expect(childElements(root).map(({ name }) => name)).toEqual(['rect', 'g', 'rect']);
  expect(childElements(root)[0]!.namespace).toBe(SVG_NAMESPACE);
});

test('an external entity is empty, with a warning', () => {
  const warnings: Warning[] = [];
  expect(textContent(parse('<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>', warnings).root)).toBe('');
  expect(warnings).toMatchObject([{ code: 'RESOURCE_BLOCKED', line: 1 }]);
});

test.each(['text', '<b/>'])('entities that multiply %s stop at a limit', (leaf) => {
  const levels = Array.from({ length: 9 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
  expect(() => parse(`<!DOCTYPE a [<!ENTITY e0 "${leaf}">${levels}]><a>&e9;</a>`)).toThrow('limits.documentBytes');
});

test('an entity may not refer to itself', () => {
  expect(() => parse('<!DOCTYPE a [<!ENTITY x "&x;">]><a>&x;</a>')).toThrow('refers to itself');
});

test("only an XHTML doctype brings HTML's named characters", () => {
  expect(textContent(parse('<!DOCTYPE a PUBLIC "-//W3C//DTD XHTML 1.1//EN" "x"><a>&eacute;</a>').root)).toBe('é');
  expect(() => parse('<a>&eacute;</a>')).toThrow('undefined entity');
});
