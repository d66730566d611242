import { alignmentEdge, distribute, gapOf, isStretch } from '../alignment/align.ts';
import type { PerAxis } from '../alignment/axis.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import type { Content, FormattingContext, Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import { hasRules, layoutRules } from '../gaps/rules.ts';
import { placeholderIn } from '../placement.ts';
import { usedBlockSize } from '../sizing.ts';
import { containerBaseline, placeLine, type PlacedLine } from './align-items.ts';
import { alignSelfOf, createFlexContainer, type FlexContainer } from './container.ts';
import { flexContentSizes } from './content-sizes.ts';
import { measureLine, stretchItems, type FlexLine } from './cross-size.ts';
import { flexItemsOf } from './flex-item.ts';
import { flexGaps } from './gaps.ts';
import { collectLines, hypotheticalLength, resolveFlexibleLengths } from './main-size.ts';

export const flexContext: FormattingContext = {
  contentSizes: flexContentSizes,
  layout: (box, frame, _space, context) => layoutFlex(box, frame, context),
};

/** CSS Flexbox §9: the flex layout algorithm. */
function layoutFlex(box: Box, frame: Frame, context: LayoutContext): Content {
  const container = createFlexContainer(box, { inline: frame.inlineSize, block: frame.definiteBlockSize });
  const { main, cross, inner, isRow, isMultiLine } = container;
  const mainGap = gapOf(box.style, main.axis, inner[main.axis]);
  const crossGap = gapOf(box.style, cross.axis, inner[cross.axis]);

  // CSS Flexbox §9.2 and §9.3: main sizes.
  const items = flexItemsOf(container, context);
  const room = isRow ? frame.inlineSize : (frame.blockSize ?? frame.maxBlockSize);
  const itemsByLine = collectLines(items, isMultiLine ? room : Infinity, mainGap, container, context.host);
  const longestLine = itemsByLine.reduce((longest, line) => Math.max(longest, hypotheticalLength(line, mainGap)), 0);
  const mainSize = isRow ? frame.inlineSize : usedBlockSize(frame, longestLine);
  for (const line of itemsByLine) resolveFlexibleLengths(line, mainSize, mainGap);
  // CSS Flexbox §9.8: a flexed size is definite if the container's or the basis is.
  if (!isRow && inner.block === undefined) {
    for (const { item, isBasisDefinite } of items) item.isBlockIndefinite = !isBasisDefinite && !item.hasRatio;
  }

  // CSS Flexbox §9.4: cross sizes.
  const lines = itemsByLine.map(measureLine);
  const linesSize = totalCrossSize(lines, crossGap);
  const crossSize = isRow ? usedBlockSize(frame, linesSize) : frame.inlineSize;
  if (!isMultiLine || isStretch(box.style.alignContent)) {
    stretchLines(lines, isMultiLine ? Math.max(0, crossSize - linesSize) : crossSize - linesSize);
  }
  lines.forEach(stretchItems);

  // CSS Flexbox §9.5 and §9.6: alignment.
  const spacing = distribute(box.style.alignContent, cross, crossSize - totalCrossSize(lines, crossGap), lines.length);
  let position = spacing.offset;
  const placed = (cross.isReversed ? lines.toReversed() : lines).map((line) => {
    const offset = toLayoutUnit(position);
    position += line.crossSize + crossGap + spacing.between;
    return placeLine(line, offset, container, mainSize, mainGap);
  });

  const children = inPaintOrder(placed, container, { inline: frame.inlineSize, block: isRow ? crossSize : mainSize });
  return {
    children: hasRules(box.style)
      ? layoutRules(box, flexGaps(placed, container, mainSize), frame, context).concat(children)
      : children,
    blockSize: isRow ? linesSize : longestLine,
    firstBaseline: containerBaseline(placed, 'first', container),
    lastBaseline: containerBaseline(placed, 'last', container),
  };
}

function totalCrossSize(lines: readonly FlexLine[], gap: number): number {
  return lines.reduce((sum, line) => sum + line.crossSize, gap * Math.max(0, lines.length - 1));
}

/** CSS Flexbox §9.4, step 9. */
function stretchLines(lines: readonly FlexLine[], freeSpace: number): void {
  const shareOfFirst = (count: number): number => toLayoutUnit((freeSpace * count) / lines.length);
  lines.forEach((line, i) => (line.crossSize += shareOfFirst(i + 1) - shareOfFirst(i)));
}

/** CSS Flexbox §4.3: reversing a direction does not change the order of painting. */
function inPaintOrder(lines: readonly PlacedLine[], container: FlexContainer, size: PerAxis<number>): LogicalChild[] {
  const { main, cross, children } = container;
  const items: LogicalChild[] = [];
  for (const line of cross.isReversed ? lines.toReversed() : lines) {
    for (const item of main.isReversed ? line.items.toReversed() : line.items) items.push(item);
  }
  if (items.length === children.length) return items;
  let next = 0;
  return children.map((child) =>
    isPositionedOutOfFlow(child) ? staticPosition(child, container, size) : items[next++]!,
  );
}

/** CSS Flexbox §4.1: an absolutely positioned child is aligned as if it were the only item. */
function staticPosition(child: Box, container: FlexContainer, size: PerAxis<number>): LogicalChild {
  const { mode, isRow } = container;
  const main = alignmentEdge(container.justifyContent.keyword, container.main);
  const cross = alignmentEdge(alignSelfOf(child.style, container).keyword, container.cross, child.style);
  const alignment = isRow ? { inline: main, block: cross } : { inline: cross, block: main };
  return placeholderIn(child, mode, { inlineSize: size.inline, blockSize: size.block }, alignment);
}
