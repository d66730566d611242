import { flowMode, type FlowMode, type LogicalEdges } from '../../geometry/logical.ts';
import type { Side } from '../../geometry/rect.ts';
import { SkewboxError } from '../../host/errors.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { SIDE_KEYS } from '../../style/sides.ts';
import { TRANSPARENT, usedColor, type Color } from '../../syntax/color.ts';
import { axisStyle } from '../size-values.ts';
import { isFixedMode } from './column-measures.ts';
import type { Area, ColumnBox, TableGrid } from './grid.ts';

type LineStyle = ComputedStyle['borderTopStyle'];

/** The border that won one side of a slot. */
export interface CollapsedEdge {
  readonly width: number;
  readonly style: LineStyle;
  readonly color: Color;
  /** The place of its box among the competitors. Where all else is equal, the lower one wins a crossing. */
  readonly order: number;
}

/** CSS 2 §17.6.2.1, weakest first. `inset` is drawn and ranked as `ridge`, and `outset` as `groove`. */
const STYLE_RANKS: readonly LineStyle[] = ['groove', 'ridge', 'dotted', 'dashed', 'solid', 'double'];
const MAX_SLOTS = 2 ** 23;

/** Lies on the grid lines that run through a spanning cell. Like any hidden border, it cannot be beaten. */
const INSIDE_CELL: CollapsedEdge = { width: 0, style: 'hidden', color: TRANSPARENT, order: 0 };

/** A line that two boxes share cannot be sunken on one side only. Column rules follow the same rule. */
export function collapsedStyle(style: LineStyle): LineStyle {
  if (style === 'inset') return 'ridge';
  return style === 'outset' ? 'groove' : style;
}

function edgeOf(style: ComputedStyle, side: Side, order: number): CollapsedEdge | undefined {
  const { borderWidth, borderStyle, borderColor } = SIDE_KEYS[side];
  if (style[borderStyle] === 'none') return undefined;
  const color = usedColor(style[borderColor], style);
  return { width: style[borderWidth], style: collapsedStyle(style[borderStyle]), color, order };
}

/** Positive where `a` is the more eye-catching. */
export function compareEdges(a: CollapsedEdge, b: CollapsedEdge): number {
  return a.width - b.width || STYLE_RANKS.indexOf(a.style) - STYLE_RANKS.indexOf(b.style);
}

/** The automatic mode drops the last columns if no cell starts in them and they have no width. */
function countColumns(table: ComputedStyle, { rows, columnBoxes, columnCount }: TableGrid): number {
  const isFixed = isFixedMode(table);
  const { isHorizontal } = flowMode(table);
  let count = isFixed ? columnCount : 0;
  for (const { cells } of rows) count = Math.max(count, (cells.at(-1)?.column ?? -1) + 1);
  for (const { box, start, span } of columnBoxes.flatMap((each) => [each, ...each.children])) {
    if (isFixed || axisStyle(box.style, isHorizontal).size !== 'auto') count = Math.max(count, start + span);
  }
  return count;
}

/** CSS 2 §17.6.2: the borders of a table whose neighbouring boxes share them. */
export class CollapsedBorders {
  readonly rowCount: number;
  readonly columnCount: number;
  private readonly mode: FlowMode;
  /** Two for each crossing of grid lines: the edge that leaves it along the row, then the one down the column. */
  private readonly edges: (CollapsedEdge | undefined)[];
  private competitors = 0;

  constructor(table: ComputedStyle, grid: TableGrid) {
    const { rows, groups, columnBoxes } = grid;
    const rowCount = rows.length;
    const columnCount = countColumns(table, grid);
    if (rowCount * columnCount > MAX_SLOTS) {
      const message = `A table of ${rowCount} rows and ${columnCount} columns is too large for collapsed borders. Use border-collapse: separate.`;
      throw new SkewboxError('LIMIT_EXCEEDED', message);
    }
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.mode = flowMode(table);
    this.edges = Array.from({ length: 2 * (rowCount + 1) * (columnCount + 1) });

    // The first of two equal borders stays, so boxes compete from the innermost outwards.
    const across = (row: number, rowSpan: number): Area => ({ row, rowSpan, column: 0, columnSpan: columnCount });
    for (const { cells } of rows) {
      for (const cell of cells) {
        this.clearInside(cell);
        this.compete(cell.box.style, cell);
      }
    }
    for (const [index, { box }] of rows.entries()) this.compete(box.style, across(index, 1));
    for (const { box, start, end } of groups) this.compete(box.style, across(start, end - start));
    this.competeColumns(columnBoxes);
    this.compete(table, across(0, rowCount));
  }

