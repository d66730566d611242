import type { FontMetrics, SizeAdjust, SizedFace } from '../../engine/host/fonts.ts';
import type { FaceAdjustments } from './face.ts';
import type { FontFile } from './font-file.ts';
import { settingsOf, type Instance } from './instance.ts';
import { measureWith } from './ruler.ts';
import type { DesignMetrics } from './tables.ts';

/** Skia rounds the extents of text to pixels, so they are taken at this size. */
const LARGE = 2048;
const LARGEST_ADJUSTED_SIZE = 10_000;
const IDEOGRAPH = '水';

/** In em: the ascent and descent of an instance, and how far the ink of a text rises. */
export function extentsOf(
  file: FontFile,
  instance: Instance,
  text: string,
): Record<'ascent' | 'descent' | 'top', number> {
  file.register();
  const extents = measureWith(settingsOf(file, { ...instance, size: LARGE, fakesBold: false, caps: 'normal' }), text);
  return {
    ascent: extents.fontBoundingBoxAscent / LARGE,
    descent: extents.fontBoundingBoxDescent / LARGE,
    top: extents.actualBoundingBoxAscent / LARGE,
  };
}

/** A variable font's `MVAR` table moves its metrics along its axes. Skia applies it, so the change is measured. */
function variedMetrics(file: FontFile, instance: Instance): DesignMetrics {
  const design = file.metrics;
  if (!file.directory.has('MVAR')) return design;
  const change = (letter: string, name: 'ascent' | 'descent' | 'top'): number =>
    extentsOf(file, instance, letter)[name] - extentsOf(file, { ...instance, variations: [] }, letter)[name];
  const height = (letter: string, share: number | undefined): number | undefined =>
    share && file.has(letter.charCodeAt(0)) ? share + change(letter, 'top') : share;
  return {
    ...design,
    ascent: design.ascent + change(' ', 'ascent'),
    descent: design.descent + change(' ', 'descent'),
    xHeight: height('x', design.xHeight),
    capHeight: height('H', design.capHeight),
  };
}

/** Ascent, descent and line gap are each rounded, as in Chromium. */
export function scaleMetrics(file: FontFile, instance: Instance, overrides: FaceAdjustments): FontMetrics {
  const { size } = instance;
  const design = variedMetrics(file, instance);
  const rounded = (name: 'ascent' | 'descent' | 'lineGap'): number =>
    Math.round((overrides[name] ?? design[name]) * size);
  const measured = (letter: string): ReturnType<typeof measureWith> | undefined =>
    size > 0 && file.has(letter.charCodeAt(0)) && file.register()
      ? measureWith(settingsOf(file, instance), letter)
      : undefined;
  const heightOf = (letter: string, share: number | undefined, otherwise: number): number =>
    share === undefined ? (measured(letter)?.actualBoundingBoxAscent ?? otherwise * size) : share * size;
  return {
    ascent: rounded('ascent'),
    descent: rounded('descent'),
    lineGap: rounded('lineGap'),
    xHeight: heightOf('x', design.xHeight, 0.5),
    capHeight: heightOf('H', design.capHeight, design.ascent),
    zeroWidth: measured('0')?.width ?? size / 2,
    averageWidth: design.averageWidth * size,
    maxWidth: (overrides.maxWidth ?? design.maxWidth) * size,
    underlineOffset: design.underlineOffset * size,
    underlineThickness: design.underlineThickness * size,
  };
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
