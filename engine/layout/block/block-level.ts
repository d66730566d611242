import {
  blockSizeOf,
  flowMode,
  inlineSizeOf,
  inlineSum,
  toLogicalEdges,
  type FlowMode,
  type LogicalEdges,
} from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Alignment } from '../../style/properties/alignment.ts';
import { autoMarginOffset, isStretch, selfAlignmentIn, selfOffset } from '../alignment/align.ts';
import type { Box } from '../box.ts';
import { marginOf, toLayoutUnit } from '../edges.ts';
import type { Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import type { ConstraintSpace } from '../space.ts';
import type { FloatArea } from './flow.ts';
import { fillsInlineSize } from './participation.ts';

/** A block container, as its block-level children see it. */
export interface Container {
  readonly box: Box;
  readonly frame: Frame;
  /** The space of its content box. */
  readonly inner: ConstraintSpace;
  readonly floats: FloatArea;
}

function justifySelfOf({ style, element }: Box, parent: Box): Alignment | undefined {
  const alignment = selfAlignmentIn(parent, style, 'inline');
  return element && !isStretch(alignment) ? alignment : undefined;
}

/** The space for one in-flow child of a block container. */
export function blockLevelSpace(box: Box, parent: Box, inner: ConstraintSpace): ConstraintSpace {
  const isParallel = flowMode(box.style).isHorizontal === inner.mode.isHorizontal;
  return { ...inner, stretchInline: isParallel && fillsInlineSize(box) && !justifySelfOf(box, parent) };
}

/** HTML §15.2: `<center>` and the `align` attribute move blocks as well as text. */
function legacyFraction(parent: Box, { direction }: FlowMode): number {
  const align = parent.style.textAlign;
  if (align === '-webkit-center') return 0.5;
  return align === (direction === 'ltr' ? '-webkit-right' : '-webkit-left') ? 1 : 0;
}

/** CSS 2 §10.3.3: how much of the free space goes before the box. */
function alignmentOffset(box: Box, parent: Box, mode: FlowMode, free: number): number {
  if (free === 0) return 0;
  const along = { mode, axis: 'inline' } as const;
  const alignment = justifySelfOf(box, parent);
  if (alignment) return selfOffset(box.style, alignment, along, free);
  return autoMarginOffset(box.style, along, free) ?? toLayoutUnit(Math.max(0, free) * legacyFraction(parent, mode));
}

/** From the inline-start edge of the parent's content box to the border box of a block that ignores floats. */
export function inlineOffsetOf(box: Box, frame: Frame, parent: Box, { mode, inlineSize }: Frame): number {
  const { margin } = frame;
  const free = inlineSize - frame.inlineSize - inlineSum(frame.inset) - inlineSum(margin);
  return (frame.mode === mode ? margin.inlineStart : margin.inlineEnd) + alignmentOffset(box, parent, mode, free);
}

/** From the line-left edge of the parent's content box to that of the block's. */
export function lineLeftOf(box: Box, frame: Frame, parent: Box, parentFrame: Frame): number {
  const { inset } = frame;
  const start = inlineOffsetOf(box, frame, parent, parentFrame);
  const isLtr = parentFrame.mode.direction === 'ltr';
  const left = isLtr ? start : parentFrame.inlineSize - start - frame.inlineSize - inlineSum(inset);
  return left + (frame.mode.direction === 'ltr' ? inset.inlineStart : inset.inlineEnd);
}

/** CSS Writing Modes §7.3: an orthogonal flow has the viewport to fill, unless its parent limits it further. */
function rootSpace(box: Box, { box: parent, frame, inner }: Container, { viewport }: LayoutContext): ConstraintSpace {
  const space = blockLevelSpace(box, parent, inner);
  if (flowMode(box.style).isHorizontal === frame.mode.isHorizontal || space.availableBlock !== undefined) return space;
  const limit = clamp(Infinity, frame.minBlockSize, frame.maxBlockSize);
  return { ...space, availableBlock: Math.min(limit, blockSizeOf(viewport, frame.mode)) };
}

/** Where a border box may lie beside floats. */
interface Slot {
  readonly start: number;
  readonly size: number;
  /** A larger box would overlap a float, or stick out beside one. */
  readonly limit: number;
}

/** Margins may run under floats. Negative ones reach out of the containing block only where there is no float. */
function slotAt({ frame, floats }: Container, margin: LogicalEdges, blockOffset: number, blockSize: number): Slot {
  const room = floats.roomAt(blockOffset, blockSize);
  if (!room.isNarrowed) {
    return { start: margin.inlineStart, size: frame.inlineSize - inlineSum(margin), limit: Infinity };
  }
  const roomEnd = room.inlineOffset + room.inlineSize;
  const start = Math.max(room.inlineOffset, margin.inlineStart);
  const size = Math.min(roomEnd, frame.inlineSize - margin.inlineEnd) - start;
  return { start, size, limit: roomEnd < frame.inlineSize ? roomEnd - start : room.inlineSize };
}

/** CSS 2 §9.5: a formatting root must not overlap floats. It is narrowed to fit beside them, or else moved down. */
export function placeFormattingRoot(
  box: Box,
  highestOffset: number,
  container: Container,
  context: LayoutContext,
): LogicalChild & { readonly fragment: BoxFragment } {
  const { mode } = container.frame;
  const space = rootSpace(box, container, context);
  const margin = toLogicalEdges(marginOf(box.style, space.percentEdges), mode);
  for (let blockOffset = highestOffset; ; blockOffset = container.floats.nextOffset(blockOffset)!) {
    context.host.checkDeadline();
    let slot = slotAt(container, margin, blockOffset, 0);
    for (;;) {
      const fragment = context.layout(box, { ...space, availableInline: Math.max(0, slot.size) + inlineSum(margin) });
      const size = inlineSizeOf(fragment, mode);
      if (size > slot.limit) break;
      const whole = slotAt(container, margin, blockOffset, blockSizeOf(fragment, mode));
      if (whole.size >= slot.size && whole.limit >= slot.limit) {
        const inlineOffset = slot.start + alignmentOffset(box, container.box, mode, slot.size - size);
        return { fragment, inlineOffset, blockOffset };
      }
      slot = whole;
    }
  }
}
