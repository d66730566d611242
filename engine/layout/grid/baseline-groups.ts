import { selfAlignmentIn } from '../alignment/align.ts';
import type { Axis } from '../alignment/axis.ts';
import { baselinePreference, sharedBaseline, type SharedBaseline } from '../alignment/baselines.ts';
import type { Item, ItemAxis } from '../alignment/item.ts';
import { fixedBreadth, type Span } from './explicit-grid.ts';
import type { Grid } from './placed-grid.ts';
import { isSubgridded } from './subgrid.ts';
import { trackSizeAt } from './tracks.ts';

/** An item's part in the baseline-sharing group of its first or its last track. */
export interface TrackBaseline extends SharedBaseline {
  /** The grid line at that edge of its area. */
  readonly line: number;
}

/** CSS Grid §11.6: a size that depends on a track that depends on the item would make its baseline cyclic. */
function isCyclic(grid: Grid, along: ItemAxis, span: Span): boolean {
  if (![along.size, along.min, along.max].some((value) => typeof value === 'object')) return false;
  const { size } = grid[along.axis].room;
  for (let i = span.start; i < span.end; i++) {
    const { min, max } = trackSizeAt(grid, along.axis, i);
    if (fixedBreadth(min, size) === undefined || fixedBreadth(max, size) === undefined) return true;
  }
  return false;
}

/** Nothing for an item that is not aligned by a baseline. */
export function trackBaseline(grid: Grid, item: Item, axis: Axis, span: Span): TrackBaseline | undefined {
  const along = item[axis];
  const preference = baselinePreference(selfAlignmentIn(grid.box, item.style, axis), along);
  if (!preference || isSubgridded(item.box, grid.mode, axis) || isCyclic(grid, along, span)) return undefined;
  const { edge, distance } = sharedBaseline(item, along, item.layout(), preference);
  return { edge, distance, line: span[edge] };
}

/** The baseline-sharing groups along one axis. */
export class BaselineGroups {
  private readonly distances = { start: new Map<number, number>(), end: new Map<number, number>() };

  constructor(members: readonly (TrackBaseline | undefined)[]) {
    for (const member of members) {
      if (member) this.distances[member.edge].set(member.line, Math.max(this.distanceOf(member), member.distance));
    }
  }

  /** The baselines that are shared at the lines of a span. */
  within(span: Span): TrackBaseline[] {
    const baselines: TrackBaseline[] = [];
    for (const edge of ['start', 'end'] as const) {
      for (let line = span.start; line <= span.end; line++) {
        const distance = this.distances[edge].get(line);
        if (distance !== undefined) baselines.push({ edge, line, distance });
      }
    }
    return baselines;
  }

  /** From the line to the baseline that a member's group shares. */
  distanceOf({ edge, line }: TrackBaseline): number {
    return this.distances[edge].get(line) ?? -Infinity;
  }
}
