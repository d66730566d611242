import { flowMode, toPhysicalEdges, type LogicalRect } from '../../geometry/logical.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { ComputedValues } from '../../style/table.ts';
import { createBox, type Box } from '../box.ts';
import type { BoxOwner } from '../tree/containers.ts';
import { CollapsedBorders } from './collapsed-borders.ts';
import { buildGrid, type Area, type TableGrid } from './grid.ts';

/** All that follows from a table's box tree and styles alone. */
export interface TableModel extends TableGrid {
  readonly borders: CollapsedBorders | undefined;
}

const NO_PADDING = { paddingTop: 0, paddingRight: 0, paddingBottom: 0, paddingLeft: 0 };

/**
 * One box stands for both the table wrapper box and the table grid box: it is sized, placed and transformed with its
 * captions, and decorated without them. Collapsed borders are written into the styles of the table and its cells, so
 * that the rest of layout sees ordinary border widths.
 */
export function createTable(owner: BoxOwner, children: readonly Box[]): Box {
  const grid = buildGrid(children);
  if (owner.style.borderCollapse === 'separate') {
    return createBox({ ...owner, kind: 'table', children, table: { ...grid, borders: undefined } });
  }

  const borders = new CollapsedBorders(owner.style, grid);
  const mode = flowMode(owner.style);
  const widthsOf = (area: Area): Partial<ComputedValues> => {
    const { top, right, bottom, left } = toPhysicalEdges(borders.widthsOf(area), mode);
    return { borderTopWidth: top, borderRightWidth: right, borderBottomWidth: bottom, borderLeftWidth: left };
  };

  const rows = new Map<Box, Box>();
  for (const { box, cells } of grid.rows) {
    const restyled = cells.map((cell) => createBox({ ...cell.box, style: restyle(cell.box.style, widthsOf(cell)) }));
    rows.set(box, createBox({ ...box, children: restyled }));
  }
  const groups = new Map(
    grid.groups.map(({ box }) => [
      box,
      createBox({ ...box, children: box.children.map((row) => rows.get(row as Box)!) }),
    ]),
  );

  const whole = { row: 0, column: 0, rowSpan: borders.rowCount, columnSpan: borders.columnCount };
  const style = withValues(owner.style, { ...widthsOf(whole), ...NO_PADDING, borderSpacing: { x: 0, y: 0 } });
  const collapsed = children.map((child) => groups.get(child) ?? child);
  const table = { ...buildGrid(collapsed), borders };
  return createBox({ ...owner, style, kind: 'table', children: collapsed, table });
}

/** Cells that shared a style, and get the same widths, still share one. */
function restyle(style: ComputedStyle, widths: Partial<ComputedValues>): ComputedStyle {
  const key = `borders ${widths.borderTopWidth} ${widths.borderRightWidth} ${widths.borderBottomWidth} ${widths.borderLeftWidth}`;
  return style.remember(key, () => withValues(style, widths));
}

/** What painting a table needs beyond its fragments. Offsets are from the start corner of the wrapper box. */
export interface TableDetail {
  /** The border box of the table grid box: the wrapper without its captions. */
  readonly gridBox: LogicalRect;
  /** Where each column and each row starts, and where the last ends. Collapsed borders are centred on these. */
  readonly columnLines: readonly number[];
  readonly rowLines: readonly number[];
}
