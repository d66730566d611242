import { flowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { perAxis, type Axis } from '../alignment/axis.ts';
import type { Item, ItemAxis } from '../alignment/item.ts';
import { isScrollContainer } from '../box.ts';
import type { IntrinsicSizes } from '../formatting-context.ts';
import { resolveFrame } from '../sizing.ts';
import { spaceIn } from '../space.ts';
import { BaselineGroups, trackBaseline, type TrackBaseline } from './baseline-groups.ts';
import type { Room, Span } from './explicit-grid.ts';
import { itemInArea } from './grid-item.ts';
import { isFlexible, type Contributor } from './intrinsic-tracks.ts';
import { placeGrid, type Grid } from './placed-grid.ts';
import { gapBetweenTracks, isSubgridded, ownAxis, SubgridMapping } from './subgrid.ts';
import { alignTracks, sizeTracks } from './track-sizing.ts';
import type { Track } from './tracks.ts';

/** An item's contributions, with `extra` space beside it: a baseline shim, or the edges of the subgrids around it. */
class ItemContributor implements Contributor {
  span: Span;
  extra = 0;
  baseline: TrackBaseline | undefined;
  private readonly along: ItemAxis;
  private sizes: IntrinsicSizes | undefined = undefined;

  constructor(
    private readonly item: Item,
    axis: Axis,
    span: Span,
    baseline: TrackBaseline | undefined,
  ) {
    this.along = item[axis];
    this.span = span;
    this.baseline = baseline;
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

/** CSS Grid §9: the edge of a subgrid takes room in its track even where no item lies against it. */
class EdgeContributor implements Contributor {
  span: Span;
  extra = 0;
  baseline: TrackBaseline | undefined = undefined;

  constructor(track: number) {
    this.span = { start: track, end: track + 1 };
  }

  minContent = (): number => this.extra;
  maxContent = this.minContent;
  minimum = this.minContent;
}

type AnyContributor = ItemContributor | EdgeContributor;

/** What the tracks along an axis must hold, with the shims that line up baselines (CSS Grid §12.5, step 1). */
export function contributorsOf(grid: Grid, axis: Axis): Contributor[] {
  const contributors = collectContributors(grid, axis);
  const groups = new BaselineGroups(contributors.map(({ baseline }) => baseline));
  for (const each of contributors) {
    if (each.baseline) each.extra += groups.distanceOf(each.baseline) - each.baseline.distance;
  }
  if (grid.items.some(({ box }) => isSubgridded(box, grid.mode, axis))) grid[axis].baselines = groups;
  return contributors;
}

/** The grid's items, and in place of a subgrid, the subgrid's. */
function collectContributors(grid: Grid, axis: Axis): AnyContributor[] {
  return grid.items.flatMap((gridItem) => {
    const item = itemInArea(grid, gridItem, axis);
    const span = gridItem.area[axis];
    if (isSubgridded(item.box, grid.mode, axis)) return subgridContributors(grid, item, axis, span);
    return new ItemContributor(item, axis, span, trackBaseline(grid, item, axis, span));
  });
}

function subgridContributors(parent: Grid, item: Item, axis: Axis, area: Span): AnyContributor[] {
  const own = ownAxis(item.box, parent.mode, axis);
  const grid = placeSubgrid(parent, item, own);
  const mapping = new SubgridMapping(parent, item, axis, area, gapBetweenTracks(grid, own));
  const contributors = collectContributors(grid, own).concat(
    new EdgeContributor(0),
    new EdgeContributor(grid[own].count - 1),
  );
  for (const each of contributors) {
    const { start, end } = (each.span = mapping.spanInParent(each.span));
    const isEdge = each instanceof EdgeContributor;
    if (!isEdge || start === area.start) each.extra += mapping.insetAt('start', start);
    if (!isEdge || end === area.end) each.extra += mapping.insetAt('end', end);
    each.baseline &&= mapping.baselineInParent(each.baseline);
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
