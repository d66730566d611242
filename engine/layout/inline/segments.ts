import { clusterEnd, clustersOf, countWordSeparators } from '../../host/clusters.ts';
import type { Font, SizedFace } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';
import type { Bullet, TextBox } from '../box.ts';
import { withDirection } from './bidi.ts';
import { bulletGeometry } from './bullet.ts';
import { joinedSlice } from './joining.ts';
import { collapsesSpaces, wraps, type InlineBox, type InlineItem, type InlineItems } from './items.ts';
import { isBreakingSpace, SOFT_HYPHEN } from './opportunities.ts';
import { hasCentralBaseline, isUpright, uprightAdvance } from './orientation.ts';

/** A `hyphen` break shows one. An `emergency` break is for a line that has no other (`overflow-wrap`). */
export type BreakKind = 'none' | 'soft' | 'hyphen' | 'emergency' | 'forced';

/** Part of a text item that is drawn in one go, as far as it stays on one line. */
export interface Run {
  readonly face: SizedFace;
  readonly level: number;
  readonly isUpright: boolean;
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

export function measureText(text: string, { face, level, isUpright: upright }: Run, style: ComputedStyle): number {
  const { letterSpacing, wordSpacing } = style;
  const width = upright
    ? clustersOf(text).reduce((sum, cluster) => sum + uprightAdvance(cluster, face) + letterSpacing, 0)
    : face.measure(level % 2 === 0 ? text : withDirection(text, level), letterSpacing);
  return wordSpacing === 0 ? width : width + wordSpacing * countWordSeparators(text);
}

function kerningAt(text: string, at: number, { face, level, isUpright: upright }: Run): number {
  if (upright) return 0;
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  return level % 2 === 0 ? face.kerning(before, after) : face.kerning(after, before);
}

/** CSS Text §7.3: glyphs do not kern across an edge, or a change of baseline or spacing. */
function endsShaping({ kind, owner: { style, hasEdges, parent } }: InlineItem): boolean {
  if (kind !== 'open' && kind !== 'close') return true;
  const { letterSpacing, wordSpacing } = parent!.style;
  return (
    hasEdges ||
    style.verticalAlign !== 'baseline' ||
    style.letterSpacing !== letterSpacing ||
    style.wordSpacing !== wordSpacing
  );
}

function showsItsEnd({ style, hasEdges, parent }: InlineBox): boolean {
  return style.textDecorationLine.length > 0 || (parent !== undefined && hasEdges);
}

/** Splits the items at each soft wrap opportunity and each change of face or direction, and measures the parts. */
export function segmentItems(
  content: InlineItems,
  breaks: Uint8Array,
  levels: Uint8Array | undefined,
  host: Host,
): Segment[] {
  const segmenter = new Segmenter(content, breaks, levels, host);
  for (const item of content.items) segmenter.addItem(item);
  return segmenter.segments;
}

class Segmenter {
  readonly segments: Segment[] = [];
  private readonly text: string;
  private readonly breaks: Uint8Array;
  private readonly levels: Uint8Array | undefined;
  private readonly host: Host;
  /** The last segment with content. */
  private previous: Segment | undefined;
  /** A break since then goes after this segment: past the boxes that close, and before any that opens. */
  private breakPoint: Segment | undefined;
  /** How many boxes have opened since then and may hold what comes next. One that is empty so far stays with what came before. */
  private opened = 0;
  /** The innermost box around both the last content and what comes next. */
  private ancestor: InlineBox;
  private canKern = false;
  /** Between the last word and the space after it. */
  private spaceKerning = 0;
  private readonly isRagged: boolean;

  constructor({ text, root }: InlineItems, breaks: Uint8Array, levels: Uint8Array | undefined, host: Host) {
    this.text = text;
    this.ancestor = root;
    this.isRagged = ['start', root.style.direction === 'ltr' ? 'left' : 'right'].includes(root.style.textAlign);
    this.breaks = breaks;
    this.levels = levels;
    this.host = host;
  }

  addItem(item: InlineItem): void {
    const { kind, owner, start, end } = item;
    if (kind === 'text') return this.addText(item);
    const spaces = kind === 'tab' ? spacesOf(item.node.style, false) : 'keep';
    const spaceStart = kind === 'tab' ? start : end;
    const segment: Segment = {
      item,
      run: undefined,
      start,
      spaceStart,
      end,
      width: 0,
      spaceWidth: 0,
      spaces,
      breakAfter: 'none',
    };
    if (end > start) {
      this.addContent(segment);
      if (kind === 'break') segment.breakAfter = 'forced';
      return;
    }
    this.segments.push(segment);
    if (kind === 'opportunity') segment.breakAfter = 'soft';
    if (kind === 'open') this.opened++;
    if (kind === 'close' && this.opened > 0 && !owner.hasEdges) this.opened--;
    if (kind === 'close' && owner.depth <= this.ancestor.depth) this.ancestor = owner.parent!;
    if ((kind === 'absolute' || kind === 'float') && !owner.hasEdges) this.opened = 0;
    if (endsShaping(item)) this.canKern = false;
    const { breakPoint } = this;
    if (breakPoint?.breakAfter === 'forced' && kind !== 'close') this.breakPoint = undefined;
    if (this.opened > 0 || !breakPoint || !this.breakPoint) return;
    if (breakPoint.breakAfter === 'forced') [breakPoint.breakAfter, segment.breakAfter] = ['none', 'forced'];
    this.breakPoint = segment;
  }

