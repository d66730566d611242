import { MAY_BE_RTL } from '../../host/bidi.ts';
import { clusterEnd } from '../../host/clusters.ts';
import type { Font, ShapingContext, TextRun } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import { clamp } from '../../geometry/scalar.ts';
import { describeFont } from '../../style/font.ts';
import type { Character, Span } from './characters.ts';

/** Characters that are shaped together and placed as one. Its lengths are in user units. */
export interface TextUnit {
  readonly first: Character;
  /** The index of `first`. */
  readonly start: number;
  /** Its bidi embedding level. */
  readonly level: number;
  readonly font: Font;
  /** From left to right, at `scale` times their size. */
  readonly runs: readonly TextRun[];
  readonly scale: number;
  /** Whether it stands upright in vertical text, instead of lying on its side. */
  readonly isUpright: boolean;
  advance: number;
  /** What `textLength` does: room after the unit, or a factor on its width. */
  gap: number;
  stretch: number;
}

/** Outside these sizes, in px, glyphs are scaled instead: a font's metrics are rounded to whole px. */
const SHAPED_SIZES = { min: 6, max: 512 };
/** How many characters on each side of a unit may affect its glyphs. */
const LONGEST_CONTEXT = 32;
const UPRIGHT = /[\u2e80-\ua4cf\uac00-\ud7af\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;

export function isVertical({ attributes }: Span): boolean {
  return attributes.style.writingMode !== 'horizontal-tb';
}

/** SVG 2 §11.5: each absolute position starts a text chunk, and so does each end of a `<textPath>`. */
export function shapeChunks(characters: readonly Character[], scale: number, host: Host): TextUnit[][] {
  const chunks: TextUnit[][] = [];
  const clusterStarts = clusterStartsOf(characters);
  let start = 0;
  for (let end = 1; end <= characters.length; end++) {
    const [last, next] = [characters[end - 1]!, characters[end]];
    const isPositioned = next && (next.x ?? next.y) !== undefined && clusterStarts.has(next);
    if (next && !isPositioned && next.span.textPath === last.span.textPath) continue;
    chunks.push(shapeChunk(characters.slice(start, end), clusterStarts, start, scale, host));
    start = end;
  }
  return chunks;
}

function clusterStartsOf(characters: readonly Character[]): Set<Character> {
  const text = characters.map((character) => character.text).join('');
  let [at, end] = [0, 0];
  const starts = characters.filter((character) => {
    const isStart = at >= end;
    if (isStart) end = clusterEnd(text, at);
    at += character.text.length;
    return isStart;
  });
  return new Set(starts);
}

/** The rest of the word that the characters from `start` up to `end` begin and end in. */
function contextOf(
  characters: readonly Character[],
  levels: readonly number[],
  start: number,
  end: number,
): ShapingContext {
  const isInWord = (at: number): boolean => levels[at] === levels[start] && characters[at]!.text !== ' ';
  let [from, to] = [start, end];
  while (start - from < LONGEST_CONTEXT && isInWord(from) && isInWord(from - 1)) from--;
  while (to - end < LONGEST_CONTEXT && isInWord(to - 1) && isInWord(to)) to++;
  const textOf = (some: readonly Character[]): string => some.map(({ text }) => text).join('');
  return { before: textOf(characters.slice(from, start)), after: textOf(characters.slice(end, to)) };
}

function shapeChunk(
  characters: readonly Character[],
  clusterStarts: ReadonlySet<Character>,
  offset: number,
  scale: number,
  host: Host,
): TextUnit[] {
  const levels = levelsOf(characters, host);
  const units: TextUnit[] = [];
  let [text, start] = ['', 0];
  characters.forEach((character, index) => {
    const next = characters[index + 1];
    text += character.text;
    const isSameRun = next?.range === character.range && levels[index + 1] === levels[index];
    if (isSameRun && !(clusterStarts.has(next) && isPlacedApart(next, character))) return;
    host.checkDeadline();
    const following = isSameRun && levels[index] === 0 ? next.text : '';
    units.push(
      shapeTextUnit(
        { first: characters[start]!, start: offset + start, level: levels[index]! },
        text,
        contextOf(characters, levels, start, index + 1),
        following,
        scale,
      ),
    );
    [text, start] = ['', index + 1];
  });
  return units;
}

function isPlacedApart(character: Character, previous: Character): boolean {
  const { span } = character;
  if (character.dx || character.dy || character.rotate || previous.rotate || span.textPath) return true;
  if (isVertical(span) && (isUpright(character) || isUpright(previous))) return true;
  return isSpacedOut(span) || (overriddenLevel(span) === 1 && !MAY_BE_RTL.test(character.text));
}

function isSpacedOut({ attributes, parent }: Span): boolean {
  const spacesOut =
    attributes.text('textLength') !== undefined && attributes.text('lengthAdjust') !== 'spacingAndGlyphs';
  return spacesOut || (parent !== undefined && isSpacedOut(parent));
}

function isUpright({ text, span }: Character): boolean {
  const { textOrientation } = span.attributes.style;
  return textOrientation === 'upright' || (textOrientation === 'mixed' && UPRIGHT.test(text));
}

/** UAX #9, for each character. A chunk is a paragraph of its own. */
function levelsOf(characters: readonly Character[], host: Host): number[] {
  const { direction } = characters[0]!.span.attributes.style;
  const text = characters.map((character) => character.text).join('');
  const levels = direction === 'rtl' || MAY_BE_RTL.test(text) ? host.unicode.bidi(text, direction).levels : undefined;
  let codeUnit = 0;
  return characters.map((character) => {
    codeUnit += character.text.length;
    return overriddenLevel(character.span) ?? levels?.[codeUnit - 1] ?? 0;
  });
}

/** The level that `unicode-bidi` forces on a span's characters, if it forces one. */
function overriddenLevel({ attributes: { style }, parent }: Span): number | undefined {
  if (style.unicodeBidi.endsWith('override')) return style.direction === 'rtl' ? 1 : 0;
  return parent && overriddenLevel(parent);
}

/** `following` is the character after the unit, where the two are kerned. */
function shapeTextUnit(
  place: Pick<TextUnit, 'first' | 'start' | 'level'>,
  text: string,
  context: ShapingContext,
  following: string,
  wanted: number,
): TextUnit {
  const { first, level } = place;
  const { style, document } = first.span.attributes;
  const size = clamp(style.fontSize * wanted || 0, SHAPED_SIZES.min, SHAPED_SIZES.max);
  const scale = style.fontSize > 0 ? size / style.fontSize : 1;
  const font = document.host.font(scale === 1 ? describeFont(style) : { ...describeFont(style), size });
  const direction = level % 2 === 1 ? 'rtl' : 'ltr';
  const options = {
    direction,
    letterSpacing: style.letterSpacing * scale,
    wordSpacing: style.wordSpacing * scale,
  } as const;
  const upright = isVertical(first.span) && isUpright(first);
  let runs = style.fontSize > 0 ? font.shape(text, options) : [];
  const joins = (before: string, after: string): boolean =>
    before !== '' && after !== '' && runs[0]!.face.shapesAcross(before, after, options.letterSpacing);
  if (upright) runs = runs.map((run) => ({ ...run, face: run.face.upright(run.text).face }));
  else if (runs.length === 1 && (joins(context.before, text) || joins(text, context.after))) {
    runs = font.shape(text, { ...options, context });
  }

  let width = runs.reduce((sum, run) => sum + run.width, 0);
  const last = runs.at(-1);
  if (last && following && !last.context && last.face === font.primary) {
    width += last.face.kerning(text.codePointAt(text.length - 1)!, following.codePointAt(0)!);
  }
  const advance = upright ? style.fontSize + style.letterSpacing : width / scale;
  return {
    ...place,
    font,
    runs: direction === 'rtl' ? runs.toReversed() : runs,
    scale,
    isUpright: upright,
    advance,
    gap: 0,
    stretch: 1,
  };
}
