import { flowMode, inlineSum, type FlowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Box, TableBox } from '../box.ts';
import { intrinsicInsetOf, toLayoutUnit } from '../edges.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { axisStyle, type SizeValue } from '../size-values.ts';
import { createSpace } from '../space.ts';
import { distributeAuto, type Measure } from './column-widths.ts';
import type { Cell, ColumnBox } from './grid.ts';
import { lengthOf, percentOf, shareOut, sumOf } from './share.ts';

export interface Column extends Measure {
  /** No cell starts in it and it has no width, so it merges with its neighbour and takes no spacing. */
  isMerged: boolean;
  /** A column box or a cell has given it sizes. */
  isMeasured: boolean;
  /** By `visibility: collapse`. */
  readonly isCollapsed: boolean;
}

/** CSS Tables §2.2.2: the fixed mode needs a width. */
export function isFixedMode(style: ComputedStyle): boolean {
  const { size } = axisStyle(style, flowMode(style).isHorizontal);
  return style.tableLayout === 'fixed' && size !== 'auto' && size !== 'max-content';
}

/** Browsers keep spacing in whole pixels. */
export function spacingOf({ borderSpacing }: ComputedStyle): { inline: number; block: number } {
  const whole = (length: number): number => Math.min(Math.floor(length + 0.01), 2 ** 15 - 1);
  return { inline: whole(borderSpacing.x), block: whole(borderSpacing.y) };
}

/** CSS Tables §3.8.3: the measures of each column, from column boxes, then single cells, then spanning cells. */
export function measureColumns(table: TableBox, context: LayoutContext): Column[] {
  const { rows, columnBoxes, columnCount } = table.table;
  const mode = flowMode(table.style);
  const isFixed = isFixedMode(table.style);
  const columns: Column[] = [];
  for (const each of columnBoxes) addColumns(each, undefined, columns, mode, isFixed);
  while (columns.length > columnCount && columns.at(-1)!.isMerged) columns.pop();
  while (columns.length < columnCount) {
    columns.push({ ...NO_WISH, isMerged: !isFixed, isMeasured: false, isCollapsed: false });
  }

  const singles: (Measure | undefined)[] = columns.map(() => undefined);
  const spanning: { cell: Cell; measure: Measure }[] = [];
  for (const { cells } of isFixed ? rows.slice(0, 1) : rows) {
    for (const cell of cells) {
      const measure = measureCell(cell.box, mode, isFixed, context);
      const earlier = singles[cell.column];
      columns[cell.column]!.isMerged = false;
      if (cell.columnSpan > 1) spanning.push({ cell, measure });
      else singles[cell.column] = earlier ? mergeCells(earlier, measure) : measure;
    }
  }
  for (const [index, measure] of singles.entries()) {
    const column = columns[index]!;
    if (measure && !(isFixed && column.isConstrained)) addCells(column, measure);
  }

  spanning.sort((a, b) => a.cell.columnSpan - b.cell.columnSpan || a.cell.column - b.cell.column);
  for (const { cell, measure } of spanning) {
    context.host.checkDeadline();
    const spanned = columns.slice(cell.column, cell.column + cell.columnSpan).filter((column) => !column.isMerged);
    const gaps = (spanned.length - 1) * spacingOf(table.style).inline;
    const inner = { ...measure, min: Math.max(0, measure.min - gaps), max: Math.max(0, measure.max - gaps) };
    (isFixed ? spanFixed : spanAuto)(inner, spanned);
  }
  limitPercentages(columns, isFixed);
  return columns;
}

const NO_WISH: Measure = { min: 0, max: 0, percent: undefined, percentInset: 0, isConstrained: false };

function addColumns(
  { box, span, children }: ColumnBox,
  group: Column | undefined,
  columns: Column[],
  mode: FlowMode,
  isFixed: boolean,
): void {
  const { size, min: minSize } = axisStyle(box.style, mode.isHorizontal);
  const min = lengthOf(minSize) ?? 0;
  const width = lengthOf(size) ?? (isFixed ? undefined : group?.max);
  const max = width === undefined ? 0 : Math.max(width, min);
  const percent = percentOf(size) || undefined;
  const column: Column = {
    min,
    max: Math.max(min, max),
    percent,
    percentInset: 0,
    isConstrained: typeof size === 'number',
    isMerged: !isFixed && max === 0 && !percent,
    isMeasured: width !== undefined,
    isCollapsed: box.style.visibility === 'collapse',
  };
  for (const child of children) addColumns(child, column, columns, mode, isFixed);
  if (children.length === 0) for (let count = 0; count < span; count++) columns.push({ ...column });
}

