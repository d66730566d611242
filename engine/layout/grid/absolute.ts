import type { LogicalRect } from '../../geometry/logical.ts';
import { alignmentEdge, selfAlignmentIn } from '../alignment/align.ts';
import { perAxis, type Axis, type PerAxis } from '../alignment/axis.ts';
import type { Box } from '../box.ts';
import type { Frame, LogicalChild } from '../formatting-context.ts';
import { placeholderIn } from '../placement.ts';
import { containingBlockReason } from '../positioned/containing-block.ts';
import type { Span } from './explicit-grid.ts';
import { gridLinesOf, resolveLines } from './lines.ts';
import type { Grid } from './placed-grid.ts';

/** The offsets of a box's two lines. Nothing for `auto`, and for a line that the grid does not have. */
function lineOffsets(box: Box, grid: Grid, axis: Axis): Partial<Span> {
  const { explicit, leading, count, tracks } = grid[axis];
  const span = resolveLines(box.style, axis, explicit);
  if (typeof span === 'number') return {};
  const { starts, ends } = tracks!;
  const lines = gridLinesOf(box.style, axis);
  const [start, end] = [span.start + leading, span.end + leading];
  const exists = (line: number): boolean => line >= 0 && line <= count;
  return {
    start: lines.start !== 'auto' && exists(start) ? (starts[start] ?? ends.at(-1) ?? 0) : undefined,
    end: lines.end !== 'auto' && exists(end) ? (ends[end - 1] ?? starts[0] ?? 0) : undefined,
  };
}

/** CSS Grid §10.1: the grid area of an absolutely positioned box, which reaches the padding edge by default. */
export function absoluteArea(box: Box, grid: Grid, { padding }: Frame, size: PerAxis<number>): LogicalRect {
  const { inline, block } = perAxis((axis) => {
    const { start = -padding[`${axis}Start`], end = size[axis] + padding[`${axis}End`] } = lineOffsets(box, grid, axis);
    return { offset: start, size: Math.max(0, end - start) };
  });
  return { inlineOffset: inline.offset, blockOffset: block.offset, inlineSize: inline.size, blockSize: block.size };
}

/** CSS Grid §10.2: a child is aligned in its grid area if the grid is its containing block, and else in the content box. */
export function staticPosition(child: Box, grid: Grid, frame: Frame, size: PerAxis<number>): LogicalChild {
  const { mode } = grid;
  const { style } = child;
  const area = containingBlockReason(grid.box, style.position)
    ? absoluteArea(child, grid, frame, size)
    : { inlineSize: size.inline, blockSize: size.block };
  const edges = perAxis((axis) => alignmentEdge(selfAlignmentIn(grid.box, style, axis).keyword, { mode, axis }, style));
  return placeholderIn(child, mode, area, edges);
}
