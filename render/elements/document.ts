import { parseHtml } from '../../engine/dom/html.ts';
import {
  appendChild,
  childElements,
  createElement,
  createText,
  elementsIn,
  HTML_NAMESPACE,
  isHtml,
  isMathMl,
  isSvg,
  MATH_TOKEN,
  MATHML_NAMESPACE,
  setAttribute,
  SVG_NAMESPACE,
  textContent,
  type Document,
  type Element,
  type Node,
} from '../../engine/dom/nodes.ts';
import { attachShadow, isShadowHostName, SHADOW_MODE } from '../../engine/dom/shadow.ts';
import { resolveUrl } from '../../engine/dom/urls.ts';
import { enforceLimit } from '../../engine/host/limits.ts';
import type { PageHost } from '../host.ts';
import { attributeName, attributeValue } from './attributes.ts';
import type { JsxElement, PlainElement, PlainNode, Primitive } from './element.ts';
import { resolveElement } from './resolve.ts';
import { styleText } from './style.ts';

/** The parser takes these tags only inside others. */
const NEEDED_PARENTS: Record<string, readonly string[]> = {
  thead: ['table'],
  tbody: ['table'],
  tfoot: ['table'],
  colgroup: ['table'],
  tr: ['table', 'tbody'],
};

/** Builds the DOM with no markup in between, so text stays text. */
class TreeBuilder {
  private readonly host: PageHost;
  private nodes = 0;

  constructor(host: PageHost) {
    this.host = host;
  }

  build({ type, props }: PlainElement, parent: Element | undefined, depth: number): Element {
    const inSvg = type === 'svg' || (isSvg(parent) && !isSvg(parent, 'foreignObject'));
    const inMath = type === 'math' || (isMathMl(parent) && !MATH_TOKEN.test(parent!.name));
    const element = inSvg
      ? createElement(SVG_NAMESPACE, type)
      : createElement(inMath ? MATHML_NAMESPACE : HTML_NAMESPACE, type.toLowerCase());
    this.count(depth);
    const { children, style, dangerouslySetInnerHTML: inner, ...others } = props;
    const attributes = (element.attributes = new Map<string, string>());
    for (const [prop, given] of Object.entries(others)) {
      const name = attributeName(prop, inSvg);
      const value = attributeValue(name, given as Primitive);
      if (value !== undefined) attributes.set(name, value);
    }
    if (style) attributes.set('style', typeof style === 'string' ? style : this.styleText(style, type));
    if (attributes.has('tw')) {
      attributes.set('class', [attributes.get('class'), attributes.get('tw')].filter(Boolean).join(' '));
      this.host.tailwind ??= true;
    }
    if (inner) this.appendMarkup(inner.__html, element, depth + 1);
    else for (const child of children) this.append(child, element, depth + 1);
    showValue(element);
    attachDeclaredShadow(element);
    return element;
  }

  private append(child: PlainNode, parent: Element, depth: number): void {
    if (typeof child !== 'string') return appendChild(parent, this.build(child, parent, depth));
    this.count(0);
    appendChild(parent, createText(child));
  }

  private styleText(style: Readonly<Record<string, string | number>>, tag: string): string {
    return styleText(style, this.host.settings.limits, (declaration) => {
      const message = `"${declaration.slice(0, 80)}" in the style of a <${tag}> is not one declaration, and is ignored.`;
      this.host.warn({ code: 'INVALID_VALUE', message });
    });
  }

  /** Parses the markup as the content of an element like `parent`. */
  private appendMarkup(markup: string, parent: Element, depth: number): void {
    if (parent.name === 'style' || parent.name === 'script') return this.append(markup, parent, depth);
    this.host.loader.spend('documentBytes', Buffer.byteLength(markup));
    const context = isSvg(parent) && parent.name !== 'foreignObject' ? ['svg'] : contextOf(parent);
    const text = `<!doctype html><body>${context.map((name) => `<${name}>`).join('')}${markup}`;
    const { root } = parseHtml({ text, url: 'about:blank', file: undefined }, this.host.settings.limits);
    const adopt = (from: Element, levels: number): void => {
      const wrapper = levels > 0 ? childElements(from).find(({ name }) => name === context.at(-levels)) : undefined;
      if (from.shadowRoot) {
        for (const child of from.shadowRoot.children) appendChild(attachShadow(parent), this.counted(child, depth));
      }
      for (const child of from.children) {
        if (child === wrapper) adopt(child, levels - 1);
        else appendChild(parent, this.counted(child, depth));
      }
    };
    adopt(childElements(root).at(-1)!, context.length);
  }

  private counted(node: Node, depth: number): Node {
    this.count(node.kind === 'element' ? depth : 0);
    if (node.kind === 'text') return node;
    for (const child of [...(node.shadowRoot?.children ?? []), ...node.children]) this.counted(child, depth + 1);
    return node;
  }

  private count(depth: number): void {
    const { limits } = this.host.settings;
    enforceLimit(limits, 'nodes', ++this.nodes);
    enforceLimit(limits, 'elementDepth', depth);
    this.host.checkDeadline();
  }
}

function contextOf({ name, namespace }: Element): readonly string[] {
  if (namespace === MATHML_NAMESPACE) return MATH_TOKEN.test(name) ? [] : ['math'];
  if (Object.hasOwn(NEEDED_PARENTS, name)) return [...NEEDED_PARENTS[name]!, name];
  return name === 'table' || name === 'select' ? [name] : [];
}

/** What the HTML parser would do with a `<template shadowrootmode>`. */
function attachDeclaredShadow(host: Element): void {
  const template = childElements(host).find(
    (child) => isHtml(child, 'template') && SHADOW_MODE.test(child.attributes.get('shadowrootmode') ?? ''),
  );
  if (!template || !isHtml(host) || !isShadowHostName(host.name)) return;
  host.children = host.children.filter((child) => child !== template);
  for (const child of template.children) appendChild(attachShadow(host), child);
}

/** In JSX a `<textarea>` and a `<select>` take a `value`, where HTML has their content say it. */
function showValue(element: Element): void {
  const value = element.attributes.get('value');
  if (value === undefined) return;
  if (isHtml(element, 'textarea') && element.children.length === 0) appendChild(element, createText(value));
  if (!isHtml(element, 'select')) return;
  const options = elementsIn(element).filter((each) => isHtml(each, 'option'));
  const chosen = options.find((each) => (each.attributes.get('value') ?? textContent(each)) === value);
  if (chosen) setAttribute(chosen, 'selected', '');
}

/** The document that an element describes, in no-quirks mode. */
export async function documentFromElement(source: JsxElement, url: string, host: PageHost): Promise<Document> {
  const root = new TreeBuilder(host).build(await resolveElement(source, host.options), undefined, 1);
  const base = elementsIn(root).find((element) => isHtml(element, 'base') && element.attributes.has('href'));
  const baseUrl = (base && resolveUrl(base.attributes.get('href')!, url)) ?? url;
  return { root, syntax: 'html', mode: 'no-quirks', baseUrl, locate: () => ({}) };
}
