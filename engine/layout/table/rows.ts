import { NO_EDGES } from '../../geometry/rect.ts';
import type { Box } from '../box.ts';
import type { Content, LogicalChild } from '../formatting-context.ts';
import { createFragment } from '../layout-box.ts';
import { axisStyle, type SizeValue } from '../size-values.ts';
import { finishCell, measureCell, type CellSetting, type MeasuredCell } from './cells.ts';
import { fixedFrame } from './frames.ts';
import type { Cell, Row, RowGroup } from './grid.ts';
import { extentOf, fitRows, fitSpanningCell, type GroupTrack, type RowTrack } from './row-heights.ts';
import { lengthOf, percentOf } from './share.ts';
import { TrackPositions } from './tracks.ts';

export interface RowSetting extends CellSetting {
  readonly columns: TrackPositions;
  readonly spacing: number;
}

interface MeasuredRow extends RowTrack {
  readonly box: Box;
  readonly cells: readonly MeasuredCell[];
  /** Where a cell is aligned to it. */
  readonly baseline: number | undefined;
}

export interface MeasuredGroup extends GroupTrack {
  readonly group: RowGroup;
  readonly rows: readonly MeasuredRow[];
}

function heightOf({ style }: Box, { mode }: RowSetting): SizeValue {
  return axisStyle(style, !mode.isHorizontal).size;
}

/** CSS Tables §3.10.2: a row is as tall as its `height` and the cells that lie in it alone, aligned by baseline. */
function measureRow({ box, cells }: Row, setting: RowSetting): MeasuredRow {
  const measured = cells.map((cell) =>
    measureCell(cell, setting.columns.sizeOf(cell.column, cell.columnSpan), setting),
  );
  const height = heightOf(box, setting);
  let size = lengthOf(height) ?? 0;
  let percent = percentOf(height);
  let hasLength = typeof height === 'number';
  let baseline: number | undefined;
  let descent = 0;
  for (const each of measured) {
    if (each.baseline !== undefined) baseline = Math.max(baseline ?? 0, each.baseline);
    if (each.cell.rowSpan > 1) continue;
    if (each.baseline !== undefined) descent = Math.max(descent, each.contentSize - each.baseline);
    if (each.percent !== undefined) percent = Math.max(percent ?? 0, each.percent);
    hasLength ||= each.specifiedSize !== undefined;
    size = Math.max(size, each.contentSize, each.specifiedSize ?? 0);
  }
  return {
    box,
    cells: measured,
    baseline,
    size: Math.max(size, (baseline ?? 0) + descent),
    percent,
    isConstrained: hasLength || percent !== undefined,
    startsSpan: cells.some((cell) => cell.rowSpan > 1),
  };
}

/** A span inside another comes first, and otherwise the one that starts higher. */
function compareSpans(a: Cell, b: Cell): number {
  return a.row + a.rowSpan - (b.row + b.rowSpan) || b.row - a.row;
}

export function measureGroup(group: RowGroup, allRows: readonly Row[], setting: RowSetting): MeasuredGroup {
  const { spacing, context } = setting;
  const rows = allRows.slice(group.start, group.end).map((row) => measureRow(row, setting));
  let percentLeft = 100;
  for (const row of rows) {
    if (row.percent !== undefined) row.percent = Math.min(row.percent, percentLeft);
    percentLeft -= row.percent ?? 0;
  }

  const spanning = rows.flatMap((row) => (row.startsSpan ? row.cells.filter(({ cell }) => cell.rowSpan > 1) : []));
  spanning.sort((a, b) => compareSpans(a.cell, b.cell) || b.contentSize - a.contentSize);
  for (const { cell, contentSize, specifiedSize = 0 } of spanning) {
    context.host.checkDeadline();
    const first = cell.row - group.start;
    fitSpanningCell(rows.slice(first, first + cell.rowSpan), Math.max(contentSize, specifiedSize), spacing);
  }

  const height = heightOf(group.box, setting);
  const [length, percent] = [lengthOf(height), percentOf(height)];
  fitRows(rows, length ?? 0, spacing);
  const size = Math.max(length ?? 0, extentOf(rows, spacing));
  return { group, rows, size, percent, isConstrained: (length ?? percent) !== undefined, isBody: group.isBody };
}

/** CSS 2 §17.5.3: with no cell aligned to its baseline, a row has it at the lowest content edge of its cells. */
function baselineOf({ baseline, cells, size }: MeasuredRow): number {
  if (baseline !== undefined) return baseline;
  return Math.max(0, size - cells.reduce((least, cell) => Math.min(least, cell.endInset), Infinity));
}

interface LaidOutGroup extends Content {
  readonly positions: TrackPositions;
}

/** The rows of a group with their cells, once all heights are known. */
export function layoutRows({ group, rows, size }: MeasuredGroup, setting: RowSetting): LaidOutGroup {
  const { mode, rowSize, columns, spacing, context } = setting;
  const isCollapsed = ({ style }: Box): boolean => style.visibility === 'collapse';
  const sizes = rows.map((row) => (isCollapsed(row.box) || isCollapsed(group.box) ? undefined : row.size));
  const positions = new TrackPositions(sizes, spacing);

  const children = rows.map((row, index): LogicalChild => {
    const cells = row.cells.map((measured): LogicalChild => {
      const { rowSpan, column, columnSpan } = measured.cell;
      const blockSize = sizes[index] === undefined ? 0 : positions.sizeOf(index, rowSpan);
      const whole = finishCell(measured, blockSize, row.baseline ?? 0, setting);
      const isGone =
        sizes[index] === undefined || (measured.inlineSize === 0 && columns.areLeftOut(column, columnSpan));
      const fragment = isGone ? { ...whole, children: [], positioned: [], hoisted: [], border: NO_EDGES } : whole;
      return { fragment, inlineOffset: columns.startOf(column), blockOffset: 0 };
    });
    const blockSize = sizes[index] ?? 0;
    const frame = fixedFrame(mode, rowSize, blockSize);
    const fragment = createFragment(row.box, frame, { children: cells, blockSize }, context);
    return { fragment, inlineOffset: 0, blockOffset: positions.startOf(index) };
  });

  const baselineAt = (index: number): number | undefined =>
    rows[index] && positions.startOf(index) + baselineOf(rows[index]);
  return {
    children,
    positions,
    blockSize: rows.length > 0 ? positions.sizeOf(0, rows.length) : size,
    firstBaseline: baselineAt(0),
    lastBaseline: baselineAt(rows.length - 1),
  };
}
