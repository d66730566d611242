import { flowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { perAxis, type Axis } from '../alignment/axis.ts';
import type { Item, ItemAxis } from '../alignment/item.ts';
import { isScrollContainer } from '../box.ts';
import type { IntrinsicSizes } from '../formatting-context.ts';
import { resolveFrame } from '../sizing.ts';
import { spaceIn } from '../space.ts';
import type { Room, Span } from './explicit-grid.ts';
import { alignBaselines, itemInArea } from './grid-item.ts';
import { isFlexible, type Contributor } from './intrinsic-tracks.ts';
import { placeGrid, type Grid } from './placed-grid.ts';
import { gapBetweenTracks, isOpposed, isSubgridded, ownAxis } from './subgrid.ts';
import { alignTracks, sizeTracks } from './track-sizing.ts';
import type { Track } from './tracks.ts';

/** An item's contributions, with `extra` space beside it: a baseline shim, or the edges of the subgrids around it. */
class ItemContributor implements Contributor {
  span: Span;
  extra: number;
  private readonly item: Item;
  private readonly along: ItemAxis;
  private sizes: IntrinsicSizes | undefined = undefined;

  constructor(item: Item, axis: Axis, span: Span, extra: number) {
    this.item = item;
    this.along = item[axis];
    this.span = span;
    this.extra = extra;
  }

  minContent(): number {
    return (this.sizes ??= this.item.contributions(this.along)).min + this.extra;
  }

  maxContent(): number {
    return (this.sizes ??= this.item.contributions(this.along)).max + this.extra;
  }

  /** CSS Grid §12.5: the minimum contribution, with the automatic minimum size of §6.6. */
  minimum(spanned: readonly Track[], gap: number): number {
    const { item, along } = this;
    const { size, min } = along;
    if (typeof size === 'number' || size === 'min-content' || size === 'max-content') return this.minContent();
    const around = along.margins + this.extra;
    const isContentBased =
      min === 'auto' &&
      !isScrollContainer(item.box) &&
      spanned.some((track) => track.min === 'auto') &&
      (spanned.length === 1 || !spanned.some(isFlexible));
    if (!isContentBased) return (item.resolve(along, min) ?? along.inset) + around;
    const most = spanned.reduce((sum, { max }) => sum + gap + (typeof max === 'number' ? max : Infinity), -gap);
    return clamp(this.minContent(), along.inset + around, most);
  }
}

/** §9: the edge of a subgrid takes room in its track even where no item lies against it. */
class EdgeContributor implements Contributor {
  span: Span;
  extra = 0;

  constructor(track: number) {
    this.span = { start: track, end: track + 1 };
  }

  minContent = (): number => this.extra;
  maxContent = this.minContent;
  minimum = this.minContent;
}

type AnyContributor = ItemContributor | EdgeContributor;

/** What the tracks along an axis must hold: the grid's items, and in place of a subgrid, the subgrid's. */
export function contributorsOf(grid: Grid, axis: Axis): AnyContributor[] {
  const items = grid.items.map((gridItem) => itemInArea(grid, gridItem, axis));
  const baselines = alignBaselines(grid, items, axis);
  return items.flatMap((item, i) => {
    const span = grid.items[i]!.area[axis];
    if (isSubgridded(item.box, grid.mode, axis)) return subgridContributors(grid, item, axis, span);
    const baseline = baselines[i];
    return new ItemContributor(item, axis, span, baseline ? baseline.groupDistance - baseline.distance : 0);
  });
}

function subgridContributors(parent: Grid, item: Item, axis: Axis, area: Span): AnyContributor[] {
  const { box } = item;
  const own = ownAxis(box, parent.mode, axis);
  const grid = placeSubgrid(parent, item, own);
  const { count } = grid[own];
  const along = item[axis];
  const opposed = isOpposed(box, parent.mode, axis);
  const halfGap = (gapBetweenTracks(grid, own) - gapBetweenTracks(parent, axis)) / 2;

  const contributors = contributorsOf(grid, own).concat(new EdgeContributor(0), new EdgeContributor(count - 1));
  for (const each of contributors) {
    const { start, end } = opposed ? { start: count - each.span.end, end: count - each.span.start } : each.span;
    const inner = each instanceof EdgeContributor ? 0 : halfGap;
    each.extra += start === 0 ? along.marginStart + along.insetStart : inner;
    each.extra += end === count ? along.marginEnd + along.inset - along.insetStart : inner;
    each.span = { start: area.start + start, end: area.start + end };
  }
  return contributors;
}

/** Its items' block sizes depend on its columns, so those are sized first if they are its own. */
function placeSubgrid({ context }: Grid, item: Item, sizing: Axis): Grid {
  const { box, subgrid } = item;
  const hasOwnColumns = sizing === 'block' && !subgrid?.inline;
  const frame = hasOwnColumns ? resolveFrame(box, spaceIn(flowMode(box.style), item.space()), context) : undefined;
  const rooms = perAxis((axis): Room => ({
    size: axis === 'inline' ? frame?.inlineSize : undefined,
    min: 0,
    max: Infinity,
  }));
  const grid = placeGrid(box, rooms, subgrid, context);
  if (frame) {
    const columns = sizeTracks(grid, 'inline', contributorsOf(grid, 'inline'), frame.inlineSize);
    grid.inline.tracks = alignTracks(grid, 'inline', columns, frame.inlineSize);
  }
  return grid;
}
