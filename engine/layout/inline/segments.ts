import { trimmed } from '../../host/cache.ts';
import { clusterEnd, clustersOf, countWordSeparators } from '../../host/clusters.ts';
import type { Font, ShapingContext, SizedFace } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import { collapsesSpaces } from '../../style/white-space.ts';
import type { TextBox } from '../box.ts';
import { withDirection } from './bidi.ts';
import { bulletGeometry } from './bullet.ts';
import { wraps, type InlineItem, type InlineItems } from './items.ts';
import { joinedSlice, mayJoin } from './joining.ts';
import { isIdeographic, partsRuns } from './cjk.ts';
import { isBreakingSpace } from './opportunities.ts';
import { hasCentralBaseline, isCombined, isUpright } from './orientation.ts';

/** A `hyphen` break shows one. An `emergency` break is for a line that has no other (`overflow-wrap`). */
export type BreakKind = 'none' | 'soft' | 'hyphen' | 'emergency' | 'forced';

/** Part of a text item that is drawn in one go, as far as it stays on one line. */
export interface Run {
  readonly face: SizedFace;
  readonly level: number;
  readonly isUpright: boolean;
  /** Set where it is a part of a word that is shaped whole. */
  readonly context?: ShapingContext;
}

/** What line breaking never splits: a word with the spaces after it, or any item that is not text. */
export interface Segment {
  readonly item: InlineItem;
  readonly run: Run | undefined;
  readonly start: number;
  readonly spaceStart: number;
  readonly end: number;
  width: number;
  spaceWidth: number;
  /** Between the word and its first space. It counts with the spaces at first. */
  readonly spaceKerning: number;
  /** Room after it, or an overlap, that is there only while the line goes on. */
  gap: number;
  /** What becomes of its spaces at the end of a line (CSS Text §4.1.2). */
  readonly spaces: 'collapse' | 'hang' | 'keep';
  breakAfter: BreakKind;
}

/** Widths are remembered by the word, and a longer one than this is unlikely to come again. */
const LONGEST_WORD = 256;

function spacesOf(style: ComputedStyle, isPlainSpace: boolean): Segment['spaces'] {
  if (isPlainSpace && collapsesSpaces(style)) return 'collapse';
  return wraps(style) && style.whiteSpaceCollapse !== 'break-spaces' ? 'hang' : 'keep';
}

export function measureText(
  text: string,
  { face, level, isUpright: upright, context }: Run,
  style: ComputedStyle,
): number {
  const { letterSpacing, wordSpacing } = style;
  if (context) {
    return face.measurePart(text, { direction: level % 2 === 0 ? 'ltr' : 'rtl', letterSpacing, wordSpacing, context });
  }
  const width = upright
    ? clustersOf(text).reduce((sum, cluster) => sum + face.upright(cluster).advance + letterSpacing, 0)
    : face.measure(level % 2 === 0 ? text : withDirection(text, level), letterSpacing);
  return wordSpacing === 0 ? width : width + wordSpacing * countWordSeparators(text);
}

/** The run for a slice of a run's text, whose glyphs stay as they are in the whole. */
export function runOfSlice(run: Run, text: string, start: number, end: number, style: ComputedStyle): Run {
  const cuts = (at: number): boolean =>
    at > 0 && at < text.length && run.face.shapesAcross(text.slice(0, at), text.slice(at), style.letterSpacing);
  if (run.isUpright || !(run.context || cuts(start) || cuts(end))) return run;
  const { before = '', after = '' } = run.context ?? {};
  return { ...run, context: { before: before + text.slice(0, start), after: text.slice(end) + after } };
}

export function kerningAt(text: string, at: number, { face, level, isUpright: upright }: Run): number {
  if (upright) return 0;
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  return level % 2 === 0 ? face.kerning(before, after) : face.kerning(after, before);
}

/** Splits the items into runs, and those at each soft wrap opportunity, and measures the parts. */
export function segmentItems(
  content: InlineItems,
  breaks: Uint8Array,
  levels: Uint8Array | undefined,
  host: Host,
): Segment[] {
  const segmenter = new Segmenter(content, breaks, levels, host);
  for (const item of content.items) segmenter.addItem(item);
  return trimmed(segmenter.segments);
}

/** A segment that is all of its item. */
function wholeItem(item: InlineItem, run: Run | undefined, width: number): Segment {
  const { kind, start, end } = item;
  const spaces = kind === 'tab' ? spacesOf(item.node.style, false) : 'keep';
  const spaceStart = kind === 'tab' ? start : end;
  const breakAfter = kind === 'opportunity' ? 'soft' : 'none';
  return { item, run, start, spaceStart, end, width, spaceWidth: 0, spaceKerning: 0, gap: 0, spaces, breakAfter };
}

