import { flowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { gapOf } from '../alignment/align.ts';
import { perAxis, type Axis } from '../alignment/axis.ts';
import { hasRatio, isInlineSizeTransferred } from '../alignment/definiteness.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import type { Content, FormattingContext, Frame, IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { hasRules, layoutRules } from '../gaps/rules.ts';
import { preferredRatio } from '../ratio.ts';
import { ownLimits } from '../size-values.ts';
import { usedBlockSize } from '../sizing.ts';
import type { ConstraintSpace } from '../space.ts';
import { absoluteArea, staticPosition } from './absolute.ts';
import { gridBaseline, layoutItems } from './align-items.ts';
import { contributorsOf } from './contributors.ts';
import { gridGaps } from './gaps.ts';
import { placeGrid, type Grid } from './placed-grid.ts';
import { alignTracks, sizeTracks, type Available } from './track-sizing.ts';
import { totalSize, trackSizeAt, type Track } from './tracks.ts';

export const gridContext: FormattingContext = { contentSizes, layout };

function extentOf(grid: Grid, axis: Axis, tracks: readonly Track[], size?: number): number {
  return toLayoutUnit(totalSize(tracks, gapOf(grid.box.style, axis, size)));
}

/** Returns the size of the columns with their gaps. */
function sizeColumns(grid: Grid, available: Available): number {
  if (grid.subgrid?.inline?.tracks) return grid.subgrid.inline.tracks.ends.at(-1)!;
  const columns = sizeTracks(grid, 'inline', contributorsOf(grid, 'inline'), available);
  const extent = extentOf(grid, 'inline', columns);
  grid.inline.tracks = alignTracks(grid, 'inline', columns, typeof available === 'number' ? available : extent);
  return extent;
}

/** Whether some row, or the gap, is a share of the container's size. */
function hasRelativeRows(grid: Grid): boolean {
  for (let i = 0; i < grid.block.count; i++) {
    const { min, max, limit } = trackSizeAt(grid, 'block', i);
    if (typeof min === 'object' || typeof max === 'object' || typeof limit === 'object') return true;
  }
  return typeof grid.box.style.rowGap === 'object';
}

/**
 * Returns the automatic block size. Where the size is indefinite, the rows are sized once to find it, and again in the
 * size that the container then takes (CSS Grid §5.2, §7.2.1).
 */
function sizeRows(grid: Grid, usedSize: (extent: number) => number): number {
  if (grid.subgrid?.block?.tracks) return grid.subgrid.block.tracks.ends.at(-1)!;
  const { room } = grid.block;
  const items = contributorsOf(grid, 'block');
  let rows = sizeTracks(grid, 'block', items, room.size ?? 'max-content');
  const extent = extentOf(grid, 'block', rows, room.size);
  const size = usedSize(extent);
  if (room.size === undefined && (size > extent || hasRelativeRows(grid))) {
    rows = sizeTracks(grid, 'block', items, size);
  }
  grid.block.tracks = alignTracks(grid, 'block', rows, size);
  return extent;
}

/** CSS Grid §12.1, step 3: whether some item's inline contribution may have changed now that the rows are sized. */
function columnsDependOnRows({ items, mode }: Grid): boolean {
  return items.some(
    ({ box }) =>
      flowMode(box.style).isHorizontal !== mode.isHorizontal || hasRatio(box) || isInlineSizeTransferred(box),
  );
}

/** CSS Grid §5.2: the sum of the columns under a min-content and a max-content constraint. */
function contentSizes(box: Box, blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
  const mode = flowMode(box.style);
  const block = { size: blockSize, ...ownLimits(box, !mode.isHorizontal) };
  const { min: ownMin, max } = ownLimits(box, mode.isHorizontal);
  // A minimum that comes through the ratio counts for the number of repetitions too.
  const inline = { size: undefined, min: Math.max(ownMin, block.min * (preferredRatio(box, mode) ?? 0)), max };
  const grid = placeGrid(box, { inline, block }, undefined, context);
  const under = (constraint: Available): number => {
    grid.block.tracks = undefined;
    const extent = sizeColumns(grid, constraint);
    if (!columnsDependOnRows(grid)) return extent;
    sizeRows(grid, (rows) => blockSize ?? clamp(rows, block.min, block.max));
    return sizeColumns(grid, constraint);
  };
  const min = under('min-content');
  return { min, max: Math.max(min, under('max-content')) };
}

/** CSS Grid §12: the grid layout algorithm. */
function layout(box: Box, frame: Frame, space: ConstraintSpace, context: LayoutContext): Content {
  const rooms = {
    inline: { size: frame.inlineSize, min: 0, max: Infinity },
    block: { size: frame.definiteBlockSize, min: frame.minBlockSize, max: frame.maxBlockSize },
  };
  const grid = placeGrid(box, rooms, space.subgrid, context);
  sizeColumns(grid, frame.inlineSize);
  const blockSize = sizeRows(grid, (extent) => usedBlockSize(frame, extent));
  const size = { inline: frame.inlineSize, block: usedBlockSize(frame, blockSize) };
  if (columnsDependOnRows(grid)) {
    sizeColumns(grid, frame.inlineSize);
    sizeRows(grid, () => size.block);
  }

  const items = layoutItems(grid);
  let next = 0;
  const children = grid.children.map((child) =>
    isPositionedOutOfFlow(child) ? staticPosition(child, grid, frame, size) : items[next++]!,
  );
  return {
    children: hasRules(box.style) ? layoutRules(box, gridGaps(grid), frame, context).concat(children) : children,
    blockSize,
    firstBaseline: gridBaseline(grid, items, 'first'),
    lastBaseline: gridBaseline(grid, items, 'last'),
    grid: perAxis((axis) => {
      const { explicit, leading, tracks } = grid[axis];
      return { explicit, leading, tracks: tracks!, isSubgridded: grid.subgrid?.[axis] !== undefined };
    }),
    containingBlockOf: (descendant) => absoluteArea(descendant, grid, frame, size),
  };
}
