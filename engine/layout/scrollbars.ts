import type { Element } from '../dom/nodes.ts';
import { blockSum, inlineSum, toLogicalEdges } from '../geometry/logical.ts';
import { NO_EDGES, type Edges } from '../geometry/rect.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { Frame } from './formatting-context.ts';

export const SCROLLBAR_THICKNESS = 15;

export interface OverflowAxes {
  readonly x: boolean;
  readonly y: boolean;
}

/**
 * The axes along which each scroll container is known to overflow; the root element stands for the viewport. Transforms
 * take part in overflow (§3), so it is known only after layout, which then has to run again.
 */
export type Overflowing = ReadonlyMap<Element, OverflowAxes>;

/** The room that classic scrollbars take, between the border and the padding. */
export function scrollbarGutters(
  { overflowX, overflowY, direction }: Pick<ComputedStyle, 'overflowX' | 'overflowY' | 'direction'>,
  overflows: OverflowAxes | undefined,
): Edges {
  const hasHorizontal = overflowX === 'scroll' || (overflowX === 'auto' && overflows?.x);
  const hasVertical = overflowY === 'scroll' || (overflowY === 'auto' && overflows?.y);
  if (!hasHorizontal && !hasVertical) return NO_EDGES;
  const side = direction === 'rtl' ? 'left' : 'right';
  return {
    ...NO_EDGES,
    bottom: hasHorizontal ? SCROLLBAR_THICKNESS : 0,
    [side]: hasVertical ? SCROLLBAR_THICKNESS : 0,
  };
}

/** Takes the gutters out of the content box. */
export function reserveGutters(frame: Frame, physical: Edges): Frame {
  if (physical === NO_EDGES) return frame;
  const gutters = toLogicalEdges(physical, frame.mode);
  const lessBlock = (size: number): number => Math.max(0, size - blockSum(gutters));
  const { inset, blockSize, definiteBlockSize } = frame;
  return {
    ...frame,
    inset: {
      inlineStart: inset.inlineStart + gutters.inlineStart,
      inlineEnd: inset.inlineEnd + gutters.inlineEnd,
      blockStart: inset.blockStart + gutters.blockStart,
      blockEnd: inset.blockEnd + gutters.blockEnd,
    },
    inlineSize: Math.max(0, frame.inlineSize - inlineSum(gutters)),
    blockSize: blockSize && lessBlock(blockSize),
    definiteBlockSize: definiteBlockSize && lessBlock(definiteBlockSize),
    minBlockSize: lessBlock(frame.minBlockSize),
    maxBlockSize: lessBlock(frame.maxBlockSize),
  };
}
