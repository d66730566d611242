import { clamp } from '../../geometry/scalar.ts';
import { relativeLuminance, type Color } from '../../syntax/color.ts';

// CSS leaves the shades of a border in relief to the browser. These are Chromium's.

const STEP = 0.33;
const NEARLY_BLACK = relativeLuminance({ r: 32, g: 32, b: 32, a: 1 });
const NEARLY_WHITE = relativeLuminance({ r: 235, g: 235, b: 235, a: 1 });

/** The colours of the sides in shadow and of those in the light. */
export function shadesOf(color: Color): { dark: Color; light: Color } {
  const luminance = relativeLuminance(color);
  const lighter = brighten(color, STEP);
  if (luminance <= NEARLY_BLACK) return { dark: lighter, light: brighten(lighter, STEP) };
  return { dark: brighten(color, -STEP), light: luminance > NEARLY_WHITE ? color : lighter };
}

/** Moves the strongest channel by `step`, and the others in proportion. */
function brighten({ r, g, b, a }: Color, step: number): Color {
  const strongest = Math.max(r, g, b);
  const target = clamp(strongest / 255 + step, 0, 1);
  const scale = (channel: number): number => Math.floor(255.99 * target * (strongest === 0 ? 1 : channel / strongest));
  return { r: scale(r), g: scale(g), b: scale(b), a };
}
