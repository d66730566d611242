import { blockSum, flowMode, inlineSum } from '../geometry/logical.ts';
import { clamp } from '../geometry/scalar.ts';
import { withValues } from '../style/computed-style.ts';
import { createBox, type Box } from './box.ts';
import { containedSize, isContained } from './containment.ts';
import type { Frame, IntrinsicSizes, LayoutContext } from './formatting-context.ts';
import { outerInlineSize } from './fragment.ts';
import { Sizer } from './sizer.ts';
import type { ConstraintSpace } from './space.ts';

/** CSS Sizing §3: the box's edges and its size, as far as they do not depend on laying out its content. */
export function resolveFrame(box: Box, space: ConstraintSpace, context: LayoutContext): Frame {
  const frame = new Sizer(box, space, context).frame();
  if (!isContained(box, 'size')) return frame;
  // Under size containment, the block size is settled without a look at the content.
  const blockSize = usedBlockSize(
    frame,
    containedSize(box, !frame.mode.isHorizontal) || emptyBlockSize(box, frame, space, context),
  );
  return { ...frame, blockSize, fromContent: undefined };
}

/** CSS Containment §3.1: tracks and controls take room even with nothing in them. */
function emptyBlockSize(box: Box, { inset }: Frame, space: ConstraintSpace, context: LayoutContext): number {
  if (box.kind !== 'grid' && box.kind !== 'control') return 0;
  const style = withValues(box.style, { contain: [], containerType: [], contentVisibility: 'visible' });
  return context.layout(createBox({ ...box, style, children: [] }), space).autoBlockSize - blockSum(inset);
}

/** The block size of the content box, once the content's own is known. */
export function usedBlockSize(frame: Frame, contentBlockSize: number): number {
  const { blockSize, minBlockSize, maxBlockSize, fromContent } = frame;
  if (!fromContent) return blockSize ?? clamp(contentBlockSize, minBlockSize, maxBlockSize);
  return clamp(
    blockSize ?? fromContent.size?.(contentBlockSize) ?? contentBlockSize,
    Math.max(minBlockSize, fromContent.min?.(contentBlockSize) ?? 0),
    Math.min(maxBlockSize, fromContent.max?.(contentBlockSize) ?? Infinity),
  );
}

/**
 * CSS Sizing §5.2: the min-content and max-content contribution of a box's margin box, along the inline axis of
 * `space`, which should have no inline size.
 */
export function contributions(box: Box, space: ConstraintSpace, context: LayoutContext): IntrinsicSizes {
  if (flowMode(box.style).isHorizontal !== space.mode.isHorizontal) {
    const size = outerInlineSize(context.layout(box, space), space.mode);
    return { min: size, max: size };
  }
  const sizer = new Sizer(box, space, context);
  const { min, max } = sizer.intrinsicSizes();
  const outside = inlineSum(sizer.inset) + inlineSum(sizer.margin);
  return { min: min + outside, max: max + outside };
}
