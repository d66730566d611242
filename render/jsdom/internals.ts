/// <reference lib="dom" preserve="true" />
// The few things that only jsdom's private objects can tell or do.

export type DomWindow = Window & typeof globalThis;

interface Implementation {
  readonly _globalObject: { readonly _globalProxy: DomWindow };
  readonly _shadowRoot?: object | null;
  readonly sourceCodeLocation?: { readonly startTag?: { readonly endLine: number; readonly endCol: number } };
  _settingCssText: boolean;
  readonly style?: { cssText: string };
}

export function hiddenIn(object: object, description: string): unknown {
  const key = Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description);
  return key && Reflect.get(object, key);
}

export function implementationOf(node: object): Implementation | undefined {
  return hiddenIn(node, 'impl') as Implementation | undefined;
}

/** The window that made a document. A test runner may show its tests another object, with copies of its properties. */
export function windowOf(document: unknown): DomWindow | undefined {
  const isObject = typeof document === 'object' && document !== null;
  return isObject ? implementationOf(document)?._globalObject?._globalProxy : undefined;
}

/** Where the text of an element starts in the document, if the parser made it and kept locations. */
export function contentStartOf(element: Element): { line: number; column: number } | undefined {
  const tag = implementationOf(element)?.sourceCodeLocation?.startTag;
  return tag && { line: tag.endLine, column: tag.endCol };
}

/** Also a closed one. */
export function shadowRootOf(element: Element): ShadowRoot | undefined {
  const root = implementationOf(element)?._shadowRoot;
  return root ? (hiddenIn(root, 'wrapper') as ShadowRoot) : undefined;
}

/** Sets the `style` attribute without jsdom parsing it, which would take longer than our layout. */
export function writeStyleAttribute(element: Element, text: string): void {
  const implementation = implementationOf(element)!;
  implementation._settingCssText = true;
  try {
    element.setAttributeNS(null, 'style', text);
  } finally {
    implementation._settingCssText = false;
  }
}

/** Brings jsdom's own `element.style` up to date after `writeStyleAttribute`. */
export function rereadStyleAttribute(element: Element): void {
  const implementation = implementationOf(element)!;
  implementation._settingCssText = true;
  if (implementation.style) implementation.style.cssText = element.getAttribute('style') ?? '';
  implementation._settingCssText = false;
}
