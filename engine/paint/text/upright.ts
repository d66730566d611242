import type { FontSetting, SizedFace, TextRun, UprightGlyph } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';

export const UNSPACED = { direction: 'ltr', letterSpacing: 0, wordSpacing: 0 } as const;

/** How far the middle of a face's upright glyphs lies over the alphabetic baseline, which all faces of a line share. */
export function centralBaseline({ metrics: { ascent, descent } }: SizedFace): number {
  return (ascent - descent) / 2;
}

/** A cluster in its vertical form. */
export function uprightRun(text: string, face: SizedFace): UprightGlyph & { readonly run: TextRun } {
  const glyph = face.upright(text);
  return { ...glyph, run: { ...UNSPACED, text, face: glyph.face, width: glyph.face.measure(text, 0) } };
}

/** Chromium lets combined text be this much wider than its em, unless a line runs beside it. */
const SLACK = 1.1;

/** CSS Writing Modes §9.1.3: combined text takes the font's half-width glyphs if they make it fit, and is squeezed if not. */
export function combinedRuns(
  text: string,
  style: ComputedStyle,
  host: Host,
): { runs: readonly TextRun[]; width: number; scale: number; offset: number } {
  const room = style.fontSize * (style.textDecorationLine.length > 0 ? 1 : SLACK);
  const shapeWith = (...features: FontSetting[]): { runs: readonly TextRun[]; width: number } => {
    const description = describeFont(style);
    const runs = host
      .font({ ...description, features: [...description.features, ...features] })
      .shape(text.trim(), UNSPACED);
    return { runs, width: runs.reduce((sum, run) => sum + run.width, 0) };
  };
  const plain = shapeWith();
  const narrow = plain.width > room ? shapeWith({ tag: 'hwid', value: 1 }) : plain;
  // Chromium does not centre it, but sets it against the over edge of the content area.
  const { ascent, descent } = host.font(describeFont(style)).metrics;
  const offset = host.settings.compat === 'browser' ? (ascent + descent - room) / 2 : 0;
  return narrow.width <= room
    ? { ...narrow, scale: 1, offset }
    : { ...plain, scale: room / plain.width, offset: 2 * offset };
}
