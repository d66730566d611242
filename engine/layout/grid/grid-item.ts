import { gapOf, selfAlignmentIn } from '../alignment/align.ts';
import { perAxis, type Axis } from '../alignment/axis.ts';
import { isInlineSizeTransferred } from '../alignment/definiteness.ts';
import { Item, type ItemAxis } from '../alignment/item.ts';
import { fixedBreadth, type Span } from './explicit-grid.ts';
import type { Grid, GridItem } from './placed-grid.ts';
import { isSubgridded, subgridOf } from './subgrid.ts';
import { areaSize, trackSizeAt } from './tracks.ts';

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

/** CSS Grid §6.2. Under `normal`, a replaced item keeps its size, and one with a ratio is sized like a block. */
function stretch(grid: Grid, item: Item, along: ItemAxis): void {
  const { available, axis } = along;
  if (available === undefined) return;
  if (isSubgridded(item.box, grid.mode, axis)) {
    along.fixed = Math.max(along.inset, available - along.margins);
    return;
  }
  if (along.size !== 'auto' || along.isStartAuto || along.isEndAuto) return;
  const { keyword } = selfAlignmentIn(grid.box, item.style, axis);
  if (keyword === 'stretch' || (keyword === 'normal' && !item.hasRatio)) item.stretch(along, available);
  else if (keyword === 'normal') along.fills = item.box.kind !== 'replaced';
}
