import { toLogicalEdges } from '../../geometry/logical.ts';
import type { AlignmentAxis } from '../alignment/align.ts';
import { perAxis, sizeAlong } from '../alignment/axis.ts';
import { cross, gapBetween, type Gap, type Gaps, type Interval, type Stretch } from '../gaps/gaps.ts';
import type { PlacedLine } from './align-items.ts';
import type { FlexContainer } from './container.ts';

/** A gap between two items of a line: where it lies along the line, and its only stretch. */
interface ItemGap extends Interval {
  readonly stretch: Stretch;
}

function addStretch(gap: Gap, start: number, end: number): Stretch {
  const stretch = { start, end, gap, isCovered: false, neighbours: 2 };
  gap.stretches.push(stretch);
  return stretch;
}

function marginIntervals({ items }: PlacedLine, { mode, main, isRow }: FlexContainer): Interval[] {
  return items.map(({ fragment, inlineOffset, blockOffset }) => {
    const margin = toLogicalEdges(fragment.margin, mode);
    const offset = isRow ? inlineOffset : blockOffset;
    const end = offset + sizeAlong(fragment, mode, main.axis) + margin[`${main.axis}End`];
    return { start: offset - margin[`${main.axis}Start`], end };
  });
}

/** The gap between two lines is crossed by the gaps of both. Those that overlap make one crossing. */
function divide(gap: Gap, { start, end }: Interval, crossing: readonly ItemGap[]): void {
  const windows: { start: number; end: number; stretches: Stretch[] }[] = [];
  for (const each of crossing.toSorted((a, b) => a.start - b.start)) {
    const last = windows.at(-1);
    if (last && each.start <= last.end) {
      last.end = Math.max(last.end, each.end);
      last.stretches.push(each.stretch);
    } else windows.push({ start: each.start, end: each.end, stretches: [each.stretch] });
  }
  let previous = addStretch(gap, start, windows[0]?.start ?? end);
  windows.forEach((window, i) => {
    const next = addStretch(gap, window.end, windows[i + 1]?.start ?? end);
    cross(previous, next, window.stretches);
    previous = next;
  });
}

/** The gaps between the lines of a flex container, and between the items of each. */
export function flexGaps(lines: readonly PlacedLine[], container: FlexContainer, mainSize: number): Gaps {
  const bands = lines.map(({ offset, line }) => ({ start: offset, end: offset + line.crossSize }));
  const items = lines.map((line) => marginIntervals(line, container));
  const itemGaps = items.map((intervals, line) =>
    intervals.slice(1).map((next, i): ItemGap => {
      const stretch = addStretch(gapBetween(intervals[i]!, next), bands[line]!.start, bands[line]!.end);
      return { start: intervals[i]!.end, end: next.start, stretch };
    }),
  );
  const lineGaps = bands.slice(1).map((next, i) => {
    const gap = gapBetween(bands[i]!, next);
    const [above, below] = [itemGaps[i]!, itemGaps[i + 1]!];
    const start = Math.min(0, items[i]![0]!.start, items[i + 1]![0]!.start);
    const end = Math.max(mainSize, items[i]!.at(-1)!.end, items[i + 1]!.at(-1)!.end);
    divide(gap, { start, end }, [...above, ...below]);
    const crossing = { size: next.start - bands[i]!.end, stretches: gap.stretches };
    for (const { stretch } of above) stretch.after = crossing;
    for (const { stretch } of below) stretch.before = crossing;
    return gap;
  });

  const inOrder = <T>(list: T[], { isReversed }: AlignmentAxis): T[] => (isReversed ? list.toReversed() : list);
  const alongMain = inOrder(itemGaps, container.cross).flatMap((line) =>
    inOrder(line, container.main).map(({ stretch }) => stretch.gap),
  );
  return perAxis((axis) => (axis === container.main.axis ? alongMain : inOrder(lineGaps, container.cross)));
}
