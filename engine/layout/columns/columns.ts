import { blockSizeOf, flowMode, toLogicalEdges, type FlowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { blockLevelSpace, inlineOffsetOf } from '../block/block-level.ts';
import { collapsedMargin, NO_MARGINS, withMargin } from '../block/margin-strut.ts';
import type { Box } from '../box.ts';
import { toLayoutUnit, usedLength } from '../edges.ts';
import type { FormattingContext, Frame, LogicalChild } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import { latticeGaps, type Gaps } from '../gaps/gaps.ts';
import { hasRules, layoutRules } from '../gaps/rules.ts';
import { contributions, resolveFrame } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { balancedSize, fillColumns, MOST_COLUMNS } from './balance.ts';
import { findBreaks, reachOf } from './breaks.ts';
import { Rows, type ColumnSet } from './rows.ts';
import { Slicer, type Column } from './slice.ts';

interface Columns {
  readonly count: number;
  readonly inlineSize: number;
  readonly gap: number;
}

function gapOf(style: ComputedStyle, basis: number, gap = style.columnGap): number {
  return usedLength(gap === 'normal' ? style.fontSize : gap, basis);
}

/** CSS Multi-column §3.4. */
function resolveColumns(style: ComputedStyle, available: number): Columns {
  const { columnCount, columnWidth } = style;
  const gap = gapOf(style, available);
  const fitting = columnWidth === 'auto' ? Infinity : Math.floor((available + gap) / (Math.max(1, columnWidth) + gap));
  const count = clamp(Math.min(fitting, columnCount === 'auto' ? Infinity : columnCount), 1, MOST_COLUMNS);
  return { count, inlineSize: Math.max(0, toLayoutUnit((available + gap) / count - gap)), gap };
}

/** Nothing where the columns do not wrap, and those that are too many overflow to the side. */
function rowsOf(style: ComputedStyle, frame: Frame): Rows | undefined {
  const { columnHeight, columnWrap } = style;
  if (columnWrap === 'nowrap' || (columnWrap === 'auto' && columnHeight === 'auto')) return undefined;
  const height = fixedSizeOf(style, frame);
  return height === undefined ? undefined : new Rows(height, gapOf(style, frame.blockSize ?? 0, style.rowGap));
}

/** The block size that columns have to fill, where it does not depend on their content. */
function fixedSizeOf({ columnHeight }: ComputedStyle, frame: Frame): number | undefined {
  return columnHeight === 'auto' ? frame.blockSize : toLayoutUnit(columnHeight);
}

/** Where to cut content that has been laid out as one tall column. */
function cutIntoSets(box: Box, whole: BoxFragment, frame: Frame, blockOffset: number): ColumnSet[] {
  const { style } = box;
  const { count } = resolveColumns(style, frame.inlineSize);
  const total = reachOf(whole, frame.mode);
  const rows = rowsOf(style, frame);
  const room = (fixedSizeOf(style, frame) ?? frame.maxBlockSize) - (rows ? 0 : blockOffset);
  const limit = room > 0 ? room : Infinity;
  const breaks = findBreaks(whole, frame.mode, limit);
  const isBalanced = style.columnFill !== 'auto' || whole.box !== box.children.at(-1);
  if (rows) return rows.fill(breaks, total, count, blockOffset, isBalanced);
  const wanted = Math.min(limit, isBalanced ? balancedSize(breaks, total, count) : Infinity);
  const ranges = fillColumns(breaks, total, wanted);
  const blockSize = isBalanced ? wanted : Math.min(limit, Math.max(...ranges.map(({ start, end }) => end - start)));
  return [{ blockOffset, blockSize, ranges }];
}

function sliceColumns(
  whole: BoxFragment,
  sets: readonly ColumnSet[],
  { inlineSize, gap }: Columns,
  mode: FlowMode,
  host: Host,
): LogicalChild[] {
  const columns = sets
    .flatMap(({ blockOffset, blockSize, ranges }) =>
      ranges.map(({ start }, index) => ({
        start,
        bottom: start + blockSize,
        inlineOffset: index * (inlineSize + gap),
        blockOffset,
      })),
    )
    .map((column, index, all): Column => ({ ...column, end: all[index + 1]?.start ?? Infinity }));
  const slicer = new Slicer(columns, mode, inlineSize + gap);
  return columns.map((column) => {
    host.checkDeadline();
    const { inlineOffset, blockOffset } = column;
    return { fragment: slicer.slice(whole, 0, column), inlineOffset, blockOffset };
  });
}

/** A set of columns, of which some are filled, or a spanner. */
interface Level {
  readonly start: number;
  readonly end: number;
  readonly filled: number | 'spanner';
}

/** The last set of columns reaches down to `end`. */
function columnGaps(levels: readonly Level[], columns: Columns, rows: Rows | undefined, end: number, host: Host): Gaps {
  const count = levels.reduce(
    (most, { filled }) => (filled === 'spanner' ? most : Math.max(most, filled)),
    columns.count,
  );
  const pitch = columns.inlineSize + columns.gap;
  const inline = Array.from({ length: count }, (_, i) => ({ start: i * pitch, end: i * pitch + columns.inlineSize }));
  const block = levels.map((level, i) => ({
    start: level.start,
    end: i === levels.length - 1 ? Math.max(level.end, end) : level.end,
    isJoined: !rows?.startsRow(level.start) || level.filled === 'spanner' || levels[i - 1]?.filled === 'spanner',
  }));
  const areas = levels.flatMap(({ filled }, row) => {
    const spans =
      filled === 'spanner'
        ? [{ start: 0, end: count }]
        : Array.from({ length: filled }, (_, i) => ({ start: i, end: i + 1 }));
    return spans.map((span) => ({ inline: span, block: { start: row, end: row + 1 } }));
  });
  return latticeGaps({ inline, block }, areas, host);
}

/** The children of a multi-column box are spanners, and anonymous blocks with the content between them. */
export const columnsContext: FormattingContext = {
  contentSizes(box, blockSize, context) {
    const { style } = box;
    const space = createSpace(flowMode(style), undefined, blockSize);
    const count = style.columnCount === 'auto' ? 1 : Math.min(MOST_COLUMNS, style.columnCount);
    const across = (size: number): number => count * size + (count - 1) * gapOf(style, 0);
    const width = style.columnWidth === 'auto' ? undefined : style.columnWidth;
    let min = width === undefined ? across(0) : 0;
    let max = across(width ?? 0);
    for (const child of box.children as Box[]) {
      const sizes = contributions(child, space, context);
      const isSpanner = child.element !== undefined;
      const inColumns = width === undefined ? across(sizes.min) : Math.min(width, sizes.min);
      min = Math.max(min, isSpanner ? sizes.min : inColumns);
      max = Math.max(max, isSpanner ? sizes.max : across(sizes.max));
    }
    return { min, max };
  },

  layout(box, frame, _space, context) {
    const { mode } = frame;
    const { style } = box;
    const columns = resolveColumns(style, frame.inlineSize);
    const rows = rowsOf(style, frame);
    const levels: Level[] = [];
    const children: LogicalChild[] = [];
    let offset = 0;
    let margins = NO_MARGINS;
    let firstBaseline: number | undefined;
    for (const child of box.children as Box[]) {
      if (child.element) {
        const space = blockLevelSpace(child, box, createSpace(mode, frame.inlineSize, frame.definiteBlockSize));
        const fragment = context.layout(child, space);
        const margin = toLogicalEdges(fragment.margin, mode);
        offset += collapsedMargin(withMargin(margins, margin.blockStart));
        offset = rows?.roomFor(offset, blockSizeOf(fragment, mode)) ?? offset;
        levels.push({ start: offset, end: offset + blockSizeOf(fragment, mode), filled: 'spanner' });
        const inlineOffset = inlineOffsetOf(child, resolveFrame(child, space, context), box, frame);
        children.push({ fragment, inlineOffset, blockOffset: offset });
        if (fragment.firstBaseline !== undefined) firstBaseline ??= offset + fragment.firstBaseline;
        offset += blockSizeOf(fragment, mode);
        margins = withMargin(NO_MARGINS, margin.blockEnd);
      } else {
        offset += collapsedMargin(margins);
        const whole = context.layout(
          child,
          createSpace(mode, columns.inlineSize, frame.definiteBlockSize, { stretchInline: true }),
        );
        const sets = cutIntoSets(box, whole, frame, offset);
        for (const each of sliceColumns(whole, sets, columns, mode, context.host)) children.push(each);
        if (whole.firstBaseline !== undefined) firstBaseline ??= offset + whole.firstBaseline;
        for (const { blockOffset, blockSize, ranges } of sets) {
          offset = blockOffset + blockSize;
          levels.push({ start: blockOffset, end: offset, filled: ranges.length });
        }
        margins = NO_MARGINS;
      }
    }
    offset = Math.max(0, offset + collapsedMargin(margins));
    const blockSize = rows?.endOf(offset) ?? Math.max(offset, style.columnHeight === 'auto' ? 0 : style.columnHeight);
    if (!hasRules(style)) return { children, blockSize, firstBaseline };
    const gaps = columnGaps(levels, columns, rows, rows ? blockSize : (frame.blockSize ?? blockSize), context.host);
    return { children: layoutRules(box, gaps, frame, context).concat(children), blockSize, firstBaseline };
  },
};