function contentOf(cell: Box, mode: FlowMode, inset: number, context: LayoutContext): IntrinsicSizes {
  if (flowMode(cell.style).isHorizontal !== mode.isHorizontal) {
    const size = context.layout(cell, createSpace(mode, undefined, undefined)).autoBlockSize;
    return { min: size, max: size };
  }
  // An image with a percentage height takes its width from the cell's own height.
  const { min, max } = context.contentSizes(cell, lengthOf(axisStyle(cell.style, !mode.isHorizontal).size));
  return { min: min + inset, max: max + inset };
}

/** CSS Tables §3.8.2. The fixed mode lets content overflow, so there a cell has no minimum of its own. */
function measureCell(cell: Box, mode: FlowMode, isFixed: boolean, context: LayoutContext): Measure {
  const { style } = cell;
  const inset = inlineSum(intrinsicInsetOf(style, mode));
  const isContentBox = style.boxSizing === 'content-box';
  const outer = (value: SizeValue): number | undefined => {
    const length = lengthOf(value);
    if (length === undefined) return undefined;
    return isContentBox ? length + inset : Math.max(length, inset);
  };
  const axis = axisStyle(style, mode.isHorizontal);
  const [width, minWidth, maxWidth] = [outer(axis.size), outer(axis.min) ?? 0, outer(axis.max) ?? Infinity];
  const content = contentOf(cell, mode, inset, context);

  // Quirks §3.9: `nowrap` makes the width a minimum.
  const isWidthMinimum = context.documentMode === 'quirks' && cell.element?.attributes.has('nowrap');
  const needed = Math.max(content.min, isWidthMinimum ? (width ?? 0) : 0);
  const min = isFixed ? 0 : Math.max(minWidth, Math.min(needed, maxWidth));
  const percent = percentOf(axis.size);
  return {
    min,
    max: Math.max(min, minWidth, Math.min(width ?? content.max, maxWidth)),
    percent: percent === undefined ? undefined : Math.min(percent, percentOf(axis.max) ?? Infinity),
    percentInset: isFixed && isContentBox && percent !== undefined ? inset : 0,
    isConstrained: width !== undefined,
  };
}

function takeLargerPercent(into: Measure, from: Measure): void {
  if ((from.percent ?? -1) <= (into.percent ?? -1)) return;
  into.percent = from.percent;
  into.percentInset = from.percentInset;
}

/** Once one cell has a width, the max-content sizes of those without one no longer count. */
function mergeCells(into: Measure, from: Measure): Measure {
  const isConstrained = into.isConstrained || from.isConstrained;
  const wish = (cell: Measure): number => (cell.isConstrained === isConstrained ? cell.max : cell.min);
  into.max = Math.max(wish(into), wish(from));
  into.min = Math.max(into.min, from.min);
  into.isConstrained = isConstrained;
  takeLargerPercent(into, from);
  return into;
}

function addCells(column: Column, cells: Measure): void {
  column.min = Math.max(column.min, cells.min);
  column.max = Math.max(column.min, column.max, column.isConstrained && !cells.isConstrained ? 0 : cells.max);
  column.isConstrained ||= cells.isConstrained;
  column.isMeasured = true;
  takeLargerPercent(column, cells);
}

/** A spanning cell's width is divided evenly, and counts for the columns that have none. */
function spanFixed(cell: Measure, columns: readonly Column[]): void {
  for (const column of columns) {
    if (!column.isMeasured) {
      column.max = toLayoutUnit(cell.max / columns.length);
      column.isConstrained = cell.isConstrained;
      column.isMeasured = true;
    }
    if (cell.percent !== undefined && !column.isConstrained) column.percent ??= cell.percent / columns.length;
  }
}

function spanAuto(cell: Measure, columns: readonly Column[]): void {
  const surplus = (cell.percent ?? 0) - sumOf(columns.map((column) => column.percent ?? 0));
  shareOut(
    surplus,
    columns.filter((column) => column.percent === undefined),
    (column) => column.max,
    (column, share) => (column.percent = share),
  );
  const minimums = distributeAuto(columns, cell.min);
  for (const [index, column] of columns.entries()) {
    column.min = Math.max(column.min, minimums[index]!);
    column.max = Math.max(column.min, column.max);
  }
  const maximums = distributeAuto(columns, cell.max, cell.isConstrained);
  for (const [index, column] of columns.entries()) column.max = Math.max(column.max, maximums[index]!);
}

/** Percentages add up to 100 at most: the fixed mode scales them all, and the automatic mode cuts the last ones. */
function limitPercentages(columns: readonly Column[], isFixed: boolean): void {
  const total = sumOf(columns.map((column) => column.percent ?? 0));
  if (total <= 100) return;
  let left = 100;
  for (const column of columns) {
    if (column.percent === undefined) continue;
    column.percent = isFixed ? (column.percent * 100) / total : Math.min(column.percent, left);
    left -= column.percent;
  }
}
