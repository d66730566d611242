import type { FontMetrics, SizeAdjust, SizedFace } from '../../engine/host/fonts.ts';
import type { FaceAdjustments } from './face.ts';
import type { FontFile } from './font-file.ts';
import { settingsOf, type Instance } from './instance.ts';
import { measureWith } from './ruler.ts';
import { tablesOf } from './sfnt.ts';
import type { VerticalMetrics } from './tables.ts';
import { varyMetrics } from './variations.ts';

/** Skia rounds the extents of text to pixels, so they are taken at the largest size that it does not scale. */
export const LARGE = 256;
const LARGEST_ADJUSTED_SIZE = 10_000;
const IDEOGRAPH = '水';

/** In em: how far the ink of a text rises. `known` is a more exact figure, which it is likely to be. */
function inkTop(file: FontFile, instance: Instance, text: string, known: number): number {
  file.register();
  const settings = settingsOf(file, { ...instance, size: LARGE, fakesBold: false, caps: 'normal' });
  const top = measureWith(settings, text).actualBoundingBoxAscent / LARGE;
  return Math.abs(top - known) < 2 / LARGE ? known : top;
}

/** Ascent, descent and line gap are each rounded, as in Chromium. */
export function scaleMetrics(file: FontFile, instance: Instance, overrides: FaceAdjustments): FontMetrics {
  const { size } = instance;
  const design = varyMetrics(file.metrics, tablesOf(file.directory), instance.variations);
  const rounded = (name: 'ascent' | 'descent' | 'lineGap'): number =>
    Math.round((overrides[name] ?? design[name]) * size);
  const measured = (letter: string): ReturnType<typeof measureWith> | undefined =>
    size > 0 && file.has(letter.charCodeAt(0)) && file.register()
      ? measureWith(settingsOf(file, instance), letter)
      : undefined;
  const heightOf = (letter: string, share: number | undefined, otherwise: number): number =>
    share === undefined ? (measured(letter)?.actualBoundingBoxAscent ?? otherwise * size) : share * size;
  // Few variable fonts say all that their axes do to the x-height.
  const isVaried = design.xHeight !== undefined && instance.variations.length > 0 && file.has(0x78);
  return {
    ascent: rounded('ascent'),
    descent: rounded('descent'),
    lineGap: rounded('lineGap'),
    xHeight: heightOf('x', isVaried ? inkTop(file, instance, 'x', design.xHeight) : design.xHeight, 0.5),
    capHeight: heightOf('H', design.capHeight, design.ascent),
    emDescent: design.emDescent * size,
    zeroWidth: measured('0')?.width ?? size / 2,
    averageWidth: design.averageWidth * size,
    maxWidth: (overrides.maxWidth ?? design.maxWidth) * size,
    underlineOffset: design.underlineOffset * size,
    underlineThickness: design.underlineThickness * size,
  };
}

/** In em: how far the top of an upright glyph's advance lies above its baseline. */
export function verticalOrigin(file: FontFile, instance: Instance, cluster: string, own: VerticalMetrics): number {
  if ('origin' in own) return own.origin;
  // Nearly all hang from the top of the em box.
  const top = inkTop(file, instance, cluster, 1 - file.metrics.emDescent - own.topBearing);
  // Chromium measures from the glyph's bounds in whole pixels.
  return own.topBearing + Math.ceil(top * instance.size) / (instance.size || 1);
}

type MeasuredFace = SizedFace & { readonly file: FontFile };

function lengthOf(metric: SizeAdjust['metric'], face: MeasuredFace): number {
  if (metric === 'ex-height') return face.metrics.xHeight;
  if (metric === 'cap-height') return face.metrics.capHeight;
  if (metric === 'ch-width') return face.metrics.zeroWidth;
  if (!face.file.has(IDEOGRAPH.charCodeAt(0))) return face.size;
  return metric === 'ic-width' ? face.measure(IDEOGRAPH, 0) : face.upright(IDEOGRAPH).advance;
}

/** CSS Fonts §2.6: the size at which a face's metric is the wanted share of `size`, the size that `face` was made for. */
export function adjustedSize(
  size: number,
  { metric, share }: SizeAdjust,
  face: MeasuredFace,
  primary: MeasuredFace,
): number {
  const wanted = share === 'from-font' ? lengthOf(metric, primary) : share * size;
  const own = lengthOf(metric, face);
  return own > 0 ? Math.min(LARGEST_ADJUSTED_SIZE, (size * wanted) / own) : size;
}