  private addContent(segment: Segment, spaceKerning: number = 0): void {
    const { previous, breakPoint, text } = this;
    if (previous && breakPoint?.breakAfter === 'none' && this.breaks[segment.start] === 1) {
      const endsInSpace = previous.end > previous.spaceStart;
      if (wraps(this.ancestor.style) || (endsInSpace && wraps(previous.item.node.style))) {
        breakPoint.breakAfter = text.charCodeAt(previous.end - 1) === SOFT_HYPHEN ? 'hyphen' : 'soft';
      }
    }
    const { run } = segment;
    if (this.canKern && run && run.face === previous?.run?.face && run.level === previous.run.level) {
      const kerning = kerningAt(text, segment.start, run);
      if (previous.end > previous.spaceStart) previous.spaceWidth += kerning;
      else previous.width += kerning;
    }
    // Chromium does not shape a word again when a line ends at the space after it, unless the difference would show.
    if (previous && segment.item.kind !== 'break' && this.isRagged && !showsItsEnd(previous.item.owner)) {
      previous.width += this.spaceKerning;
      previous.spaceWidth -= this.spaceKerning;
    }
    this.spaceKerning = spaceKerning;
    this.segments.push(segment);
    this.previous = this.breakPoint = segment;
    this.ancestor = segment.item.owner;
    this.opened = 0;
    this.canKern = true;
  }

  private addText(item: InlineItem): void {
    const { text, levels } = this;
    const { style, bullet } = item.node as TextBox;
    const font = style === item.owner.style ? item.owner.font : this.host.font(describeFont(style));
    if (bullet) return this.addBullet(item, bullet, font);
    const isVertical = hasCentralBaseline(style);
    let start = item.start;
    for (const range of font.itemize(text.slice(item.start, item.end))) {
      const rangeEnd = item.start + range.end;
      while (start < rangeEnd) {
        const run = {
          face: range.face,
          level: levels?.[start] ?? 0,
          isUpright: isVertical && isUpright(text[start]!, style),
        };
        const continues = (at: number): boolean =>
          (levels?.[at] ?? 0) === run.level && (isVertical && isUpright(text[at]!, style)) === run.isUpright;
        let end = levels || isVertical ? clusterEnd(text, start) : rangeEnd;
        while (end < rangeEnd && continues(end)) end = clusterEnd(text, end);
        this.addWords(item, run, start, (start = Math.min(end, rangeEnd)));
      }
    }
  }

  private addBullet(item: InlineItem, bullet: Bullet, { primary: face }: Font): void {
    const { start, end } = item;
    const run = { face, level: this.levels?.[start] ?? 0, isUpright: false };
    const width = bulletGeometry(bullet, face.metrics.ascent, item.node.style.fontSize).advance;
    this.addContent({
      item,
      run,
      start,
      spaceStart: end,
      end,
      width,
      spaceWidth: 0,
      spaces: 'keep',
      breakAfter: 'none',
    });
  }

  private addWords(item: InlineItem, run: Run, from: number, to: number): void {
    const { text, breaks } = this;
    const { style } = item.node;
    const plainSpaces = spacesOf(style, true);
    const plainSpaceWidth = measureText(' ', run, style);
    for (let start = from; start < to;) {
      this.host.checkDeadline();
      let at = start;
      while (
        at < to &&
        !isBreakingSpace(text.charCodeAt(at)) &&
        (at === start || (breaks[at] === 0 && at - start < LONGEST_WORD))
      ) {
        at = Math.min(to, clusterEnd(text, at));
      }
      const spaceStart = at;
      const space = text.charCodeAt(at);
      while (at < to && isBreakingSpace(space) && text.charCodeAt(at) === space && (at === start || breaks[at] === 0)) {
        at++;
      }

      const word =
        run.level % 2 === 0 || spaceStart === start
          ? text.slice(start, spaceStart)
          : joinedSlice(text, start, spaceStart);
      const width = word === '' ? 0 : measureText(word, run, style);
      const isPlain = space === 0x20 || at === spaceStart;
      const kerning = at > spaceStart && word !== '' ? kerningAt(text, spaceStart, run) : 0;
      const spaceWidth =
        kerning + (at - spaceStart) * (isPlain ? plainSpaceWidth : measureText(text[spaceStart]!, run, style));
      const spaces = isPlain ? plainSpaces : spacesOf(style, false);
      this.addContent(
        { item, run, start, spaceStart, end: at, width, spaceWidth, spaces, breakAfter: 'none' },
        kerning,
      );
      start = at;
    }
  }
}
