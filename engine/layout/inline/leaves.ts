import type { Box, TextBox } from '../box.ts';
import type { InlineBox, InlineItem } from './items.ts';
import { joinedSlice, mayJoin } from './joining.ts';
import { hyphenOf, snapWidth, type Line } from './line-breaker.ts';
import type { Paragraph } from './paragraph.ts';
import type { Run, Segment } from './segments.ts';

/** Something on a line that holds nothing else. An inline box with no content on the line has one of its ends as a leaf. */
export interface Leaf {
  readonly item: InlineItem;
  readonly owner: InlineBox;
  readonly level: number;
  /** For text and tabs. */
  readonly run: Run | undefined;
  text: string;
  size: number;
  /** Spaces at the end of the line, which alignment leaves out. */
  readonly hangs: boolean;
  /** What justification adds after each word separator, and after each letter. */
  wordExpansion: number;
  letterExpansion: number;
}

function createLeaf(
  item: InlineItem,
  owner: InlineBox,
  level: number,
  run?: Run,
  text = '',
  size = 0,
  hangs = false,
): Leaf {
  return { item, owner, level, run, text, size, hangs, wordExpansion: 0, letterExpansion: 0 };
}

/** Text that the line adds to the content, such as a hyphen or an ellipsis, in the font of `owner`. */
export function insertedLeaves(text: string, node: TextBox, owner: InlineBox, level: number): Leaf[] {
  const item: InlineItem = { kind: 'text', node, owner, start: 0, end: 0 };
  const options = { direction: 'ltr', letterSpacing: node.style.letterSpacing, wordSpacing: 0 } as const;
  return owner.font
    .shape(text, options)
    .map((run) =>
      createLeaf(item, owner, level, { face: run.face, level, isUpright: false }, run.text, snapWidth(run.width)),
    );
}

/** The offsets in the text at which the line's content starts, its hanging spaces start, and these end. */
function trim(segments: readonly Segment[], { start, end }: Line): [number, number, number] {
  const hasContent = (segment: Segment): boolean =>
    segment.item.kind !== 'break' &&
    segment.end > segment.start &&
    (segment.spaceStart > segment.start || segment.spaces !== 'collapse');
  let first = start;
  while (first < end && !hasContent(segments[first]!)) first++;
  if (first === end) return [0, 0, 0];
  let contentEnd = segments[first]!.start;
  let hangEnd = 0;
  for (let index = end - 1; index >= first; index--) {
    const segment = segments[index]!;
    if (!hasContent(segment)) continue;
    hangEnd ||= segment.spaces === 'collapse' ? segment.spaceStart : segment.end;
    if (segment.spaces === 'hang' && segment.spaceStart === segment.start) continue;
    contentEnd = segment.spaces === 'keep' ? segment.end : segment.spaceStart;
    break;
  }
  return [segments[first]!.start, contentEnd, hangEnd];
}

/** A line's content in logical order, after phase II of white space processing (CSS Text §4.1.2). */
export function leavesOf(paragraph: Paragraph, line: Line, atomicSize: (box: Box) => number): Leaf[] {
  const { segments, text, bidi } = paragraph;
  const [contentStart, contentEnd, hangEnd] = trim(segments, line);
  const paragraphLevel = bidi?.paragraphLevels[segments[line.start]!.start] ?? 0;
  const leaves: Leaf[] = [];
  /** The text leaf that is being extended, where it starts, and its width before rounding. */
  let current: Leaf | undefined;
  let [currentStart, currentWidth] = [0, 0];
  /** How much of the current item earlier leaves hold. An item is rounded as a whole, as in line breaking. */
  let itemWidth = 0;
  /** The last box to open, while it is open. The line may end before any of its content. */
  let opened: InlineItem | undefined;

  const addText = ({ item, run }: Segment, start: number, end: number, width: number): void => {
    if (start === end || start < contentStart || start >= hangEnd) return;
    const hangs = start >= contentEnd;
    if (!current || current.run !== run || current.hangs !== hangs) {
      itemWidth = current?.item === item ? itemWidth + currentWidth : 0;
      // UAX #9, rule L1: spaces at the end of a line go to its end in the paragraph's direction.
      leaves.push((current = createLeaf(item, item.owner, hangs ? paragraphLevel : run!.level, run, '', 0, hangs)));
      [currentStart, currentWidth] = [start, 0];
    }
    currentWidth += width;
    current.text =
      !mayJoin(text, currentStart, run!.level) || run!.context
        ? text.slice(currentStart, end)
        : joinedSlice(paragraph, currentStart, end);
    current.size = snapWidth(itemWidth + currentWidth) - snapWidth(itemWidth);
  };

  for (let index = line.start; index < line.end; index++) {
    const segment = segments[index]!;
    const { item, start, spaceStart } = segment;
    const { kind, owner } = item;
    const gap = segment.end < contentEnd ? segment.gap : 0;
    if (kind === 'text') {
      addText(segment, start, spaceStart, segment.width + (spaceStart === segment.end ? gap : 0));
      addText(segment, spaceStart, segment.end, segment.spaceWidth + gap);
      continue;
    }
    let level = start >= contentEnd ? paragraphLevel : (bidi?.levels[start] ?? 0);
    // What takes no room is neutral: it follows its neighbours only where they agree.
    if (bidi && segment.end === start) {
      level = start > contentStart ? Math.min(level, bidi.levels[start - 1]!) : paragraphLevel;
    }
    if (kind === 'tab') {
      const run = { face: owner.font.primary, level, isUpright: false };
      leaves.push(createLeaf(item, owner, level, run, '', line.tabWidths?.get(segment), start >= contentEnd));
    } else if (kind === 'open') opened = item;
    else if (kind === 'close') {
      opened = undefined;
      if (!isInside(leaves.at(-1)?.owner, owner)) leaves.push(createLeaf(item, owner, level));
    } else if (kind !== 'opportunity') {
      leaves.push(
        createLeaf(item, owner, level, undefined, '', kind === 'atomic' ? atomicSize(item.node as Box) + gap : 0),
      );
    }
    const isolateLevel = bidi?.isolateLevels.get(item);
    if (isolateLevel !== undefined && start > contentStart && start < contentEnd) {
      leaves.push(createLeaf(item, owner.parent!, isolateLevel));
    }
  }
  if (opened && !isInside(leaves.at(-1)?.owner, opened.owner)) {
    leaves.push(createLeaf(opened, opened.owner, paragraphLevel));
  }
  if (line.ending === 'hyphen' && current) {
    const { item, owner, level } = current;
    const hyphen = insertedLeaves(hyphenOf(item), item.node as TextBox, owner, level);
    leaves.splice(leaves.lastIndexOf(current) + 1, 0, ...hyphen);
  }
  return leaves;
}

export function isInside(inner: InlineBox | undefined, outer: InlineBox): boolean {
  while (inner && inner.depth > outer.depth) inner = inner.parent;
  return inner === outer;
}
