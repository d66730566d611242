import { flowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';
import type { SizeValue } from '../size-values.ts';

/** Makes a question about a box's children into one that is asked once for each box. */
function anyChild(
  question: 'childReadsBlockSize' | 'childTransfersBlockSize',
  passes: (child: Box, parent: Box) => boolean,
): (box: Box) => boolean {
  return (box) =>
    (box.cache[question] ??= box.children.some(
      (child) => child.kind !== 'text' && !isPositionedOutOfFlow(child) && passes(child, box),
    ));
}

/** Whether one of a box's sizes may follow from the other, or from an image. */
export function hasRatio({ kind, style }: Box): boolean {
  return kind === 'replaced' || style.aspectRatio.ratio !== undefined;
}

function isRelative(value: SizeValue | 'content'): boolean {
  return typeof value === 'object' || value === 'stretch';
}

/** Whether a box's size along the vertical or the horizontal axis refers to its containing block. */
export function hasRelativeSize(style: ComputedStyle, isVertical: boolean): boolean {
  return isVertical
    ? isRelative(style.height) || isRelative(style.minHeight) || isRelative(style.maxHeight)
    : isRelative(style.width) || isRelative(style.minWidth) || isRelative(style.maxWidth);
}

const childReadsBlockSize = anyChild('childReadsBlockSize', (child, parent) => {
  const { style } = child;
  if (!flowMode(style).isHorizontal || hasRelativeSize(style, true)) return true;
  if (style.position === 'relative' && (isRelative(style.top) || isRelative(style.bottom))) return true;
  if (parent.kind === 'flex') {
    if (hasRatio(child)) return true;
    if (isRelative(style.flexBasis) && parent.style.flexDirection.startsWith('column')) return true;
  }
  return dependsOnBlockSize(child);
});

/**
 * Whether a box's content may come out differently once the box's block size is definite, even at the size that it
 * had anyway. Most content does not, and need not be laid out twice. When in doubt, the answer is yes.
 */
export function dependsOnBlockSize(box: Box): boolean {
  const { kind, style } = box;
  if (kind === 'grid' || kind === 'table' || typeof style.rowGap === 'object') return true;
  return !flowMode(style).isHorizontal || childReadsBlockSize(box);
}

const childTransfersBlockSize = anyChild('childTransfersBlockSize', (child, parent) => {
  const { isHorizontal } = flowMode(parent.style);
  if (flowMode(child.style).isHorizontal !== isHorizontal) return true;
  const isItem = parent.kind === 'flex' || parent.kind === 'grid';
  const isTransparent = !child.element || child.kind === 'inline';
  if (!isItem && !isTransparent && !hasRelativeSize(child.style, isHorizontal)) return false;
  return hasRatio(child) || isInlineSizeTransferred(child);
});

/** Whether the inline size of a box's content may follow from the box's block size, as that of an image does. */
export function isInlineSizeTransferred(box: Box): boolean {
  const { kind, style } = box;
  if (kind === 'flex' && style.flexWrap !== 'nowrap' && style.flexDirection.startsWith('column')) return true;
  return (kind === 'grid' && style.gridAutoFlow.direction === 'column') || childTransfersBlockSize(box);
}
