import type { Point } from '../../../engine/geometry/rect.ts';
import { countWordSeparators } from '../../../engine/host/clusters.ts';
import type { TextRun } from '../../../engine/host/fonts.ts';
import { BLANK_BLOCK, blankFont, glyphCharacter } from '../../fonts/derived.ts';
import { FontFile } from '../../fonts/font-file.ts';
import type { ScaledFace } from '../../fonts/scaled-face.ts';
import type { Surface } from '../surface.ts';

/**
 * Skia's PDF names each glyph by the character that the font maps to it. A ligature or a joined letter has none, and an
 * ideograph may have a radical. Such text goes in as shapes, with its characters laid over them in a blank font.
 */

export interface Stretch {
  readonly run: TextRun;
  /** From the start of the whole run. */
  readonly offset: number;
  readonly copiesRight: boolean;
}

/** What is shaped on its own: an ideograph, a word, or the spaces between words. */
const UNIT = /\p{sc=Han}\p{M}*|[^ \p{sc=Han}]+| +/gu;
const NOT_COPIED = /[\u00ad\u200b\u202a-\u202e\u2066-\u2069]/g;

function copiesRight(face: ScaledFace, text: string, letterSpacing: number): boolean {
  const glyphs = face.glyphsOf(text, 'ltr', letterSpacing !== 0);
  return glyphs.map(({ id }) => face.file.characterOf(id)).join('') === text;
}

/** Splits a run where its glyphs begin or cease to stand for its characters. */
export function stretchesOf(run: TextRun): Stretch[] {
  const { text, letterSpacing, wordSpacing } = run;
  const face = run.face as ScaledFace;
  // Readers misjudge the size of the fonts that Skia makes of colour glyphs, and take them for lines of their own.
  if (run.context || run.direction === 'rtl' || !face.canPlace || face.file.isColor) {
    return [{ run, offset: 0, copiesRight: false }];
  }
  const parts: { text: string; copiesRight: boolean }[] = [];
  for (const unit of text.match(UNIT) ?? []) {
    const [last, isRight] = [parts.at(-1), copiesRight(face, unit, letterSpacing)];
    if (last?.copiesRight === isRight) last.text += unit;
    else parts.push({ text: unit, copiesRight: isRight });
  }
  if (parts.length === 1) return [{ run, offset: 0, copiesRight: parts[0]!.copiesRight }];
  let end = 0;
  return parts.map((part, index) => {
    const before = parts[index - 1]?.text ?? '';
    const offset = end + face.kerning(before.charCodeAt(before.length - 1), part.text.charCodeAt(0));
    const width = face.measure(part.text, letterSpacing) + wordSpacing * countWordSeparators(part.text);
    end = offset + width;
    return { run: { ...run, text: part.text, width }, offset, copiesRight: part.copiesRight };
  });
}

/** Spreads a run's characters over its width, from left to right as a PDF has them. Nothing shows. */
export function layCharacters({ text, face, width, direction }: TextRun, origin: Point, surface: Surface): void {
  const codes = Array.from(text.replace(NOT_COPIED, ''), (character) => character.codePointAt(0)!);
  if (direction === 'rtl') codes.reverse();
  const { context } = surface;
  surface.isolate(() => {
    context.translate(origin.x, origin.y);
    context.scale(Math.max(width, 1) / (codes.length * face.size), 1);
    Object.assign(context, { fillStyle: '#000', direction: 'ltr', textAlign: 'left', letterSpacing: '0px' });
    context.textRendering = 'optimizeLegibility';
    codes.forEach((code, index) => {
      surface.painter.host.checkDeadline();
      const first = code - (code % BLANK_BLOCK);
      const blank = FontFile.fromName(`blank ${first}`, () => blankFont(first)).keep();
      blank.register();
      context.font = `${face.size}px ${blank.alias}`;
      context.fillText(glyphCharacter(code - first + 1), index * face.size, 0);
    });
  });
}
