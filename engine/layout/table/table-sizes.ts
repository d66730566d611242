import { flowMode, inlineSum } from '../../geometry/logical.ts';
import type { TableBox } from '../box.ts';
import { intrinsicInsetOf, toLayoutUnit } from '../edges.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { axisStyle } from '../size-values.ts';
import { contributions } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { isFixedMode, measureColumns, spacingOf, type Column } from './column-measures.ts';
import { distributeAuto, distributeFixed } from './column-widths.ts';
import { sumOf } from './share.ts';
import { TrackPositions } from './tracks.ts';

/** What a table asks for when no width can satisfy its percentages. */
const AS_WIDE_AS_POSSIBLE = 1_000_000;

function columnsOf(table: TableBox, context: LayoutContext): readonly Column[] {
  return (table.cache.columns ??= measureColumns(table, context));
}

function totalSpacing(table: TableBox, shown: readonly Column[]): number {
  return shown.length > 0 ? (shown.length + 1) * spacingOf(table.style).inline : 0;
}

/** The least width at which every column gets both its percentage and its max-content size. */
function widthForPercentages(columns: readonly Column[]): number {
  let [width, percentSum, rest] = [0, 0, 0];
  for (const { percent, max, percentInset } of columns) {
    if (percent) width = Math.max(width, ((max - percentInset) * 100) / percent);
    else rest += max;
    percentSum += percent ?? 0;
  }
  if (rest > 0) width = Math.max(width, percentSum < 100 ? (rest * 100) / (100 - percentSum) : Infinity);
  return percentSum > 0 ? toLayoutUnit(Math.min(width, AS_WIDE_AS_POSSIBLE)) : 0;
}

/** CSS Tables §3.9.1: the intrinsic sizes of the content box. A caption can only raise the minimum. */
export function tableSizes(table: TableBox, context: LayoutContext): IntrinsicSizes {
  const { style } = table;
  const { captions } = table.table;
  const mode = flowMode(style);
  const isFixed = isFixedMode(style);
  const columns = columnsOf(table, context).filter((column) => !column.isMerged);
  const spacing = totalSpacing(table, columns);

  const leastOf = (column: Column): number =>
    isFixed && column.isConstrained && column.percent === undefined ? column.max : column.min;
  let min = sumOf(columns.map(leastOf)) + spacing;
  for (const caption of captions) {
    const needed = contributions(caption, createSpace(mode, undefined, undefined), context).min;
    min = Math.max(min, needed - inlineSum(intrinsicInsetOf(style, mode)));
  }

  const { size } = axisStyle(style, mode.isHorizontal);
  const max = Math.max(min, sumOf(columns.map((column) => column.max)) + spacing);
  if (isFixed && typeof size === 'object') return { min, max: Math.max(min, AS_WIDE_AS_POSSIBLE) };
  const preferred = size === 'max-content' ? max : Math.max(max, widthForPercentages(columns) + spacing);
  return { min, max: style.isInTrackLayout ? max : preferred, preferred };
}

/** Divides the content box among the columns. Those with `visibility: collapse` get their share, then lose it. */
export function layoutColumns(
  table: TableBox,
  inlineSize: number,
  context: LayoutContext,
): { columns: TrackPositions; inlineSize: number } {
  const all = columnsOf(table, context);
  const shown = all.filter((column) => !column.isMerged);
  const distribute = isFixedMode(table.style) ? distributeFixed : distributeAuto;
  const widths = distribute(shown, Math.max(0, inlineSize - totalSpacing(table, shown)));
  let next = 0;
  const sizes = all.map((column) => {
    const width = column.isMerged ? undefined : widths[next++];
    return column.isCollapsed ? undefined : width;
  });
  const columns = new TrackPositions(sizes, spacingOf(table.style).inline);
  return { columns, inlineSize: shown.some((column) => column.isCollapsed) ? columns.outerSize : inlineSize };
}
