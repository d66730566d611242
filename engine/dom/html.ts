import { defaultTreeAdapter, type DefaultTreeAdapterTypes as Parsed } from 'parse5';
import { trimmed } from '../host/cache.ts';
import { enforceLimit, limitError, type Limits } from '../host/limits.ts';
import type { SourceLocation } from '../host/warnings.ts';
import { HtmlParser } from './html-parser.ts';
import {
  appendChild,
  createElement,
  createText,
  HTML_NAMESPACE,
  isHtml,
  setAttribute,
  type Document,
  type Element,
} from './nodes.ts';
import { attachShadow, isShadowHostName, SHADOW_MODE, shadowRootAround } from './shadow.ts';
import { resolveUrl } from './urls.ts';

export interface MarkupSource {
  readonly text: string;
  readonly url: string;
  /** Its name in warnings. */
  readonly file: string | undefined;
}

/** Parses as a browser with scripting off does. */
export function parseHtml(source: MarkupSource, limits: Limits): Document {
  const parsed = parseWithin(source.text, limits, false);
  const elements: Element[] = [];
  const root = convert(rootOf(parsed), elements, limits, 1);
  const base = elements.find(
    (element) => isHtml(element, 'base') && element.attributes.has('href') && !shadowRootAround(element),
  );

  // Locations double the time to parse and few pages need any, so the first question parses again.
  let located: Map<Element, Parsed.Element> | undefined;
  const locate = (element: Element, part?: string): SourceLocation => {
    located ??= new Map(flatten(rootOf(parseWithin(source.text, limits, true))).map((node, i) => [elements[i]!, node]));
    const location = located.get(element)?.sourceCodeLocation;
    const tag = location?.startTag;
    if (part === '#content') return { file: source.file, line: tag?.endLine, column: tag?.endCol };
    const start = (part && location?.attrs?.[part.toLowerCase()]) || location;
    return { file: source.file, line: start?.startLine, column: start?.startCol };
  };
  const baseUrl = (base && resolveUrl(base.attributes.get('href')!, source.url)) ?? source.url;
  return { root, syntax: 'html', mode: parsed.mode, baseUrl, locate };
}

/** Limits are checked while parsing, since deep nesting costs the parser quadratic time. */
function parseWithin(text: string, limits: Limits, sourceCodeLocationInfo: boolean): Parsed.Document {
  let depth = 0;
  let nodes = 0;
  let words = 0;
  const count = (): void => enforceLimit(limits, 'nodes', ++nodes);
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    createElement(name, namespace, attributes) {
      count();
      return defaultTreeAdapter.createElement(name, namespace, attributes);
    },
    createCommentNode(data) {
      count();
      return defaultTreeAdapter.createCommentNode(data);
    },
    insertText(parent, text) {
      // Text may come a word or a space at a time. Layout counts its characters; this stops the worst long before.
      if (parent.nodeName !== 'script' && ++words > limits.textLength) throw limitError(limits, 'textLength');
      if (parent.childNodes.at(-1)?.nodeName !== '#text') count();
      defaultTreeAdapter.insertText(parent, text);
    },
    // What is misplaced in a table goes before it. The table is the last child, so a search from the start is quadratic.
    insertBefore({ childNodes }, node, table) {
      childNodes.splice(childNodes.lastIndexOf(table), 0, node);
      node.parentNode = table.parentNode;
    },
    insertTextBefore(parent, text, table) {
      const previous = parent.childNodes[parent.childNodes.lastIndexOf(table) - 1];
      if (previous && defaultTreeAdapter.isTextNode(previous)) return void (previous.value += text);
      count();
      treeAdapter.insertBefore(parent, defaultTreeAdapter.createTextNode(text), table);
    },
    onItemPush: () => enforceLimit(limits, 'elementDepth', ++depth),
    onItemPop: () => void depth--,
  };
  return HtmlParser.parse(text, { scriptingEnabled: false, sourceCodeLocationInfo, treeAdapter });
}

function rootOf(document: Parsed.Document): Parsed.Element {
  return document.childNodes.find(defaultTreeAdapter.isElementNode)!;
}

function flatten(element: Parsed.Element, found: Parsed.Element[] = []): Parsed.Element[] {
  found.push(element);
  const template = shadowTemplateOf(element);
  for (const child of element.childNodes) {
    if (child === template) flatten({ ...template, childNodes: template.content.childNodes }, found);
    else if ('tagName' in child) flatten(child, found);
  }
  return found;
}

/** HTML §13.2.6.4.4: the first `<template shadowrootmode>` in a possible host becomes its shadow root. */
function shadowTemplateOf({ childNodes, tagName, namespaceURI }: Parsed.Element): Parsed.Template | undefined {
  const template = childNodes.find(isShadowTemplate);
  return template && namespaceURI === HTML_NAMESPACE && isShadowHostName(tagName) ? template : undefined;
}

function isShadowTemplate(node: Parsed.ChildNode): node is Parsed.Template {
  return (
    'content' in node && node.attrs.some(({ name, value }) => name === 'shadowrootmode' && SHADOW_MODE.test(value))
  );
}

function convert(parsed: Parsed.Element, elements: Element[], limits: Limits, depth: number): Element {
  enforceLimit(limits, 'elementDepth', depth);
  // The parser restores the case of every SVG name but this one.
  const element = createElement(
    parsed.namespaceURI,
    parsed.tagName === 'fedropshadow' ? 'feDropShadow' : parsed.tagName,
  );
  for (const { prefix, name, value } of parsed.attrs) {
    setAttribute(element, prefix ? `${prefix}:${name}` : name, value);
  }
  elements.push(element);
  const template = shadowTemplateOf(parsed);
  const append = (parent: Element, child: Parsed.ChildNode): void => {
    if ('tagName' in child) appendChild(parent, convert(child, elements, limits, depth + 1));
    else if ('value' in child) appendChild(parent, createText(child.value));
  };
  for (const child of parsed.childNodes) {
    if (child !== template) append(element, child);
    else {
      const root = attachShadow(element);
      elements.push(root);
      for (const inner of template.content.childNodes) append(root, inner);
    }
  }
  element.children = trimmed(element.children);
  return element;
}
