import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import type { Interval } from '../../engine/host/fonts.ts';

/** The properties of a canvas context that choose glyphs. */
export type FaceSettings = Pick<
  SKRSContext2D,
  'font' | 'fontFeatureSettings' | 'fontVariationSettings' | 'fontVariantCaps' | 'lang'
>;

type TextMetrics = ReturnType<SKRSContext2D['measureText']>;

/** Otherwise advances are rounded to pixels, and Skia sets an axis that is ours to set. */
export const SHAPING = { textRendering: 'optimizeLegibility', fontOpticalSizing: 'none' } as const;

const RIGHT_TO_LEFT_OVERRIDE = '\u202e';

let ruler: SKRSContext2D | undefined;
/** What the ruler is set to. Each change is a native call. */
let state: { settings?: FaceSettings; letterSpacing: number; isRtl: boolean } = { letterSpacing: 0, isRtl: false };

/** Shapes a text with a font that has been registered. */
export function measureWith(settings: FaceSettings, text: string, letterSpacing: number = 0): TextMetrics {
  // A joiner at the end of a text takes the direction of the paragraph, and joins only if that is the word's.
  const isRtl = text.startsWith(RIGHT_TO_LEFT_OVERRIDE);
  ruler ??= Object.assign(createCanvas(1, 1).getContext('2d'), SHAPING);
  if (state.settings !== settings) Object.assign(ruler, settings);
  if (state.letterSpacing !== letterSpacing) ruler.letterSpacing = `${letterSpacing.toFixed(6)}px`;
  if (state.isRtl !== isRtl) ruler.direction = isRtl ? 'rtl' : 'ltr';
  state = { settings, letterSpacing, isRtl };
  return ruler.measureText(text);
}

const BAND = { width: 128, height: 4 };
let band: SKRSContext2D | undefined;

/** Draws the part of a glyph that lies in a band, stretched over a small canvas, and finds its first and last column. */
export function scanBand(
  settings: FaceSettings,
  text: string,
  ink: TextMetrics,
  top: number,
  bottom: number,
): Interval | undefined {
  const left = -ink.actualBoundingBoxLeft;
  const [scaleX, scaleY] = [BAND.width / (ink.actualBoundingBoxRight - left || 1), BAND.height / (bottom - top)];
  band ??= createCanvas(BAND.width, BAND.height).getContext('2d');
  band.reset();
  Object.assign(band, SHAPING, settings);
  band.setTransform(scaleX, 0, 0, scaleY, -left * scaleX, -top * scaleY);
  band.fillText(text, 0, 0);
  const { data } = band.getImageData(0, 0, BAND.width, BAND.height);
  let [first, last] = [Infinity, -Infinity];
  for (let pixel = 0; pixel < BAND.width * BAND.height; pixel++) {
    if (data[4 * pixel + 3]! < 64) continue;
    first = Math.min(first, pixel % BAND.width);
    last = Math.max(last, pixel % BAND.width);
  }
  return first <= last ? { start: left + first / scaleX, end: left + (last + 1) / scaleX } : undefined;
}
