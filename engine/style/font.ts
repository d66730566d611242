import type { FontDescription } from '../host/fonts.ts';
import type { ComputedStyle } from './computed-style.ts';

export function describeFont(style: ComputedStyle): FontDescription {
  return { families: style.fontFamily, size: style.fontSize, weight: style.fontWeight, style: style.fontStyle };
}
