import { distribute, selfOffset } from '../alignment/align.ts';
import { baselineOf, baselineOffset, type BaselinePreference } from '../alignment/baselines.ts';
import { toLayoutUnit } from '../edges.ts';
import type { LogicalChild } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import type { FlexContainer } from './container.ts';
import type { FlexLine, LineItem } from './cross-size.ts';

interface PlacedItem extends LogicalChild {
  readonly fragment: BoxFragment;
}

/** A line at its offset along the cross axis, with its items from the start of the main axis, reversed or not. */
export interface PlacedLine {
  readonly line: FlexLine;
  readonly offset: number;
  readonly items: readonly PlacedItem[];
}

/** CSS Flexbox §9.6, steps 13 and 14: from the start of the line to the item's margin box. */
function crossOffset({ flexItem, fragment, baseline }: LineItem, line: FlexLine, container: FlexContainer): number {
  const { item, cross, alignSelf } = flexItem;
  const freeSpace = line.crossSize - item.sizeOf(fragment, cross) - cross.margins;
  if (baseline) {
    const offset = baselineOffset(baseline, line.groups[baseline.edge]!.near, freeSpace);
    return offset + groupShift(line, baseline.edge, container);
  }
  return selfOffset(item.style, alignSelf, container.cross, freeSpace);
}

/** Under `wrap-reverse`, a baseline-sharing group lies against the opposite edge of its line. */
function groupShift(line: FlexLine, edge: 'start' | 'end', container: FlexContainer): number {
  if (!container.cross.isReversed) return 0;
  const { near, far } = line.groups[edge]!;
  return (line.crossSize - near - far) * (edge === 'start' ? 1 : -1);
}

/** CSS Flexbox §9.5 and §9.6: auto margins, `justify-content` and `align-self`. */
export function placeLine(
  line: FlexLine,
  offset: number,
  container: FlexContainer,
  mainSize: number,
  gap: number,
): PlacedLine {
  let freeSpace = mainSize - gap * (line.items.length - 1);
  let autoMargins = 0;
  for (const { flexItem, fragment } of line.items) {
    const { item, main } = flexItem;
    freeSpace -= item.sizeOf(fragment, main) + main.margins;
    autoMargins += Number(main.isStartAuto) + Number(main.isEndAuto);
  }
  const autoMargin = autoMargins > 0 && freeSpace > 0 ? freeSpace / autoMargins : 0;
  const spacing = distribute(container.justifyContent, container.main, autoMargin ? 0 : freeSpace, line.items.length);

  let position = spacing.offset;
  const items = (container.main.isReversed ? line.items.toReversed() : line.items).map((lineItem): PlacedItem => {
    const { flexItem, fragment } = lineItem;
    const { item, main, cross } = flexItem;
    position += main.isStartAuto ? autoMargin : main.marginStart;
    const along = toLayoutUnit(position);
    const across = offset + crossOffset(lineItem, line, container) + cross.marginStart;
    position += item.sizeOf(fragment, main) + (main.isEndAuto ? autoMargin : main.marginEnd) + gap + spacing.between;
    return container.isRow
      ? { fragment, inlineOffset: along, blockOffset: across }
      : { fragment, inlineOffset: across, blockOffset: along };
  });
  return { line, offset, items };
}

/** CSS Flexbox §8.5: the shared baseline of the first or last line, or else that of the item at its start or end. */
export function containerBaseline(
  lines: readonly PlacedLine[],
  preference: BaselinePreference,
  container: FlexContainer,
): number | undefined {
  const index = preference === 'first' ? 0 : -1;
  const placed = lines.at(index);
  if (!placed) return undefined;
  const { line, offset, items } = placed;
  const { start, end } = line.groups;
  const prefersStart = (preference === 'first') !== container.cross.isReversed;
  const edge = start && (prefersStart || !end) ? 'start' : 'end';
  const group = line.groups[edge];
  if (group && container.isRow) {
    return offset + (edge === 'start' ? group.near : line.crossSize - group.near) + groupShift(line, edge, container);
  }
  const { fragment, blockOffset } = items.at(index)!;
  return blockOffset + baselineOf(fragment, preference, container.mode, 'block');
}
