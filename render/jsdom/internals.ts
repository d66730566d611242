/// <reference lib="dom" preserve="true" />
// The few things that only jsdom's private objects can tell or do.
import type { Patches } from './patches.ts';

export type DomWindow = Window & typeof globalThis;

interface Implementation {
  readonly _globalObject: { readonly _globalProxy: DomWindow };
  readonly _shadowRoot?: object | null;
  readonly sourceCodeLocation?: { readonly startTag?: { readonly endLine: number; readonly endCol: number } };
  _settingCssText: boolean;
  readonly style?: { cssText: string };
}

function hiddenIn(object: object, description: string): unknown {
  const key = Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description);
  return key && Reflect.get(object, key);
}

/** jsdom's private object behind one that scripts see. */
export const inside = <T = Implementation>(wrapper: object): T => hiddenIn(wrapper, 'impl') as T;
export const wrapperOf = <T = Element>(implementation: unknown): T =>
  hiddenIn(implementation as object, 'wrapper') as T;

/** The window that made a document. A test runner may show its tests another object, with copies of its properties. */
export function windowOf(document: unknown): DomWindow | undefined {
  const isObject = typeof document === 'object' && document !== null;
  return isObject ? inside<Implementation | undefined>(document)?._globalObject?._globalProxy : undefined;
}

/** Where the text of an element starts in the document, if the parser made it and kept locations. */
export function contentStartOf(element: Element): { line: number; column: number } | undefined {
  const tag = inside(element).sourceCodeLocation?.startTag;
  return tag && { line: tag.endLine, column: tag.endCol };
}

/** Also a closed one. */
export function shadowRootOf(element: Element): ShadowRoot | undefined {
  const root = inside(element)._shadowRoot;
  return root ? wrapperOf<ShadowRoot>(root) : undefined;
}

/** Sets the `style` attribute without jsdom parsing it, which would take longer than our layout. */
export function writeStyleAttribute(element: Element, text: string): void {
  const implementation = inside(element);
  implementation._settingCssText = true;
  try {
    element.setAttributeNS(null, 'style', text);
  } finally {
    implementation._settingCssText = false;
  }
}

/** Brings jsdom's own `element.style` up to date after `writeStyleAttribute`. */
export function rereadStyleAttribute(element: Element): void {
  const implementation = inside(element);
  implementation._settingCssText = true;
  if (implementation.style) implementation.style.cssText = element.getAttribute('style') ?? '';
  implementation._settingCssText = false;
}

/** jsdom drops what a listener throws unless these lead it to a window. Only nodes and a few others have them. */
export function reportErrorsOfAllListeners(window: DomWindow, patches: Patches): void {
  const hidden = (name: string, value: unknown): object =>
    Object.defineProperty({}, name, { value, writable: true, configurable: true });
  patches.define(window.EventTarget.prototype, hidden('_ownerDocument', window.document));
  patches.define(window.document, hidden('_defaultView', window));
}

/** Gives what to do in place of a method, or nothing to have the method run. */
type Override<T> = (self: T, ...args: unknown[]) => (() => void) | undefined;

/** Also between two copies of this module, as a test runner makes them. */
const OVERRIDDEN = Symbol.for('skewbox.overridden');

/**
 * For where jsdom has steps of its own for something that we do, such as running a script. It changes the private class
 * of `sample`. That serves every window of the process, so it is changed once and for good.
 */
export function override<T>(sample: object, overrides: Record<string, Override<T>>): void {
  const prototype = Object.getPrototypeOf(inside(sample)) as Record<string, (...args: unknown[]) => unknown>;
  if (Object.hasOwn(prototype, OVERRIDDEN)) return;
  Object.defineProperty(prototype, OVERRIDDEN, {});
  for (const [name, replacementFor] of Object.entries(overrides)) {
    const original = prototype[name]!;
    prototype[name] = function (this: T, ...args) {
      const replacement = replacementFor(this, ...args);
      return replacement ? replacement() : original.apply(this, args);
    };
  }
}
