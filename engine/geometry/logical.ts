import { NO_EDGES, rect, type Edges, type Rect, type Side, type Size } from './rect.ts';

export type WritingMode = 'horizontal-tb' | 'vertical-rl' | 'vertical-lr' | 'sideways-rl' | 'sideways-lr';
export type Direction = 'ltr' | 'rtl';
export type LogicalSide = 'inlineStart' | 'inlineEnd' | 'blockStart' | 'blockEnd';
export type LogicalEdges<T = number> = Readonly<Record<LogicalSide, T>>;

/** The physical side behind each logical one (CSS Writing Modes §6.4). There is one object for each mode. */
export interface FlowMode extends LogicalEdges<Side> {
  readonly writingMode: WritingMode;
  readonly direction: Direction;
  readonly isHorizontal: boolean;
}

export interface LogicalSize {
  readonly inlineSize: number;
  readonly blockSize: number;
}

export interface LogicalRect extends LogicalSize {
  readonly inlineOffset: number;
  readonly blockOffset: number;
}

export const NO_LOGICAL_EDGES: LogicalEdges = { inlineStart: 0, inlineEnd: 0, blockStart: 0, blockEnd: 0 };
export const OPPOSITE: Edges<Side> = { top: 'bottom', right: 'left', bottom: 'top', left: 'right' };

function modes(writingMode: WritingMode, blockStart: Side, lineLeft: Side): Record<Direction, FlowMode> {
  const mode = (direction: Direction, inlineStart: Side): FlowMode => ({
    writingMode,
    direction,
    isHorizontal: blockStart === 'top',
    inlineStart,
    inlineEnd: OPPOSITE[inlineStart],
    blockStart,
    blockEnd: OPPOSITE[blockStart],
  });
  return { ltr: mode('ltr', lineLeft), rtl: mode('rtl', OPPOSITE[lineLeft]) };
}

const MODES: Record<WritingMode, Record<Direction, FlowMode>> = {
  'horizontal-tb': modes('horizontal-tb', 'top', 'left'),
  'vertical-rl': modes('vertical-rl', 'right', 'top'),
  'vertical-lr': modes('vertical-lr', 'left', 'top'),
  'sideways-rl': modes('sideways-rl', 'right', 'top'),
  'sideways-lr': modes('sideways-lr', 'left', 'bottom'),
};

export function flowMode(style: { readonly writingMode: WritingMode; readonly direction: Direction }): FlowMode {
  return MODES[style.writingMode][style.direction];
}

export function toLogicalEdges<T>(edges: Edges<T>, mode: FlowMode): LogicalEdges<T> {
  if (mode.inlineStart === 'left') {
    return { inlineStart: edges.left, inlineEnd: edges.right, blockStart: edges.top, blockEnd: edges.bottom };
  }
  return {
    inlineStart: edges[mode.inlineStart],
    inlineEnd: edges[mode.inlineEnd],
    blockStart: edges[mode.blockStart],
    blockEnd: edges[mode.blockEnd],
  };
}

export function toPhysicalEdges<T>(
  { inlineStart, inlineEnd, blockStart, blockEnd }: LogicalEdges<T>,
  mode: FlowMode,
): Edges<T> {
  const edges = { top: blockStart, right: inlineEnd, bottom: blockEnd, left: inlineStart };
  if (mode.inlineStart === 'left') return edges;
  edges[mode.inlineStart] = inlineStart;
  edges[mode.inlineEnd] = inlineEnd;
  edges[mode.blockStart] = blockStart;
  edges[mode.blockEnd] = blockEnd;
  return edges;
}

/** Most boxes have no border, and many no margin or padding: these share one object. */
export function toSharedEdges(edges: LogicalEdges, mode: FlowMode): Edges {
  const isEmpty = !edges.inlineStart && !edges.inlineEnd && !edges.blockStart && !edges.blockEnd;
  return isEmpty ? NO_EDGES : toPhysicalEdges(edges, mode);
}

export function inlineSum(edges: LogicalEdges): number {
  return edges.inlineStart + edges.inlineEnd;
}

export function blockSum(edges: LogicalEdges): number {
  return edges.blockStart + edges.blockEnd;
}

export function inlineSizeOf(size: Size, mode: FlowMode): number {
  return mode.isHorizontal ? size.width : size.height;
}

export function blockSizeOf(size: Size, mode: FlowMode): number {
  return mode.isHorizontal ? size.height : size.width;
}

export function toPhysicalSize(inlineSize: number, blockSize: number, mode: FlowMode): Size {
  return mode.isHorizontal ? { width: inlineSize, height: blockSize } : { width: blockSize, height: inlineSize };
}

/** A rectangle measured from the start corner of `container`, measured from its top left instead. */
export function toPhysicalRect(r: LogicalRect, mode: FlowMode, container: Size): Rect {
  const isReversed = mode.inlineStart === 'right' || mode.inlineStart === 'bottom';
  const inline = isReversed ? inlineSizeOf(container, mode) - r.inlineOffset - r.inlineSize : r.inlineOffset;
  if (mode.isHorizontal) return rect(inline, r.blockOffset, r.inlineSize, r.blockSize);
  const x = mode.blockStart === 'right' ? container.width - r.blockOffset - r.blockSize : r.blockOffset;
  return rect(x, inline, r.blockSize, r.inlineSize);
}

export function toLogicalRect(r: Rect, mode: FlowMode, container: Size): LogicalRect {
  const from = {
    top: r.y,
    right: container.width - r.x - r.width,
    bottom: container.height - r.y - r.height,
    left: r.x,
  };
  return {
    inlineOffset: from[mode.inlineStart],
    blockOffset: from[mode.blockStart],
    inlineSize: inlineSizeOf(r, mode),
    blockSize: blockSizeOf(r, mode),
  };
}