class Segmenter {
  readonly segments: Segment[] = [];
  private readonly text: string;

  constructor(
    private readonly content: InlineItems,
    private readonly breaks: Uint8Array,
    private readonly levels: Uint8Array | undefined,
    private readonly host: Host,
  ) {
    this.text = content.text;
  }

  addItem(item: InlineItem): void {
    if (item.kind !== 'text') return void this.segments.push(wholeItem(item, undefined, 0));
    const { style, bullet } = item.node as TextBox;
    const font = style === item.owner.style ? item.owner.font : this.host.font(describeFont(style));
    const combines = isCombined(style);
    if (!bullet && !combines) return this.addRuns(item, font);
    const run = { face: font.primary, level: this.levels?.[item.start] ?? 0, isUpright: !bullet };
    const width = bullet
      ? bulletGeometry(bullet, run.face.metrics.ascent, style.fontSize).advance
      : style.fontSize + style.letterSpacing;
    this.segments.push(wholeItem(item, run, width));
  }

  /** A run has one face (CSS Fonts §5), one embedding level (UAX #9) and one orientation (CSS Writing Modes §5.1). */
  private addRuns(item: InlineItem, font: Font): void {
    const { text, levels } = this;
    const { style } = item.node;
    const isVertical = hasCentralBaseline(style);
    const levelAt = (at: number): number => levels?.[at] ?? 0;
    const isUprightAt = (at: number): boolean => isVertical && isUpright(text[at]!, style);
    const own = text.slice(item.start, item.end);
    const isCjk = isIdeographic(own);
    let start = item.start;
    for (const range of font.itemize(own)) {
      const rangeEnd = item.start + range.end;
      while (start < rangeEnd) {
        const run = { face: range.face, level: levelAt(start), isUpright: isUprightAt(start) };
        const goesOn = (at: number): boolean =>
          levelAt(at) === run.level && isUprightAt(at) === run.isUpright && !(isCjk && partsRuns(text, start, at));
        let end = levels || isVertical || isCjk ? clusterEnd(text, start) : rangeEnd;
        while (end < rangeEnd && goesOn(end)) end = clusterEnd(text, end);
        this.addWords(item, run, start, (start = Math.min(end, rangeEnd)));
      }
    }
  }

  private addWords(item: InlineItem, run: Run, from: number, to: number): void {
    const { text } = this;
    const { style } = item.node;
    const plainSpaces = spacesOf(style, true);
    const plainSpaceWidth = measureText(' ', run, style);
    for (let start = from; start < to;) {
      this.host.checkDeadline();
      const spaceStart = this.endOfWord(start, to);
      const end = this.endOfSpaces(start, spaceStart, to);
      const word =
        !mayJoin(text, from, run.level) || spaceStart === start
          ? text.slice(start, spaceStart)
          : joinedSlice(this.content, start, spaceStart);
      const width = word === '' ? 0 : measureText(word, run, style);
      const isPlain = text[spaceStart] === ' ' || end === spaceStart;
      const spaceKerning = end > spaceStart && word !== '' ? kerningAt(text, spaceStart, run) : 0;
      const spaceWidth =
        spaceKerning + (end - spaceStart) * (isPlain ? plainSpaceWidth : measureText(text[spaceStart]!, run, style));
      const spaces = isPlain ? plainSpaces : spacesOf(style, false);
      this.segments.push({
        item,
        run,
        start,
        spaceStart,
        end,
        width,
        spaceWidth,
        spaceKerning,
        gap: 0,
        spaces,
        breakAfter: 'none',
      });
      start = end;
    }
  }

  /** A word is whole typographic character units, up to a space or a soft wrap opportunity (CSS Text §5). */
  private endOfWord(start: number, limit: number): number {
    const { text, breaks } = this;
    let at = start;
    while (
      at < limit &&
      !isBreakingSpace(text.charCodeAt(at)) &&
      (at === start || (breaks[at] === 0 && at - start < LONGEST_WORD))
    ) {
      at = Math.min(limit, clusterEnd(text, at));
    }
    return at;
  }

  /** The spaces after a word are all of one kind, and no line breaks between them. */
  private endOfSpaces(start: number, spaceStart: number, limit: number): number {
    const { text, breaks } = this;
    const space = text.charCodeAt(spaceStart);
    let at = spaceStart;
    while (
      at < limit &&
      isBreakingSpace(space) &&
      text.charCodeAt(at) === space &&
      (at === start || breaks[at] === 0)
    ) {
      at++;
    }
    return at;
  }
}
