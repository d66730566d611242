import { isFlex, type TrackBreadth, type TrackSize } from '../../style/values/track-list.ts';
import type { Distribution } from '../alignment/align.ts';
import type { Axis } from '../alignment/axis.ts';
import { toLayoutUnit } from '../edges.ts';
import { fixedBreadth, type ExplicitGrid, type Span } from './explicit-grid.ts';
import type { Grid } from './placed-grid.ts';

type SizingFunction = number | 'auto' | 'min-content' | 'max-content';

/** A track while it is being sized (CSS Grid §12.2). */
export interface Track {
  readonly min: SizingFunction;
  readonly max: SizingFunction | 'flex';
  readonly flexFactor: number;
  /** The argument of `fit-content()`, or infinity. */
  readonly fitContent: number;
  readonly isCollapsed: boolean;
  baseSize: number;
  growthLimit: number;
  isInfinitelyGrowable: boolean;
}

/** Where sized tracks lie, from the start of the content box. */
export interface Tracks {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  readonly gap: number;
}

/** What a grid container's fragment keeps of one axis. */
export interface UsedTracks {
  readonly explicit: ExplicitGrid;
  /** How many implicit tracks come before the explicit grid. */
  readonly leading: number;
  readonly tracks: Tracks;
  readonly isSubgridded: boolean;
}

export function areaSize({ starts, ends }: Tracks, { start, end }: Span): number {
  return Math.max(0, ends[end - 1]! - starts[start]!);
}

/** CSS Grid §7.6: the pattern of implicit sizes repeats forwards after the sized tracks, and backwards before them. */
export function trackSizeAt(grid: Grid, axis: Axis, index: number): TrackSize {
  const { explicit, leading } = grid[axis];
  const pattern = axis === 'inline' ? grid.box.style.gridAutoColumns : grid.box.style.gridAutoRows;
  const track = index - leading;
  return explicit.sizes[track] ?? pattern.at((track < 0 ? track : track - explicit.sizes.length) % pattern.length)!;
}

/** CSS Grid §7.2.3.2: the tracks of `repeat(auto-fit)` that no item is in. */
export function collapsedTracks(grid: Grid, axis: Axis): Set<number> {
  const { explicit, leading } = grid[axis];
  const empty = new Set<number>();
  if (!explicit.autoFit) return empty;
  for (let i = explicit.autoFit.start; i < explicit.autoFit.end; i++) empty.add(i + leading);
  for (const { area } of grid.items) {
    for (let i = area[axis].start; i < area[axis].end && empty.size > 0; i++) empty.delete(i);
  }
  return empty;
}

/** CSS Grid §12.4. A percentage of an indefinite size is `auto`. */
export function initializeTracks(grid: Grid, axis: Axis, available: number | undefined): Track[] {
  const collapsed = collapsedTracks(grid, axis);
  const resolve = (breadth: TrackBreadth): SizingFunction =>
    typeof breadth === 'string' ? breadth : (fixedBreadth(breadth, available) ?? 'auto');
  return Array.from({ length: grid[axis].count }, (_, i): Track => {
    const size = trackSizeAt(grid, axis, i);
    const isCollapsed = collapsed.has(i);
    const min = isCollapsed ? 0 : resolve(size.min);
    const wantedMax = isFlex(size.max) ? 'flex' : resolve(size.max);
    const max = isCollapsed ? 0 : wantedMax;
    const baseSize = typeof min === 'number' ? min : 0;
    return {
      min,
      max,
      flexFactor: isFlex(size.max) ? size.max.fr : 0,
      fitContent: size.limit === undefined ? Infinity : (fixedBreadth(size.limit, available) ?? Infinity),
      isCollapsed,
      baseSize,
      growthLimit: typeof max === 'number' ? Math.max(baseSize, max) : Infinity,
      isInfinitelyGrowable: false,
    };
  });
}

/** The base sizes with the gaps between them. Those beside a collapsed track collapse with it. */
export function totalSize(tracks: readonly Track[], gap: number): number {
  let total = 0;
  let count = 0;
  for (const track of tracks) {
    total += track.baseSize;
    if (!track.isCollapsed) count++;
  }
  return total + gap * Math.max(0, count - 1);
}

export function positionTracks(tracks: readonly Track[], gap: number, { offset, between }: Distribution): Tracks {
  const starts: number[] = [];
  const ends: number[] = [];
  let position = offset;
  let gutter = 0;
  for (const track of tracks) {
    if (!track.isCollapsed) {
      position += gutter;
      gutter = gap + between;
    }
    starts.push(toLayoutUnit(position));
    ends.push(toLayoutUnit((position += track.baseSize)));
  }
  return { starts, ends, gap };
}
