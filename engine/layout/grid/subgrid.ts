import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { isSizeContainer } from '../../style/cascade/containers.ts';
import { gapOf } from '../alignment/align.ts';
import { otherAxis, perAxis, startSide, type Axis, type PerAxis } from '../alignment/axis.ts';
import type { Item, ItemAxis } from '../alignment/item.ts';
import type { Box } from '../box.ts';
import { isContained } from '../containment.ts';
import { toLayoutUnit } from '../edges.ts';
import type { TrackBaseline } from './baseline-groups.ts';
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
  readonly baselines: readonly TrackBaseline[];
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

/** A box that has to establish an independent formatting context is no subgrid. */
export function isSubgridded(child: Box, parent: FlowMode, axis: Axis): boolean {
  if (child.kind !== 'grid' || !templateOf(child.style, ownAxis(child, parent, axis)).isSubgrid) return false;
  return !isContained(child, 'layout') && !isContained(child, 'paint') && !isSizeContainer(child.style);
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
  return {
    inline,
    block,
    key: JSON.stringify([inline, block].map((each) => each && [each.count, each.tracks, each.baselines])),
  };
}

/** Converts between a parent's lines along one of its axes and a subgrid's, which may run the other way. */
export class SubgridMapping {
  private readonly isOpposed: boolean;
  private readonly along: ItemAxis;
  private readonly halfGap: number;

  constructor(
    parent: Grid,
    item: Item,
    axis: Axis,
    private readonly area: Span,
    gap: number,
  ) {
    const { mode } = parent;
    this.isOpposed = startSide(flowMode(item.style), ownAxis(item.box, mode, axis)) !== startSide(mode, axis);
    this.along = item[axis];
    this.halfGap = toLayoutUnit((gap - gapBetweenTracks(parent, axis)) / 2);
  }

  /** What the subgrid takes from the track beside a line of the parent: its own edge, or half its extra gap. */
  insetAt(edge: keyof Span, line: number): number {
    const { marginStart, marginEnd, inset, insetStart } = this.along;
    if (line !== this.area[edge]) return this.halfGap;
    return edge === 'start' ? marginStart + insetStart : marginEnd + inset - insetStart;
  }

  lineInSubgrid(line: number): number {
    return this.isOpposed ? this.area.end - line : line - this.area.start;
  }

  spanInParent(span: Span): Span {
    return { start: this.lineInParent(span[this.turn('start')]), end: this.lineInParent(span[this.turn('end')]) };
  }

  baselineInParent(baseline: TrackBaseline): TrackBaseline {
    const [edge, line] = [this.turn(baseline.edge), this.lineInParent(baseline.line)];
    return { edge, line, distance: baseline.distance + this.insetAt(edge, line) };
  }

  baselineInSubgrid({ edge, line, distance }: TrackBaseline): TrackBaseline {
    return { edge: this.turn(edge), line: this.lineInSubgrid(line), distance: distance - this.insetAt(edge, line) };
  }

  tracksInSubgrid(tracks: Tracks, gap: number, contentSize: number): Tracks {
    const { start, end } = this.area;
    const origin = tracks.starts[start]! + this.insetAt('start', start);
    const starts = tracks.starts.slice(start, end).map((at, i) => at - origin + this.insetAt('start', start + i));
    const ends = tracks.ends
      .slice(start, end)
      .map((at) => at - origin - this.halfGap)
      .with(-1, contentSize);
    const mirror = (edges: readonly number[]): number[] => edges.map((at) => contentSize - at).reverse();
    return this.isOpposed ? { starts: mirror(ends), ends: mirror(starts), gap } : { starts, ends, gap };
  }

  private lineInParent(line: number): number {
    return this.isOpposed ? this.area.end - line : this.area.start + line;
  }

  private turn(edge: keyof Span): keyof Span {
    return this.isOpposed === (edge === 'start') ? 'end' : 'start';
  }
}

function inheritNames(grid: Grid, axis: Axis, span: Span, mapping: SubgridMapping): LineNames {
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
  return new Map([...names].map(([name, lines]) => [name, lines.map((line) => mapping.lineInSubgrid(line + leading))]));
}

function inheritAxis(grid: Grid, { box, area }: GridItem, item: Item, axis: Axis): InheritedAxis {
  const { tracks, baselines } = grid[axis];
  const span = area[axis];
  const own = ownAxis(box, grid.mode, axis);
  const { available, margins, inset } = item[axis];
  const contentSize = available === undefined ? undefined : Math.max(0, available - margins - inset);
  const isGapNormal = (own === 'inline' ? box.style.columnGap : box.style.rowGap) === 'normal';
  const gap = isGapNormal ? gapBetweenTracks(grid, axis) : gapOf(box.style, own, contentSize);
  const mapping = new SubgridMapping(grid, item, axis, span, gap);
  return {
    count: span.end - span.start,
    lineNames: inheritNames(grid, axis, span, mapping),
    gap,
    tracks: tracks && contentSize !== undefined ? mapping.tracksInSubgrid(tracks, gap, contentSize) : undefined,
    baselines: (baselines?.within(span) ?? []).map((baseline) => mapping.baselineInSubgrid(baseline)),
  };
}
