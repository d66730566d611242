import { isSvg, type Element } from '../dom/nodes.ts';
import { enforceLimit } from '../host/limits.ts';
import type { SvgDocument } from './document.ts';

const GROUPS = new Set(['a', 'g', 'svg']);

/**
 * How many elements `element` comes to, once each `<use>` in it is replaced by its target. A few lines can ask for
 * billions, and this finds that out without making any. It counts what is sure to be drawn, so it errs low.
 */
export function countWithCopies(element: Element, document: SvgDocument, open = new Set<Element>()): number {
  const isUse = isSvg(element, 'use');
  const hasContent = isUse || GROUPS.has(element.name) || (element.name === 'symbol' && open.has(element));
  if (!hasContent || document.styles.of(element).display === 'none') return 1;
  if (isUse) return 1 + countTarget(element, document, open);
  let count = 1;
  for (const child of element.children) if (child.kind === 'element') count += countWithCopies(child, document, open);
  return count;
}

function countTarget(use: Element, from: SvgDocument, open: Set<Element>): number {
  const { target, document } = from.resolveUse(use);
  if (!target || open.has(target)) return 0;
  return document.remember(target, countTarget, () => {
    enforceLimit(document.host.settings.limits, 'elementDepth', open.add(target).size);
    const count = countWithCopies(target, document, open);
    open.delete(target);
    return count;
  });
}
