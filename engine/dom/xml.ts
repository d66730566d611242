import { parseFragment } from 'parse5';
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { SkewboxError } from '../host/errors.ts';
import { enforceLimit, type Limits } from '../host/limits.ts';
import type { SourceLocation } from '../host/warnings.ts';
import type { MarkupSource } from './html.ts';
import { appendChild, createElement, createText, type Document, type Element } from './nodes.ts';

const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';

/** Parses XHTML or SVG. External entities are never read. */
export function parseXml({ text, url, file }: MarkupSource, limits: Limits): Document {
  const parser = new SaxesParser({ xmlns: true });
  const open: Element[] = [];
  const locations = new Map<Element, { tag: SourceLocation; content: SourceLocation }>();
  const here = (back: number): SourceLocation => ({
    file,
    line: parser.line,
    column: Math.max(1, parser.column - back),
  });
  let root: Element | undefined;
  let tagStart = here(0);

  const addText = (data: string): void => {
    const parent = open.at(-1);
    const last = parent?.children.at(-1);
    if (last?.kind === 'text') last.data += data;
    else if (parent) appendChild(parent, createText(data));
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('doctype', (doctype) => {
    if (/XHTML/.test(doctype)) declareHtmlEntities(text, parser.ENTITIES);
  });
  parser.on('opentagstart', (tag) => (tagStart = here(tag.name.length + 1)));
  parser.on('opentag', (tag) => {
    const element = toElement(tag);
    const parent = open.at(-1);
    if (parent) appendChild(parent, element);
    else root = element;
    locations.set(element, { tag: tagStart, content: here(-1) });
    enforceLimit(limits, 'nodes', locations.size);
    enforceLimit(limits, 'elementDepth', open.push(element));
  });
  parser.on('closetag', () => open.pop());
  parser.on('error', (error) => {
    const where = `${file ?? 'The document'} is not well-formed XML at line ${parser.line}, column ${parser.column}`;
    throw new SkewboxError('MALFORMED_XML', `${where}: ${error.message.replace(/^\d+:\d+: /, '')}`);
  });
  parser.write(text).close();

  const locate = (element: Element, part?: string): SourceLocation =>
    locations.get(element)?.[part === '#content' ? 'content' : 'tag'] ?? { file };
  return { root: root!, syntax: 'xml', mode: 'no-quirks', baseUrl: url, locate };
}

function toElement(tag: SaxesTagNS): Element {
  const element = createElement(tag.uri, tag.local);
  for (const { uri, local, name, value } of Object.values(tag.attributes)) {
    element.attributes.set(uri === XLINK_NAMESPACE ? `xlink:${local}` : name, value);
  }
  return element;
}

/** The XHTML doctypes stand for HTML's named characters (HTML §14.2), which the HTML parser knows. */
function declareHtmlEntities(text: string, entities: Record<string, string>): void {
  for (const reference of new Set(text.match(/&[a-z][a-z\d]{1,31};/gi))) {
    const [node] = parseFragment(reference).childNodes;
    if (node && 'value' in node && node.value.length <= 2) entities[reference.slice(1, -1)] = node.value;
  }
}
