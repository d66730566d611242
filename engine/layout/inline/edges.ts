import { NO_LOGICAL_EDGES, toLogicalEdges, type FlowMode, type LogicalEdges } from '../../geometry/logical.ts';
import { splitOf } from '../box.ts';
import { borderOf, marginOf, paddingOf } from '../edges.ts';
import type { InlineBox, InlineItem } from './items.ts';
import { lineMode } from './orientation.ts';

/** Line-relative: `inlineStart` is line-left and `blockStart` is line-over. */
export interface InlineEdges {
  readonly margin: LogicalEdges;
  readonly border: LogicalEdges;
  readonly padding: LogicalEdges;
}

export const NO_INLINE_EDGES: InlineEdges = {
  margin: NO_LOGICAL_EDGES,
  border: NO_LOGICAL_EDGES,
  padding: NO_LOGICAL_EDGES,
};

/** The edges of one fragment of an inline box. Where the box goes on in another fragment, it has none. */
export function inlineEdges(
  { style, hasEdges }: InlineBox,
  mode: FlowMode,
  basis: number,
  hasLeft: boolean,
  hasRight: boolean,
): InlineEdges {
  if (!hasEdges) return NO_INLINE_EDGES;
  const slice = (edges: LogicalEdges): LogicalEdges => ({
    inlineStart: hasLeft ? edges.inlineStart : 0,
    inlineEnd: hasRight ? edges.inlineEnd : 0,
    blockStart: edges.blockStart,
    blockEnd: edges.blockEnd,
  });
  return {
    margin: { ...slice(toLogicalEdges(marginOf(style, basis), mode)), blockStart: 0, blockEnd: 0 },
    border: slice(toLogicalEdges(borderOf(style), mode)),
    padding: slice(toLogicalEdges(paddingOf(style, basis), mode)),
  };
}

export function edgeSize({ margin, border, padding }: InlineEdges, side: 'inlineStart' | 'inlineEnd'): number {
  return margin[side] + border[side] + padding[side];
}

/** The line-relative side that an `open` or `close` item stands for. Nothing where it only marks a split around blocks. */
export function sideOf({ kind, owner }: InlineItem): 'inlineStart' | 'inlineEnd' | undefined {
  const split = splitOf(owner.box);
  if (split && !(kind === 'open' ? split.isFirst : split.isLast)) return undefined;
  return (kind === 'open') === (owner.style.direction === 'ltr') ? 'inlineStart' : 'inlineEnd';
}

/** The room that the boxes which are open at a line's start or end take there, under `box-decoration-break: clone`. */
export function clonedSize({ kind, owner }: InlineItem, end: 'start' | 'end', basis: number): number {
  let size = 0;
  const isOutside = kind === (end === 'start' ? 'open' : 'close');
  for (let inline = isOutside ? owner.parent! : owner; inline.parent; inline = inline.parent) {
    const { hasEdges, style } = inline;
    if (!hasEdges || style.boxDecorationBreak !== 'clone') continue;
    const side = (end === 'start') === (style.direction === 'ltr') ? 'inlineStart' : 'inlineEnd';
    size += edgeSize(inlineEdges(inline, lineMode(style), basis, true, true), side);
  }
  return size;
}

/** The room that an `open` or `close` item takes on its line. */
export function tagSize(item: InlineItem, basis: number): number {
  const side = item.owner.hasEdges ? sideOf(item) : undefined;
  return side ? edgeSize(inlineEdges(item.owner, lineMode(item.owner.parent!.style), basis, true, true), side) : 0;
}
