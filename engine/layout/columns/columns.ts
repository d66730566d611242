import { blockSizeOf, flowMode, toLogicalEdges } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { anonymousStyle, type ComputedStyle } from '../../style/computed-style.ts';
import { blockLevelSpace, inlineOffsetOf } from '../block/block-level.ts';
import { collapsedMargin, NO_MARGINS, withMargin } from '../block/margin-strut.ts';
import { createBox, type Box } from '../box.ts';
import { toLayoutUnit, usedLength } from '../edges.ts';
import type { FormattingContext, Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import { contributions, resolveFrame } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { collapsedStyle } from '../table/collapsed-borders.ts';
import { balancedSize, fillColumns, MOST_COLUMNS } from './balance.ts';
import { reachOf, findBreaks } from './breaks.ts';
import { Slicer, type Column } from './slice.ts';

interface Columns {
  readonly count: number;
  readonly inlineSize: number;
  readonly gap: number;
}

function gapOf(style: ComputedStyle, basis: number): number {
  return usedLength(style.columnGap === 'normal' ? style.fontSize : style.columnGap, basis);
}

/** CSS Multi-column §3.4. */
function resolveColumns(style: ComputedStyle, available: number): Columns {
  const { columnCount, columnWidth } = style;
  const gap = gapOf(style, available);
  const fitting = columnWidth === 'auto' ? Infinity : Math.floor((available + gap) / (Math.max(1, columnWidth) + gap));
  const count = clamp(Math.min(fitting, columnCount === 'auto' ? Infinity : columnCount), 1, MOST_COLUMNS);
  return { count, inlineSize: Math.max(0, toLayoutUnit((available + gap) / count - gap)), gap };
}

/** CSS Multi-column §4: a rule is drawn as the border of a box that has nothing else. */
function layoutRule(
  { style }: Box,
  { mode }: Frame,
  blockSize: number,
  context: LayoutContext,
): LogicalChild['fragment'] {
  const { columnRuleWidth: width, columnRuleColor: color, columnRuleStyle } = style;
  const line = collapsedStyle(columnRuleStyle);
  const border = mode.isHorizontal
    ? { borderLeftWidth: width, borderLeftStyle: line, borderLeftColor: color }
    : { borderTopWidth: width, borderTopStyle: line, borderTopColor: color };
  const rule = createBox({
    kind: 'block',
    style: anonymousStyle(style, { display: 'block', ...border }),
    children: [],
  });
  return context.layout(rule, createSpace(mode, width, blockSize, { fixedInline: width, fixedBlock: blockSize }));
}

interface Row {
  readonly children: LogicalChild[];
  readonly blockSize: number;
  readonly firstBaseline: number | undefined;
}

/** Lays the content out as one tall column, and cuts that into a row of them. */
function layoutRow(box: Box, content: Box, frame: Frame, blockOffset: number, context: LayoutContext): Row {
  const { style } = box;
  const { mode } = frame;
  const { count, inlineSize, gap } = resolveColumns(style, frame.inlineSize);
  const whole = context.layout(
    content,
    createSpace(mode, inlineSize, frame.definiteBlockSize, { stretchInline: true }),
  );
  const total = reachOf(whole, mode);
  const room = (frame.blockSize ?? frame.maxBlockSize) - blockOffset;
  const limit = room > 0 ? room : Infinity;
  const breaks = findBreaks(whole, mode, limit);
  const isBalanced = style.columnFill !== 'auto' || content !== box.children.at(-1);
  const wanted = Math.min(limit, isBalanced ? balancedSize(breaks, total, count) : Infinity);
  const ranges = fillColumns(breaks, total, wanted);
  const blockSize = isBalanced ? wanted : Math.min(limit, Math.max(...ranges.map(({ start, end }) => end - start)));

  const children: LogicalChild[] = [];
  const hasRule = style.columnRuleStyle !== 'none' && style.columnRuleStyle !== 'hidden';
  const ruleSize = frame.blockSize !== undefined && content === box.children.at(-1) ? Math.max(0, room) : blockSize;
  const rule = hasRule ? layoutRule(box, frame, ruleSize, context) : undefined;
  for (let index = 1; rule && index < ranges.length; index++) {
    const inlineOffset = index * (inlineSize + gap) - (gap + style.columnRuleWidth) / 2;
    children.push({ fragment: rule, inlineOffset, blockOffset });
  }
  const columns = ranges.map(({ start }, index): Column => {
    const end = ranges[index + 1]?.start ?? Infinity;
    return { start, end, bottom: start + blockSize, inlineOffset: index * (inlineSize + gap) };
  });
  const slicer = new Slicer(columns, mode);
  for (const column of columns) {
    context.host.checkDeadline();
    children.push({ fragment: slicer.slice(whole, 0, column), inlineOffset: column.inlineOffset, blockOffset });
  }
  return { children, blockSize, firstBaseline: whole.firstBaseline };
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
        const inlineOffset = inlineOffsetOf(child, resolveFrame(child, space, context), box, frame);
        children.push({ fragment, inlineOffset, blockOffset: offset });
        if (fragment.firstBaseline !== undefined) firstBaseline ??= offset + fragment.firstBaseline;
        offset += blockSizeOf(fragment, mode);
        margins = withMargin(NO_MARGINS, margin.blockEnd);
      } else {
        offset += collapsedMargin(margins);
        const row = layoutRow(box, child, frame, offset, context);
        for (const each of row.children) children.push(each);
        if (row.firstBaseline !== undefined) firstBaseline ??= offset + row.firstBaseline;
        offset += row.blockSize;
        margins = NO_MARGINS;
      }
    }
    return { children, blockSize: Math.max(0, offset + collapsedMargin(margins)), firstBaseline };
  },
};
