import { createCanvas, Path2D, SvgExportFlag, type SKRSContext2D } from '@napi-rs/canvas';
import type { Point } from '../../../engine/geometry/rect.ts';
import type { TextRun } from '../../../engine/host/fonts.ts';
import { SHAPING } from '../../fonts/ruler.ts';
import type { ScaledFace } from '../../fonts/scaled-face.ts';
import type { Surface } from '../surface.ts';

/** A context, and a way to set its properties. */
type Pen = Pick<Surface, 'context' | 'set'>;
type Spacing = Pick<TextRun, 'direction' | 'letterSpacing' | 'wordSpacing'>;

const UNSPACED: Spacing = { direction: 'ltr', letterSpacing: 0, wordSpacing: 0 };
const px = (length: number): string => (length === 0 ? '0px' : `${length.toFixed(6)}px`);

function selectFont({ settings, file }: ScaledFace, pen: Pen, spacing: Spacing = UNSPACED): void {
  file.register();
  pen.set('textRendering', SHAPING.textRendering);
  pen.set('lang', settings.lang);
  pen.set('textAlign', 'left');
  pen.set('font', settings.font);
  pen.set('fontFeatureSettings', settings.fontFeatureSettings);
  pen.set('fontVariationSettings', settings.fontVariationSettings);
  pen.set('fontOpticalSizing', SHAPING.fontOpticalSizing);
  // Setting the font resets the caps, behind the surface's back.
  if (settings.fontVariantCaps !== 'normal') pen.set('fontVariantCaps', 'normal');
  pen.set('fontVariantCaps', settings.fontVariantCaps);
  pen.set('direction', spacing.direction);
  pen.set('letterSpacing', px(spacing.letterSpacing));
  pen.set('wordSpacing', px(spacing.wordSpacing));
}

/** Draws a run in the style that is set. Skia shapes it, unless it is a part of a text that has to be shaped whole. */
export function showRun(run: TextRun, { x, y }: Point, pen: Pen, method: 'fillText' | 'strokeText'): void {
  const face = run.face as ScaledFace;
  if (run.context) {
    selectFont(face.indexed, pen);
    for (const glyph of face.place(run.text, run).glyphs) {
      pen.context[method](glyph.character, x + glyph.x, y + glyph.y);
    }
    return;
  }
  const text = face.glyphText(run.text);
  selectFont(face, pen, run);
  // Skia adds no word spacing to a space that starts the text.
  pen.context[method](text, x + (run.direction === 'ltr' && text.startsWith(' ') ? run.wordSpacing : 0), y);
}

/** The outlines of a run's glyphs. A canvas gives them away only in the SVG that it writes. */
export function outlineOf(run: TextRun, origin: Point): Path2D {
  const margin = 4 * run.face.size;
  const canvas = createCanvas(Math.abs(run.width) + 2 * margin + 1, 2 * margin + 1, SvgExportFlag.ConvertTextToPaths);
  const context = canvas.getContext('2d');
  const set = <Key extends keyof SKRSContext2D>(key: Key, value: SKRSContext2D[Key]): void => {
    if (key !== 'textRendering') context[key] = value;
  };
  // Otherwise the outlines are hinted for this size, which a PDF is not shown at.
  context.textRendering = 'geometricPrecision';
  const start = Math.round(margin);
  showRun(run, { x: start, y: start }, { context, set }, 'fillText');
  const paths = [...String(canvas.getContent()).matchAll(/ d="([^"]+)"/g)].map(([, data]) => data);
  return new Path2D(paths.join('')).transform({ a: 1, b: 0, c: 0, d: 1, e: origin.x - start, f: origin.y - start });
}
