import { flowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { isPositionedOutOfFlow, type Box, type BoxNode } from '../box.ts';
import type { SizeValue } from '../sizing.ts';

const answers = new WeakMap<Box, boolean>();

function isRelative(value: SizeValue | 'content'): boolean {
  return typeof value === 'object' || value === 'stretch';
}

/** Whether a box's size along the vertical or the horizontal axis refers to its containing block. */
export function hasRelativeSize(style: ComputedStyle, isVertical: boolean): boolean {
  return isVertical
    ? isRelative(style.height) || isRelative(style.minHeight) || isRelative(style.maxHeight)
    : isRelative(style.width) || isRelative(style.minWidth) || isRelative(style.maxWidth);
}

function readsBlockSize(child: BoxNode, parent: Box): boolean {
  if (child.kind === 'text' || isPositionedOutOfFlow(child)) return false;
  const { style } = child;
  if (!flowMode(style).isHorizontal || hasRelativeSize(style, true)) return true;
  if (style.position === 'relative' && (isRelative(style.top) || isRelative(style.bottom))) return true;
  if (parent.kind === 'flex') {
    if (child.replaced || style.aspectRatio.ratio !== undefined) return true;
    if (isRelative(style.flexBasis) && parent.style.flexDirection.startsWith('column')) return true;
  }
  return dependsOnBlockSize(child);
}

/**
 * Whether a box's content may come out differently once the box's block size is definite, even at the size that it
 * had anyway. Most content does not, and need not be laid out twice. When in doubt, the answer is yes.
 */
export function dependsOnBlockSize(box: Box): boolean {
  const { kind, style, children } = box;
  if (kind === 'grid' || kind === 'table' || !flowMode(style).isHorizontal || typeof style.rowGap === 'object')
    return true;
  if (children.every((child) => child.kind === 'text')) return false;
  let answer = answers.get(box);
  if (answer === undefined) answers.set(box, (answer = children.some((child) => readsBlockSize(child, box))));
  return answer;
}
