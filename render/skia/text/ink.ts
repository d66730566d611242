import { BoundedCache } from '../../../engine/host/cache.ts';
import type { Color } from '../../../engine/syntax/color.ts';
import { cssColor, type Style } from '../styles.ts';
import type { Surface } from '../surface.ts';

/** In pixels. Edges are too small a part of larger glyphs to matter. */
const LARGEST_CORRECTED_SIZE = 64;
/** Skia has eight grades of luminance. Text in these two has about the ink that Chromium gives it. */
const EVEN = { min: 96, max: 160 };
const [DARK, LIGHT] = [112, 144];
/** Further left than any text. */
const FAR = -1e9;

const styles = new BoundedCache<string, Style>(64);

/**
 * Skia corrects the edges of glyphs for their colour, far more than Chromium does: small black text loses 15% of its
 * ink, and white text gains 25%. It takes the colour of a gradient to be the mean of its stops. So text is filled with
 * the solid end of a gradient whose other end, out of sight, brings that mean to a middle grey.
 */
export function inkStyle(color: Color, pixelSize: number, { context, pixels }: Surface): Style {
  const own = cssColor(color);
  const luminance = 0.21 * color.r + 0.72 * color.g + 0.07 * color.b;
  if (!pixels || pixelSize > LARGEST_CORRECTED_SIZE || (luminance >= EVEN.min && luminance < EVEN.max)) return own;
  const known = styles.get(own);
  if (known) return known;
  const grey = 2 * (luminance < EVEN.min ? DARK : LIGHT) - luminance;
  const gradient = context.createLinearGradient(2 * FAR, 0, FAR, 0);
  gradient.addColorStop(0, cssColor({ r: grey, g: grey, b: grey, a: color.a }));
  gradient.addColorStop(1, own);
  return styles.add(own, gradient);
}
