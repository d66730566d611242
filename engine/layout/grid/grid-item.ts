import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Alignment } from '../../style/properties/alignment.ts';
import { gapOf, selfAlignment } from '../alignment/align.ts';
import { perAxis, type Axis } from '../alignment/axis.ts';
import { baselinePreference, sharedBaseline, type SharedBaseline } from '../alignment/baselines.ts';
import { isInlineSizeTransferred } from '../alignment/definiteness.ts';
import { Item, type ItemAxis } from '../alignment/item.ts';
import { fixedBreadth, type Span } from './explicit-grid.ts';
import type { Grid, GridItem } from './placed-grid.ts';
import { isSubgridded, subgridOf } from './subgrid.ts';
import { areaSize, trackSizeAt } from './tracks.ts';

export function selfAlignmentOf(style: ComputedStyle, grid: Grid, axis: Axis): Alignment {
  const container = grid.box.style;
  return axis === 'inline'
    ? selfAlignment(style.justifySelf, container.justifyItems)
    : selfAlignment(style.alignSelf, container.alignItems);
}

/** CSS Grid §12.1: before they are sized, tracks count for their maximums if all of those are definite. */
function estimatedSize(grid: Grid, axis: Axis, span: Span): number | undefined {
  const { tracks, room } = grid[axis];
  if (tracks) return areaSize(tracks, span);
  let size = gapOf(grid.box.style, axis, room.size) * (span.end - span.start - 1);
  for (let i = span.start; i < span.end; i++) {
    const max = grid.subgrid?.[axis] ? undefined : fixedBreadth(trackSizeAt(grid, axis, i).max, room.size);
    if (max === undefined) return undefined;
    size += max;
  }
  return size;
}

/** The item in its grid area, stretched where it should be. The area is indefinite along an axis that is being sized. */
export function itemInArea(grid: Grid, gridItem: GridItem, sizing?: Axis): Item {
  const { box, area } = gridItem;
  const size = perAxis((axis) => (axis === sizing ? undefined : estimatedSize(grid, axis, area[axis])));
  const item = new Item(box, grid.mode, size, grid.context);
  item.subgrid = subgridOf(grid, gridItem, item);
  if (gridItem.measured) item.reuse(gridItem.measured);
  gridItem.measured = item;
  const [ownInline, ownBlock] = item.inline.isOwnInline ? [item.inline, item.block] : [item.block, item.inline];
  stretch(grid, item, ownInline);
  if (sizing !== ownInline.axis || item.hasRatio || isInlineSizeTransferred(box)) stretch(grid, item, ownBlock);
  return item;
}

/** §6.2. Under `normal`, a replaced item keeps its size, and one with a ratio is sized like a block. */
function stretch(grid: Grid, item: Item, along: ItemAxis): void {
  const { available, axis } = along;
  if (available === undefined) return;
  if (isSubgridded(item.box, grid.mode, axis)) {
    along.fixed = Math.max(along.inset, available - along.margins);
    return;
  }
  if (along.size !== 'auto' || along.isStartAuto || along.isEndAuto) return;
  const { keyword } = selfAlignmentOf(item.style, grid, axis);
  if (keyword === 'stretch' || (keyword === 'normal' && !item.hasRatio)) item.stretch(along, available);
  else if (keyword === 'normal') along.fills = !item.box.replaced;
}

export interface BaselineAlignment extends SharedBaseline {
  /** The largest distance in the item's baseline-sharing group. */
  readonly groupDistance: number;
}

/** §11.6: a size that depends on a track that depends on the item would make its baseline cyclic. */
function isCyclic(grid: Grid, { area }: GridItem, along: ItemAxis): boolean {
  if (![along.size, along.min, along.max].some((value) => typeof value === 'object')) return false;
  const { start, end } = area[along.axis];
  for (let i = start; i < end; i++) {
    const { min, max } = trackSizeAt(grid, along.axis, i);
    const { size } = grid[along.axis].room;
    if (fixedBreadth(min, size) === undefined || fixedBreadth(max, size) === undefined) return true;
  }
  return false;
}

/** The baseline alignment of each item that has one. Items share a baseline in their first or their last track. */
export function alignBaselines(grid: Grid, items: readonly Item[], axis: Axis): (BaselineAlignment | undefined)[] {
  const groups = { start: new Map<number, number>(), end: new Map<number, number>() };
  const lineOf = (index: number, { edge }: SharedBaseline): number => grid.items[index]!.area[axis][edge];
  const baselines = items.map((item, i) => {
    const preference = baselinePreference(selfAlignmentOf(item.style, grid, axis), item[axis]);
    if (!preference || isSubgridded(item.box, grid.mode, axis) || isCyclic(grid, grid.items[i]!, item[axis]))
      return undefined;
    const baseline = sharedBaseline(item, item[axis], item.layout(), preference);
    const [group, line] = [groups[baseline.edge], lineOf(i, baseline)];
    group.set(line, Math.max(group.get(line) ?? -Infinity, baseline.distance));
    return baseline;
  });
  return baselines.map(
    (baseline, i) => baseline && { ...baseline, groupDistance: groups[baseline.edge].get(lineOf(i, baseline))! },
  );
}