  /** The edge on the block-start side of a slot. */
  above(row: number, column: number): CollapsedEdge | undefined {
    return this.visible(row, column, 0);
  }

  /** The edge on the inline-start side of a slot. */
  before(row: number, column: number): CollapsedEdge | undefined {
    return this.visible(row, column, 1);
  }

  /** The used border widths of a cell or of the table: half of the widest edge on each side. */
  widthsOf(area: Area): LogicalEdges {
    const { row, column, rowSpan, columnSpan } = this.within(area);
    const widths = { inlineStart: 0, inlineEnd: 0, blockStart: 0, blockEnd: 0 };
    const half = (edge: CollapsedEdge | undefined): number => (edge?.width ?? 0) / 2;
    for (let r = row; r < row + rowSpan; r++) {
      widths.inlineStart = Math.max(widths.inlineStart, half(this.before(r, column)));
      widths.inlineEnd = Math.max(widths.inlineEnd, half(this.before(r, column + columnSpan)));
    }
    for (let c = column; c < column + columnSpan; c++) {
      widths.blockStart = Math.max(widths.blockStart, half(this.above(row, c)));
      widths.blockEnd = Math.max(widths.blockEnd, half(this.above(row + rowSpan, c)));
    }
    return widths;
  }

  private indexOf(row: number, column: number, axis: 0 | 1): number {
    return 2 * (row * (this.columnCount + 1) + column) + axis;
  }

  private visible(row: number, column: number, axis: 0 | 1): CollapsedEdge | undefined {
    const edge = row < 0 || column < 0 ? undefined : this.edges[this.indexOf(row, column, axis)];
    return edge?.width ? edge : undefined;
  }

  private within(area: Area): Area {
    const room = Math.max(0, this.columnCount - area.column);
    return area.columnSpan <= room ? area : { ...area, columnSpan: room };
  }

  private clearInside(area: Area): void {
    const { row, column, rowSpan, columnSpan } = this.within(area);
    for (let r = row; r < row + rowSpan; r++) {
      for (let c = column; c < column + columnSpan; c++) {
        if (r > row) this.edges[this.indexOf(r, c, 0)] ??= INSIDE_CELL;
        if (c > column) this.edges[this.indexOf(r, c, 1)] ??= INSIDE_CELL;
      }
    }
  }

  private competeColumns(columnBoxes: readonly ColumnBox[]): void {
    const down = (column: number, columnSpan: number): Area => ({ row: 0, rowSpan: this.rowCount, column, columnSpan });
    const isGroup = ({ box }: ColumnBox): boolean => box.style.display === 'table-column-group';
    for (const { box, start, span } of columnBoxes.flatMap((each) => (isGroup(each) ? each.children : [each]))) {
      for (let column = start; column < start + span; column++) this.compete(box.style, down(column, 1));
    }
    for (const { box, start, span } of columnBoxes.filter(isGroup)) this.compete(box.style, down(start, span));
  }

  private compete(style: ComputedStyle, area: Area): void {
    const { row, column, rowSpan, columnSpan } = this.within(area);
    if (rowSpan === 0 || columnSpan === 0) return;
    const { mode } = this;
    const order = this.competitors++;
    const along = (side: Side, first: number, step: number, count: number): void => {
      const edge = edgeOf(style, side, order);
      if (!edge) return;
      for (let index = first; index < first + count * step; index += step) {
        const holder = this.edges[index];
        const wins =
          !holder || (holder.style !== 'hidden' && (edge.style === 'hidden' || compareEdges(edge, holder) > 0));
        if (wins) this.edges[index] = edge;
      }
    };
    const rowStep = this.indexOf(1, 0, 0);
    along(mode.blockStart, this.indexOf(row, column, 0), 2, columnSpan);
    along(mode.blockEnd, this.indexOf(row + rowSpan, column, 0), 2, columnSpan);
    along(mode.inlineStart, this.indexOf(row, column, 1), rowStep, rowSpan);
    along(mode.inlineEnd, this.indexOf(row, column + columnSpan, 1), rowStep, rowSpan);
  }
}
