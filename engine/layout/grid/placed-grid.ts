import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { orderedChildren, otherAxis, perAxis, type Axis, type PerAxis } from '../alignment/axis.ts';
import type { Item } from '../alignment/item.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import { placeItems } from './auto-placement.ts';
import { BaselineGroups } from './baseline-groups.ts';
import { explicitGrid, explicitSubgrid, type ExplicitGrid, type Room, type Span } from './explicit-grid.ts';
import { resolveLines } from './lines.ts';
import { subgridSpan, type Subgrid } from './subgrid.ts';
import type { Tracks } from './tracks.ts';

/** CSS Grid §7.5: the implicit grid along one axis. */
interface GridAxis {
  readonly explicit: ExplicitGrid;
  /** How many implicit tracks come before the explicit grid. */
  readonly leading: number;
  readonly count: number;
  readonly room: Room;
  /** Nothing until they are sized. */
  tracks: Tracks | undefined;
  /** The baselines that are shared with, or inherited from, other grids through subgridding. */
  baselines: BaselineGroups | undefined;
}

export interface GridItem {
  readonly box: Box;
  readonly area: PerAxis<Span>;
  /** The item as it was last measured, whose fragment may serve again. */
  measured: Item | undefined;
}

/** A grid container whose items are placed: the working state of one run of grid layout. */
export interface Grid extends PerAxis<GridAxis> {
  readonly box: Box;
  readonly mode: FlowMode;
  readonly subgrid: Subgrid | undefined;
  /** In order-modified document order, with those that are out of flow. */
  readonly children: readonly Box[];
  readonly items: readonly GridItem[];
  readonly context: LayoutContext;
}

/** CSS Grid §9: a subgrid has no implicit tracks. What lies outside it goes into its first or last track. */
function clampSpan({ start, end }: Span, count: number): Span {
  return { start: clamp(start, 0, count - 1), end: clamp(end, 1, count) };
}

/** CSS Grid §7 and §8: defines the grid and places the items in it. */
export function placeGrid(box: Box, rooms: PerAxis<Room>, subgrid: Subgrid | undefined, context: LayoutContext): Grid {
  const { style } = box;
  const mode = flowMode(style);
  const children = orderedChildren(box);
  const boxes = children.filter((child) => !isPositionedOutOfFlow(child));

  const axes = perAxis((axis) => {
    const inherited = subgrid?.[axis];
    const explicit = inherited
      ? explicitSubgrid(style, axis, inherited.count, inherited.lineNames)
      : explicitGrid(style, axis, rooms[axis]);
    const spans = boxes.map((child): Span | number => {
      const resolved = resolveLines(child.style, axis, explicit);
      const span = typeof resolved === 'number' ? (subgridSpan(child, mode, axis) ?? resolved) : resolved;
      if (!inherited) return span;
      return typeof span === 'number' ? Math.min(span, explicit.count) : clampSpan(span, explicit.count);
    });
    const leading = spans.reduce<number>(
      (most, span) => (typeof span === 'number' ? most : Math.max(most, -span.start)),
      0,
    );
    const requests = spans.map((span) =>
      typeof span === 'number' ? span : { start: span.start + leading, end: span.end + leading },
    );
    return { explicit, leading, requests, count: leading + explicit.count };
  });

  const flow: Axis = style.gridAutoFlow.direction === 'row' ? 'inline' : 'block';
  const requests = boxes.map((_, i) => ({ row: axes[otherAxis(flow)].requests[i]!, column: axes[flow].requests[i]! }));
  const items = placeItems(requests, axes[flow].count, style.gridAutoFlow.isDense, context.host).map(
    (cells, i): GridItem => {
      const area = perAxis((axis) => {
        const span = axis === flow ? cells.column : cells.row;
        return subgrid?.[axis] ? clampSpan(span, axes[axis].count) : span;
      });
      return { box: boxes[i]!, area, measured: undefined };
    },
  );

  const { inline, block } = perAxis((axis): GridAxis => {
    const { explicit, leading } = axes[axis];
    const count = items.reduce((most, { area }) => Math.max(most, area[axis].end), axes[axis].count);
    return {
      explicit,
      leading,
      count,
      room: rooms[axis],
      tracks: subgrid?.[axis]?.tracks,
      baselines: subgrid?.[axis] && new BaselineGroups(subgrid[axis].baselines),
    };
  });
  return { box, mode, subgrid, children, items, inline, block, context };
}
