import { selfAlignmentIn, selfOffset } from '../alignment/align.ts';
import { perAxis, type Axis, type PerAxis } from '../alignment/axis.ts';
import { baselineOf, baselineOffset, type BaselinePreference } from '../alignment/baselines.ts';
import type { Item } from '../alignment/item.ts';
import type { LogicalChild } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import { BaselineGroups, trackBaseline, type TrackBaseline } from './baseline-groups.ts';
import type { Span } from './explicit-grid.ts';
import { itemInArea } from './grid-item.ts';
import type { Grid } from './placed-grid.ts';

export interface PlacedItem extends LogicalChild {
  readonly fragment: BoxFragment;
  readonly area: PerAxis<Span>;
  /** The edge of its row at which it shares a baseline, if it does. */
  readonly baselineEdge: TrackBaseline['edge'] | undefined;
}

/** CSS Grid §11: from the start of the grid area to the item's border box. */
function offsetInArea(
  grid: Grid,
  item: Item,
  axis: Axis,
  fragment: BoxFragment,
  baseline: TrackBaseline | undefined,
  groups: BaselineGroups,
): number {
  const along = item[axis];
  const freeSpace = along.available! - item.sizeOf(fragment, along) - along.margins;
  if (baseline) return along.marginStart + baselineOffset(baseline, groups.distanceOf(baseline), freeSpace);
  const alignment = selfAlignmentIn(grid.box, item.style, axis);
  return along.marginStart + selfOffset(item.style, alignment, { mode: grid.mode, axis }, freeSpace);
}

/** CSS Grid §12, step 4: lays out each item in its grid area. */
export function layoutItems(grid: Grid): PlacedItem[] {
  const items = grid.items.map((gridItem) => itemInArea(grid, gridItem));
  const baselines = perAxis((axis) =>
    items.map((item, i) => trackBaseline(grid, item, axis, grid.items[i]!.area[axis])),
  );
  const groups = perAxis((axis) => {
    const shared = grid[axis].baselines?.within({ start: 0, end: grid[axis].count }) ?? [];
    return new BaselineGroups(baselines[axis].concat(shared));
  });
  return items.map((item, i) => {
    const { area } = grid.items[i]!;
    const fragment = item.layout();
    const offset = (axis: Axis): number =>
      grid[axis].tracks!.starts[area[axis].start]! +
      offsetInArea(grid, item, axis, fragment, baselines[axis][i], groups[axis]);
    return {
      fragment,
      inlineOffset: offset('inline'),
      blockOffset: offset('block'),
      containingBlock: { inlineSize: item.inline.available!, blockSize: item.block.available! },
      area,
      baselineEdge: baselines.block[i]?.edge,
    };
  });
}

/** CSS Grid §11.6: the shared baseline of the first or last row with an item in it, or else that of its first or last item. */
export function gridBaseline(
  grid: Grid,
  items: readonly PlacedItem[],
  preference: BaselinePreference,
): number | undefined {
  if (items.length === 0) return undefined;
  const [edge, sign] = preference === 'first' ? (['start', 1] as const) : (['end', -1] as const);
  const compare = (a: PlacedItem, b: PlacedItem): number =>
    sign * (a.area.block[edge] - b.area.block[edge]) ||
    Number(b.baselineEdge === edge) - Number(a.baselineEdge === edge) ||
    sign * (a.area.inline[edge] - b.area.inline[edge]) ||
    -sign;
  const { fragment, blockOffset, baselineEdge } = items.reduce((best, item) => (compare(best, item) < 0 ? best : item));
  const own = selfAlignmentIn(grid.box, fragment.box.style, 'block').keyword === 'baseline' ? 'first' : 'last';
  return blockOffset + baselineOf(fragment, baselineEdge === edge ? own : preference, grid.mode, 'block');
}
