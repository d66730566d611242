// This only lets the compiler find the module that is added to below. Neither the build nor its types import it.
import type {} from 'react';

/** What JSX gives in React and Preact, or a plain object of the same shape. */
export interface JsxElement {
  /** A tag's name, or a component. */
  readonly type: unknown;
  readonly props?: unknown;
}

export type Primitive = string | number | boolean;

/** An element with its components called. It is plain data, so it can be sent to another process, and a `JsxElement` still. */
export interface PlainElement {
  readonly type: string;
  readonly props: PlainProps;
}

export interface PlainProps {
  readonly children: readonly PlainNode[];
  readonly style?: string | Readonly<Record<string, string | number>>;
  readonly dangerouslySetInnerHTML?: { readonly __html: string };
  /** All other props are primitives. */
  readonly [name: string]: unknown;
}

export type PlainNode = PlainElement | string;

export function isElement(value: unknown): value is JsxElement {
  return typeof value === 'object' && value !== null && 'type' in value && ('props' in value || !('file' in value));
}

declare module 'react' {
  // oxlint-disable-next-line no-unused-vars -- The parameter must have the name that React gives it.
  interface DOMAttributes<T> {
    /** Tailwind classes. */
    tw?: string;
  }
}
