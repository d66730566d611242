import { nonNegativeAttribute } from '../../dom/attributes.ts';
import { isHtml, isMathMl } from '../../dom/nodes.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Box } from '../box.ts';

/** A rectangle of slots. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly rowSpan: number;
  readonly columnSpan: number;
}

export interface Cell extends Area {
  readonly box: Box;
}

export interface Row {
  readonly box: Box;
  /** The cells that start in it. */
  readonly cells: readonly Cell[];
}

export interface RowGroup {
  readonly box: Box;
  /** Its rows are those from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** Neither the header nor the footer. */
  readonly isBody: boolean;
}

/** A column box or a column group box. */
export interface ColumnBox {
  readonly box: Box;
  readonly start: number;
  readonly span: number;
  readonly children: readonly ColumnBox[];
}

/** CSS Tables §3.3: which slots each part of a table takes. Rows are in the order in which they are shown. */
export interface TableGrid {
  readonly captions: readonly Box[];
  readonly columnBoxes: readonly ColumnBox[];
  readonly groups: readonly RowGroup[];
  readonly rows: readonly Row[];
  /** How many columns the cells reach. Column boxes may describe more. */
  readonly columnCount: number;
}

/** HTML §4.9.11. */
const MAX_COLUMN_SPAN = 1000;
const MAX_ROW_SPAN = 65_534;
/** Spans end at this column, so that a few bytes cannot ask for millions of columns. */
const LAST_SPANNED_COLUMN = 8191;

function spanAttribute({ element, pseudo }: Box, name: string): number {
  if (element?.name === 'mtd' && isMathMl(element) && !pseudo) {
    return nonNegativeAttribute(element, name === 'colspan' ? 'columnspan' : name) ?? 1;
  }
  if (!element?.attributes.has(name) || pseudo || !isHtml(element)) return 1;
  const isAllowed = (name === 'span' ? /^col(?:group)?$/ : /^t[dh]$/).test(element.name);
  return isAllowed ? (nonNegativeAttribute(element, name) ?? 1) : 1;
}

function columnSpanOf(box: Box, name: string, start: number): number {
  return clamp(spanAttribute(box, name), 1, Math.min(MAX_COLUMN_SPAN, LAST_SPANNED_COLUMN - start));
}

function placeColumns(boxes: readonly Box[], first: number): ColumnBox[] {
  let start = first;
  return boxes.map((box) => {
    const children = placeColumns(box.children as Box[], start);
    const last = children.at(-1);
    const span = last ? last.start + last.span - start : columnSpanOf(box, 'span', start);
    start += span;
    return { box, start: start - span, span, children };
  });
}

/** Appends the rows of one group. No cell spans past the group's end, and `rowspan=0` reaches it. */
function placeRows(boxes: readonly Box[], rows: Row[]): void {
  const end = rows.length + boxes.length;
  const firstFreeRow: number[] = [];
  for (const rowBox of boxes) {
    const row = rows.length;
    let column = 0;
    const cells = (rowBox.children as Box[]).map((box): Cell => {
      while ((firstFreeRow[column] ?? 0) > row) column++;
      const columnSpan = columnSpanOf(box, 'colspan', column);
      const rowSpan = Math.min(spanAttribute(box, 'rowspan') || Infinity, MAX_ROW_SPAN, end - row);
      const cell = { box, row, column, rowSpan, columnSpan };
      for (; column < cell.column + columnSpan; column++) {
        firstFreeRow[column] = Math.max(firstFreeRow[column] ?? 0, row + rowSpan);
      }
      return cell;
    });
    rows.push({ box: rowBox, cells });
  }
}

/** The children must have been fixed up. */
export function buildGrid(children: readonly Box[]): TableGrid {
  const header = children.find(({ style }) => style.display === 'table-header-group');
  const footer = children.find(({ style }) => style.display === 'table-footer-group');
  const isColumn = ({ style }: Box): boolean => style.display.startsWith('table-column');
  const bodies = children.filter(
    (box) => box.kind === 'table-part' && !isColumn(box) && box !== header && box !== footer,
  );

  const rows: Row[] = [];
  const groups = [header, ...bodies, footer]
    .filter((box) => box !== undefined)
    .map((box): RowGroup => {
      const start = rows.length;
      placeRows(box.children as Box[], rows);
      return { box, start, end: rows.length, isBody: box !== header && box !== footer };
    });

  let columnCount = 0;
  for (const { cells } of rows) {
    const last = cells.at(-1);
    if (last) columnCount = Math.max(columnCount, last.column + last.columnSpan);
  }
  const captions = children.filter(({ style }) => style.display === 'table-caption');
  return { captions, columnBoxes: placeColumns(children.filter(isColumn), 0), groups, rows, columnCount };
}
