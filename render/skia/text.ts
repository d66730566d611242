import { createCanvas } from '@napi-rs/canvas';
import type { Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect, scaleFactors } from '../../engine/geometry/projection.ts';
import { inflateRect, intersection, isEmpty, rect, type Rect } from '../../engine/geometry/rect.ts';
import { BoundedCache } from '../../engine/host/cache.ts';
import type { TextRun } from '../../engine/host/fonts.ts';
import type { Brush } from '../../engine/display/brush.ts';
import type { Glyphs } from '../../engine/display/display-list.ts';
import { SHAPING } from '../fonts/ruler.ts';
import type { ScaledFace } from '../fonts/scaled-face.ts';
import { drawBlurred } from './blur.ts';
import { setStroke, styleOf } from './brushes.ts';
import { cssColor, type Style } from './styles.ts';
import type { Surface } from './surface.ts';

const px = (length: number): string => (length === 0 ? '0px' : `${length.toFixed(6)}px`);

function selectFont({ face, direction, letterSpacing, wordSpacing }: TextRun, surface: Surface): void {
  const { settings, file } = face as ScaledFace;
  file.register();
  surface.set('textRendering', SHAPING.textRendering);
  surface.set('lang', SHAPING.lang);
  surface.set('textAlign', 'left');
  surface.set('font', settings.font);
  surface.set('fontFeatureSettings', settings.fontFeatureSettings);
  surface.set('fontVariationSettings', settings.fontVariationSettings);
  surface.set('fontOpticalSizing', settings.fontOpticalSizing);
  // Setting the font resets the caps, behind the surface's back.
  if (settings.fontVariantCaps !== 'normal') surface.set('fontVariantCaps', 'normal');
  surface.set('fontVariantCaps', settings.fontVariantCaps);
  surface.set('direction', direction);
  surface.set('letterSpacing', px(letterSpacing));
  surface.set('wordSpacing', px(wordSpacing));
}

const LIGHT = 192;
const LARGEST_THICKENED_SIZE = 20;
const swatches = new BoundedCache<string, Style>(64);

/**
 * Skia thickens light text, far more than Chromium does: small white glyphs get 30% more ink. It leaves alone text
 * that is filled with a pattern, so such text gets a pattern of one colour.
 */
function evenStyle(brush: Brush, size: number, matrix: Matrix, { context, pixels }: Surface): Style | undefined {
  if (brush.kind !== 'solid') return undefined;
  const { r, g, b } = brush.color;
  if (0.21 * r + 0.72 * g + 0.07 * b < LIGHT || size * scaleFactors(matrix).y > LARGEST_THICKENED_SIZE) {
    return undefined;
  }
  // In PDF and SVG, text stays text.
  if (!pixels) return undefined;
  const color = cssColor(brush.color);
  const known = swatches.get(color);
  if (known) return known;
  const swatch = createCanvas(1, 1).getContext('2d');
  swatch.fillStyle = color;
  swatch.fillRect(0, 0, 1, 1);
  return swatches.add(color, context.createPattern(swatch.canvas, 'repeat') ?? color);
}

export function drawText(glyphs: Glyphs, matrix: Matrix, surface: Surface): void {
  const { run, origin, brush, stroke, blur } = glyphs;
  const face = run.face as ScaledFace;
  if (face.size === 0 || face.shows === 'gaps' || (brush.kind === 'solid' && brush.color.a === 0)) return;
  const { ascent, descent } = face.metrics;
  const reach = face.size / 2 - Math.min(0, run.letterSpacing) + (stroke?.width ?? 0);
  const bounds = inflateRect(rect(origin.x, origin.y - ascent, run.width, ascent + descent), reach);
  if (blur) {
    drawBlurred({ brush, blur, bounds }, matrix, surface, (sharp, ...where) =>
      drawSharp({ ...glyphs, brush: sharp }, bounds, ...where),
    );
  } else if (!isEmpty(intersection(mapRect(matrix, inflateRect(bounds, face.size)), surface.visibleBounds))) {
    drawSharp(glyphs, bounds, matrix, surface);
  }
}

function drawSharp({ run, origin, brush, stroke }: Glyphs, bounds: Rect, matrix: Matrix, surface: Surface): void {
  const face = run.face as ScaledFace;
  const text = face.glyphText(run.text);
  // Skia adds no word spacing to a space that starts the text.
  const x = origin.x + (run.direction === 'ltr' && text.startsWith(' ') ? run.wordSpacing : 0);
  surface.set(
    stroke ? 'strokeStyle' : 'fillStyle',
    evenStyle(brush, face.size, matrix, surface) ?? styleOf(brush, bounds, matrix, surface),
  );
  selectFont(run, surface);
  if (stroke) {
    setStroke(surface, stroke);
    surface.context.strokeText(text, x, origin.y);
  } else surface.context.fillText(text, x, origin.y);
}
