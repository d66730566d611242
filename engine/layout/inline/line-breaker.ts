import type { Box } from '../box.ts';
import { usedLength } from '../edges.ts';
import { blankAt } from './cjk.ts';
import { clonedSize, tagSize } from './edges.ts';
import type { InlineBox, InlineItem } from './items.ts';
import type { Paragraph } from './paragraph.ts';
import type { BreakKind, Segment } from './segments.ts';

/** What breaking one line needs to know. Positions are from the line's start edge. */
export interface LineConstraints {
  readonly available: number;
  readonly indent: number;
  /** From the container's start edge to the line's, since tab stops belong to the container. */
  readonly tabOrigin: number;
  /** What percentage margins and padding refer to. */
  readonly percentBasis: number;
  /** The size of an atomic inline's margin box. */
  atomicSize(box: Box): number;
}

/** Tells of a float that comes after `used` px of the line, and gives the size that is available from then on. */
type MeetFloat = (index: number, used: number) => number;

/** A range of segments. */
export interface Line {
  readonly start: number;
  readonly end: number;
  /** With the indent, and without the spaces at its end. */
  readonly width: number;
  /** With the spaces at its end that hang. */
  readonly widthWithSpaces: number;
  /** How far the blank of an opening bracket lies before the line's start. */
  readonly trim: number;
  readonly overflows: boolean;
  readonly ending: 'wrap' | 'hyphen' | 'forced' | 'last';
  readonly tabWidths: ReadonlyMap<Segment, number> | undefined;
}

/** A line may be too long by one layout unit, which rounding may have added. */
export const TOLERANCE = 1 / 64;

/** Text is measured in fractions, and rounded up to the layout grid once for each run on a line. */
export function snapWidth(width: number): number {
  return Math.ceil(width * 64 - 1e-3) / 64 + 0;
}

export function hyphenOf({ node }: InlineItem): string {
  return node.style.hyphenateCharacter ?? '-';
}

/** CSS Text §4.2: to the next tab stop, unless that is nearer than half a space. */
function tabWidth({ node: { style } }: InlineItem, root: InlineBox, position: number): number {
  const space = root.font.primary.measure(' ', 0);
  const { size, unit } = style.tabSize;
  const interval = unit === 'px' ? size : size * (space + root.style.letterSpacing + root.style.wordSpacing);
  if (interval <= 0) return 0;
  const distance = interval - (((position % interval) + interval) % interval);
  return distance < space / 2 ? distance + interval : distance;
}

function endingAt(kind: BreakKind, isLast: boolean): Line['ending'] {
  if (kind === 'forced') return kind;
  if (isLast) return 'last';
  return kind === 'hyphen' ? kind : 'wrap';
}

/** CSS Text 4, `text-spacing-trim`: an opening bracket may stand flush with the start of a line. */
function startTrim({ segments, text, root }: Paragraph, start: number): number {
  const mode = root.style.textSpacingTrim;
  if (mode !== 'trim-start' && mode !== 'space-first') return 0;
  const { start: at } = segments[start]!;
  if (mode === 'space-first' && (at === 0 || text[at - 1] === '\n')) return 0;
  while (segments[start]?.end === at) start++;
  const run = segments[start]?.run;
  return run ? snapWidth(blankAt('start', text[at]!, run.face)) : 0;
}

/** And a closing one loses its blank where it would not fit on the line otherwise. */
function endTrim({ segments, text }: Paragraph, index: number): number {
  while (index > 0 && segments[index]!.item.kind === 'close') index--;
  const { run, item, spaceStart } = segments[index]!;
  if (!run || item.node.style.textSpacingTrim === 'space-all') return 0;
  return blankAt('end', text[spaceStart - 1] ?? '', run.face);
}

