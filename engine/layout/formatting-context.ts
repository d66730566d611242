import type { Document } from '../dom/nodes.ts';
import type { FlowMode, LogicalEdges, LogicalRect, LogicalSize } from '../geometry/logical.ts';
import type { Edges, Point, Size } from '../geometry/rect.ts';
import type { Host } from '../host/host.ts';
import type { PerAxis } from './alignment/axis.ts';
import type { FlowOutput } from './block/flow.ts';
import type { Box } from './box.ts';
import type { BoxFragment, Fragment } from './fragment.ts';
import type { UsedTracks } from './grid/tracks.ts';
import type { AxisStyle } from './size-values.ts';
import type { ConstraintSpace } from './space.ts';
import type { TableDetail } from './table/model.ts';

/** The min-content and max-content inline size. */
export interface IntrinsicSizes {
  readonly min: number;
  readonly max: number;
  /** What a table takes instead of `max` where it has room: enough for its percentage columns too. */
  readonly preferred?: number;
}

/** Besides its box and its space, this is all that layout may read. Children are reached only through it. */
export interface LayoutContext {
  readonly host: Host;
  readonly viewport: Size;
  readonly documentMode: Document['mode'];
  guttersOf(this: void, box: Box): Edges;
  /** Only the choice among position fallbacks depends on this. The initial containing block stands for the viewport. */
  scrollOf(this: void, box: Box): Point;
  /** Cached on the constraints. */
  layout(box: Box, space: ConstraintSpace): BoxFragment;
  /** Of the content box, along the box's own inline axis, whatever its `width`. Cached apart from layout. */
  contentSizes(box: Box, definiteBlockSize: number | undefined): IntrinsicSizes;
}

/** What is known of a box before its content is laid out, in its own axes. Sizes are those of the content box. */
export interface Frame {
  readonly mode: FlowMode;
  /** Auto margins are 0. */
  readonly margin: LogicalEdges;
  readonly border: LogicalEdges;
  readonly padding: LogicalEdges;
  /** From the border edge to the content edge. */
  readonly inset: LogicalEdges;
  readonly inlineSize: number;
  /** Nothing where it depends on the content. */
  readonly blockSize: number | undefined;
  /** `blockSize`, where children may resolve percentages against it. */
  readonly definiteBlockSize: number | undefined;
  readonly minBlockSize: number;
  readonly maxBlockSize: number;
  /** Set where the preferred block size, the minimum or the maximum has to wait for the content's. */
  readonly fromContent?: Partial<Record<keyof AxisStyle, (contentBlockSize: number) => number>>;
}

/** A child's border box, from the start corner of its parent's content box, before relative positioning. */
export interface LogicalChild {
  readonly fragment: Fragment;
  readonly inlineOffset: number;
  readonly blockOffset: number;
  /** Where that is not the parent's content box, as for a grid item. */
  readonly containingBlock?: LogicalSize;
}

/** Laid-out content, measured from the start corner of the content box. */
export interface Content {
  readonly children: readonly LogicalChild[];
  /** The automatic block size of the content box. */
  readonly blockSize: number;
  /** The size of the content box, where the content overrules the frame, as a table's does. */
  readonly usedSize?: LogicalSize;
  readonly firstBaseline?: number;
  readonly lastBaseline?: number;
  readonly flow?: FlowOutput;
  readonly table?: TableDetail;
  readonly grid?: PerAxis<UsedTracks>;
  /** The containing block of an out-of-flow descendant, where that is not the padding box. */
  containingBlockOf?(box: Box): LogicalRect | undefined;
}

/** One way to lay out the inside of a box. Margins, borders, padding and sizing are the same for all. */
export interface FormattingContext<B extends Box = Box> {
  /** Of the content box. Its block size is given where definite, since images with a ratio may depend on it. */
  contentSizes(box: B, definiteBlockSize: number | undefined, context: LayoutContext): IntrinsicSizes;
  layout(box: B, frame: Frame, space: ConstraintSpace, context: LayoutContext): Content;
}

export function moveBaseline(baseline: number | undefined, shift: number): number | undefined {
  return baseline === undefined ? undefined : baseline + shift;
}

/** The content, with its baselines, moved along the block axis. */
export function moveContent(content: Content, shift: number): Content {
  if (shift === 0) return content;
  return {
    ...content,
    children: content.children.map((child) => ({ ...child, blockOffset: child.blockOffset + shift })),
    firstBaseline: moveBaseline(content.firstBaseline, shift),
    lastBaseline: moveBaseline(content.lastBaseline, shift),
  };
}
