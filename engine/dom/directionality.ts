import type { Direction } from '../geometry/logical.ts';
import { isHtml, type Element } from './nodes.ts';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const STRONG = /[\p{L}\u200e\u200f]/u;
const OPAQUE = new Set(['bdi', 'script', 'style', 'textarea']);

/** The directionality (HTML §3.2.6.4) of an element that does not simply take its parent's. */
export function ownDirection(element: Element): Direction | undefined {
  if (!isHtml(element)) return undefined;
  const dir = element.attributes.get('dir')?.toLowerCase();
  if (dir === 'ltr' || dir === 'rtl') return dir;
  if (dir !== 'auto' && element.name !== 'bdi') return undefined;
  const value = element.name === 'input' ? element.attributes.get('value') : undefined;
  return (value ? textDirection(value) : containedDirection(element)) ?? 'ltr';
}

function textDirection(text: string): Direction | undefined {
  const strong = STRONG.exec(text)?.[0];
  if (strong === undefined) return undefined;
  return RIGHT_TO_LEFT.test(strong) ? 'rtl' : 'ltr';
}

function containedDirection(element: Element): Direction | undefined {
  for (const child of element.children) {
    if (child.kind === 'element' && (OPAQUE.has(child.name) || child.attributes.has('dir'))) continue;
    const direction = child.kind === 'text' ? textDirection(child.data) : containedDirection(child);
    if (direction) return direction;
  }
  return undefined;
}
