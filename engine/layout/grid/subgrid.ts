import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { gapOf } from '../alignment/align.ts';
import { otherAxis, perAxis, startSide, type Axis, type PerAxis } from '../alignment/axis.ts';
import type { Item } from '../alignment/item.ts';
import type { Box } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import { LARGEST_LINE, templateOf, type LineNames, type Span } from './explicit-grid.ts';
import { gridLinesOf } from './lines.ts';
import type { Grid, GridItem } from './placed-grid.ts';
import type { Tracks } from './tracks.ts';

/** The part of its parent's grid that a subgrid adopts along one axis (CSS Grid §9). */
interface InheritedAxis {
  readonly count: number;
  readonly lineNames: LineNames;
  readonly gap: number;
  /** Nothing until the parent has sized them. */
  readonly tracks: Tracks | undefined;
}

/** What a grid tells a subgrid, in the subgrid's own axes. */
export interface Subgrid extends PerAxis<InheritedAxis | undefined> {
  /** Equal where the tracks are, for the layout cache. */
  readonly key: string;
}

/** A child's own name for an axis of its parent, and the other way round. */
export function ownAxis(child: Box, parent: FlowMode, axis: Axis): Axis {
  return flowMode(child.style).isHorizontal === parent.isHorizontal ? axis : otherAxis(axis);
}

/** Whether a child counts its lines from the other end of its parent's axis. */
export function isOpposed(child: Box, parent: FlowMode, axis: Axis): boolean {
  return startSide(flowMode(child.style), ownAxis(child, parent, axis)) !== startSide(parent, axis);
}

export function isSubgridded(child: Box, parent: FlowMode, axis: Axis): boolean {
  return child.kind === 'grid' && templateOf(child.style, ownAxis(child, parent, axis)).isSubgrid;
}

/** A subgrid with no span or lines of its own spans as many tracks as its list of line names implies. */
export function subgridSpan(child: Box, parent: FlowMode, axis: Axis): number | undefined {
  if (!isSubgridded(child, parent, axis)) return undefined;
  const { start, end } = gridLinesOf(child.style, axis);
  if (start !== 'auto' || end !== 'auto') return undefined;
  const lines = templateOf(child.style, ownAxis(child, parent, axis)).entries.reduce((count, entry) => {
    if (entry.kind !== 'repeat') return count + 1;
    return typeof entry.count === 'number' ? count + entry.count * entry.entries.length : count;
  }, 0);
  return clamp(lines - 1, 1, LARGEST_LINE);
}

export function gapBetweenTracks(grid: Grid, axis: Axis): number {
  return grid.subgrid?.[axis]?.gap ?? grid[axis].tracks?.gap ?? gapOf(grid.box.style, axis, grid[axis].room.size);
}

/** Nothing for an item that is no subgrid. */
export function subgridOf(grid: Grid, gridItem: GridItem, item: Item): Subgrid | undefined {
  const { box } = gridItem;
  if (box.kind !== 'grid') return undefined;
  const { inline, block } = perAxis((own) => {
    const axis = ownAxis(box, grid.mode, own);
    return isSubgridded(box, grid.mode, axis) ? inheritAxis(grid, gridItem, item, axis) : undefined;
  });
  if (!inline && !block) return undefined;
  return { inline, block, key: JSON.stringify([inline, block].map((each) => each && [each.count, each.tracks])) };
}

function inheritNames(grid: Grid, axis: Axis, span: Span, opposed: boolean): LineNames {
  const { explicit, leading } = grid[axis];
  const [start, end] = [span.start - leading, span.end - leading];
  const names = new Map(
    [...explicit.lineNames].map(([name, lines]) => [name, lines.filter((line) => line >= start && line <= end)]),
  );
  // A named area that the subgrid only overlaps begins or ends at the subgrid's edge.
  const { gridTemplateAreas } = grid.box.style;
  for (const [name, { row, column }] of gridTemplateAreas === 'none' ? [] : gridTemplateAreas.areas) {
    const area = axis === 'inline' ? column : row;
    if (area.start >= end || area.end <= start) continue;
    names.get(`${name}-start`)!.push(Math.max(area.start, start));
    names.get(`${name}-end`)!.push(Math.min(area.end, end));
  }
  return new Map([...names].map(([name, lines]) => [name, lines.map((line) => (opposed ? end - line : line - start))]));
}

function inheritAxis(grid: Grid, { box, area }: GridItem, item: Item, axis: Axis): InheritedAxis {
  const { tracks } = grid[axis];
  const { start, end } = area[axis];
  const own = ownAxis(box, grid.mode, axis);
  const opposed = isOpposed(box, grid.mode, axis);

  const lineNames = inheritNames(grid, axis, area[axis], opposed);
  const parentGap = gapBetweenTracks(grid, axis);
  const isGapNormal = (own === 'inline' ? box.style.columnGap : box.style.rowGap) === 'normal';
  const along = item[axis];
  const contentSize =
    along.available === undefined ? undefined : Math.max(0, along.available - along.margins - along.inset);
  const gap = isGapNormal ? parentGap : gapOf(box.style, own, contentSize);
  if (!tracks || contentSize === undefined) return { count: end - start, lineNames, gap, tracks: undefined };

  // Its edges come out of the outer tracks, and half the difference of the gaps out of the inner ones.
  const origin = tracks.starts[start]! + along.marginStart + along.insetStart;
  const half = toLayoutUnit((gap - parentGap) / 2);
  const starts = tracks.starts.slice(start, end).map((at, i) => (i === 0 ? 0 : at - origin + half));
  const ends = tracks.ends.slice(start, end).map((at, i) => (i === end - start - 1 ? contentSize : at - origin - half));
  const mirror = (edges: readonly number[]): number[] => edges.map((at) => contentSize - at).reverse();
  return {
    count: end - start,
    lineNames,
    gap,
    tracks: opposed ? { starts: mirror(ends), ends: mirror(starts), gap } : { starts, ends, gap },
  };
}
