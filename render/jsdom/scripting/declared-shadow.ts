import { HTML_NAMESPACE } from '../../../engine/dom/nodes.ts';
import { isShadowHostName, SHADOW_MODE } from '../../../engine/dom/shadow.ts';
import { shadowRootOf } from '../internals.ts';

/** What `<template shadowrootmode>` does to its parent, which jsdom lacks. Nothing where it stays a template. */
export function declareShadowRoot(host: Element, written: string | null): ShadowRoot | undefined {
  const isPossible = host.namespaceURI === HTML_NAMESPACE && isShadowHostName(host.localName) && !shadowRootOf(host);
  if (!isPossible || !SHADOW_MODE.test(written ?? '')) return undefined;
  const root = host.attachShadow({ mode: written!.toLowerCase() as ShadowRootMode });
  // DOM §4.9: a component that then asks for a root gets this one, emptied, once.
  const attachShadow = (): ShadowRoot => {
    Reflect.deleteProperty(host, 'attachShadow');
    root.replaceChildren();
    return root;
  };
  Object.defineProperty(host, 'attachShadow', { value: attachShadow, configurable: true });
  return root;
}
