import type { SourceLocation } from '../host/warnings.ts';

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
export const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';
export const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';

/** The MathML elements that hold text, or HTML. */
export const MATH_TOKEN = /^(?:mi|mn|mo|ms|mtext)$/;

export interface Text {
  readonly kind: 'text';
  parent: Element | undefined;
  data: string;
}

export interface Element {
  readonly kind: 'element';
  readonly namespace: string;
  /** The local name: lower case in HTML, as written in SVG (`linearGradient`). */
  readonly name: string;
  /** By qualified name. The XLink namespace always has the prefix `xlink:`. */
  attributes: ReadonlyMap<string, string>;
  parent: Element | undefined;
  children: Node[];
  shadowRoot: ShadowRoot | undefined;
}

/**
 * DOM §4.8. It has the shape of an element, and its `parent` is its host, so a walk up through `parent` meets the
 * shadow-including ancestors, and only the document's root has none. It has no style and no box.
 */
export interface ShadowRoot extends Element {
  /** Worked out when it is first needed, and forgotten on an edit. */
  assignment: SlotAssignment | undefined;
}

export interface SlotAssignment {
  readonly slotsByName: ReadonlyMap<string, Element>;
  readonly nodesBySlot: ReadonlyMap<Element, readonly Node[]>;
}

export type Node = Element | Text;

/** One tree type for HTML, XHTML and SVG. Comments and doctypes are not kept. */
export interface Document {
  readonly root: Element;
  readonly syntax: 'html' | 'xml';
  readonly mode: 'no-quirks' | 'limited-quirks' | 'quirks';
  /** What relative URLs resolve against. */
  readonly baseUrl: string;
  /** In XML, a `<link>` outside the tree for each `<?xml-stylesheet?>`. */
  readonly prologLinks?: readonly Element[];
  /** Where an element starts in the source; or one of its attributes; or, for `'#content'`, what it holds. */
  locate(element: Element, part?: string): SourceLocation;
}

/** Shared, since an empty map is larger than the element that has it. */
const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

export function createElement(namespace: string, name: string, attributes = NO_ATTRIBUTES): Element {
  return { kind: 'element', namespace, name, attributes, parent: undefined, children: [], shadowRoot: undefined };
}

/** Without a value, removes the attribute. On a page that has been styled, use an `Edit`. */
export function setAttribute(element: Element, name: string, value: string | undefined): void {
  const attributes = element.attributes === NO_ATTRIBUTES ? new Map() : (element.attributes as Map<string, string>);
  if (value === undefined) attributes.delete(name);
  else attributes.set(name, value);
  element.attributes = attributes;
}

export function createText(data: string): Text {
  return { kind: 'text', parent: undefined, data };
}

export function appendChild(parent: Element, child: Node): void {
  child.parent = parent;
  parent.children.push(child);
}

export function isHtml(element: Element | undefined, name?: string): boolean {
  return element?.namespace === HTML_NAMESPACE && (name === undefined || element.name === name);
}

export function isSvg(element: Element | undefined, name?: string): boolean {
  return element?.namespace === SVG_NAMESPACE && (name === undefined || element.name === name);
}

export function isMathMl(element: Element | undefined): boolean {
  return element?.namespace === MATHML_NAMESPACE;
}

/** The nearest one with this name. */
export function htmlAncestor({ parent }: Element, name: string): Element | undefined {
  return !parent || isHtml(parent, name) ? parent : htmlAncestor(parent, name);
}

export function childElements(element: Element): Element[] {
  return element.children.filter((child) => child.kind === 'element');
}

/** The element and all its descendants, in tree order. Shadow trees are left out. */
export function elementsIn(element: Element, found: Element[] = []): Element[] {
  found.push(element);
  for (const child of element.children) if (child.kind === 'element') elementsIn(child, found);
  return found;
}

export function textContent(node: Node): string {
  return node.kind === 'text' ? node.data : node.children.map(textContent).join('');
}

/** Whether an element can show another document (HTML §4.8.5 to §4.8.7). */
export function isEmbedder(element: Element): boolean {
  const { name } = element;
  return (name === 'iframe' || name === 'object' || name === 'embed') && isHtml(element);
}
