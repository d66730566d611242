import type { Element } from '../dom/nodes.ts';
import type { Warning } from '../host/warnings.ts';
import type { CssSource, Declaration } from './declarations.ts';

/** §7.1: an SVG element's presentation attributes, which enter the cascade before every author sheet. */
export function svgPresentationAttributes(
  _element: Element,
  _source: CssSource,
  _warn: (warning: Warning) => void,
): Declaration[] {
  return [];
}