/** Takes segments from `start` up to the last opportunity that fits, or to the first if none does. */
export function breakLine(
  paragraph: Paragraph,
  start: number,
  constraints: LineConstraints,
  meetFloat?: MeetFloat,
): Line {
  const { segments, root } = paragraph;
  const trim = startTrim(paragraph, start);
  let { available } = constraints;
  /** The pen is at `settled + pending`, where `pending` is the part of the current text item. */
  let settled = constraints.indent - trim + clonedSize(segments[start]!.item, 'start', constraints.percentBasis);
  let pending = 0;
  let width = settled;
  let widthWithSpaces = settled;
  let isEmpty = true;
  let tabWidths: Map<Segment, number> | undefined;
  let textItem: InlineItem | undefined;
  let hyphenWidth = 0;
  const best = { end: -1, width: 0, widthWithSpaces: 0, ending: 'wrap' as Line['ending'], isEmergency: true };

  for (let index = start; ; index++) {
    const segment = segments[index]!;
    const { item, breakAfter } = segment;
    if (item !== textItem) {
      settled += snapWidth(pending);
      pending = 0;
      textItem = item;
    }
    if (item.kind === 'text' || item.kind === 'tab') {
      if (segment.spaceStart > segment.start) {
        pending += segment.width;
        width = widthWithSpaces = settled + snapWidth(pending);
        isEmpty = false;
        hyphenWidth = breakAfter === 'hyphen' ? segment.run!.face.measure(hyphenOf(item), 0) : 0;
      }
      if (segment.end > segment.spaceStart && !(isEmpty && segment.spaces === 'collapse')) {
        if (item.kind === 'text') pending += segment.spaceWidth;
        else {
          pending = tabWidth(item, root, constraints.tabOrigin + settled);
          (tabWidths ??= new Map()).set(segment, snapWidth(pending));
        }
        if (segment.spaces !== 'collapse') widthWithSpaces = settled + snapWidth(pending);
        if (segment.spaces === 'keep') width = widthWithSpaces;
        isEmpty = false;
      }
    } else if (item.kind === 'atomic') {
      width = widthWithSpaces = settled += constraints.atomicSize(item.node as Box);
      isEmpty = false;
    } else if (item.kind === 'open' || item.kind === 'close') {
      const size = tagSize(item, constraints.percentBasis);
      settled += size;
      width += size;
      widthWithSpaces += size;
    } else if (item.kind === 'float' && meetFloat) available = meetFloat(index, width);

    pending += segment.gap;
    const isLast = index === segments.length - 1;
    if (breakAfter === 'none' && !isLast) continue;
    const ending = endingAt(breakAfter, isLast);
    let added = (ending === 'hyphen' ? snapWidth(hyphenWidth) : 0) + clonedSize(item, 'end', constraints.percentBasis);
    const isTooWide = width + added > available + TOLERANCE;
    const blank = isTooWide ? endTrim(paragraph, index) : 0;
    const overflows = isTooWide && width + added - blank > available + TOLERANCE;
    if (!overflows) added -= blank;
    const fullWidth = width + added;
    if (overflows && best.end >= 0) {
      return {
        start,
        end: best.end,
        width: best.width,
        widthWithSpaces: best.widthWithSpaces,
        overflows: false,
        ending: best.ending,
        tabWidths,
        trim,
      };
    }
    const mustEnd = ending === 'forced' || ending === 'last';
    if (mustEnd || (overflows && !isEmpty)) {
      return {
        start,
        end: index + 1,
        width: fullWidth,
        widthWithSpaces: widthWithSpaces + added,
        overflows,
        ending,
        tabWidths,
        trim,
      };
    }
    if (isEmpty || (breakAfter === 'emergency' && !best.isEmergency)) continue;
    best.end = index + 1;
    best.width = fullWidth;
    best.widthWithSpaces = widthWithSpaces + added;
    best.ending = ending;
    best.isEmergency = breakAfter === 'emergency';
  }
}

/** CSS Text §8.1: the indent of the line that comes after `previous`. */
export function indentAfter(previous: Line | undefined, box: Box, basis: number): number {
  const { size, flags } = box.style.textIndent;
  if (size === 0) return 0;
  const isFirst = previous
    ? previous.ending === 'forced' && flags.includes('each-line')
    : !(box.kind === 'lines' && box.isContinuation);
  return isFirst === flags.includes('hanging') ? 0 : usedLength(size, basis);
}
