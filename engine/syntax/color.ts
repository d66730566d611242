import { parse, rgb } from 'culori';
import { lerp } from '../geometry/scalar.ts';
import { serializeNumber } from './length.ts';
import type { TokenStream } from './stream.ts';
import { serializeTokens } from './tokens.ts';
import type { Specified } from './units.ts';

/** sRGB, not premultiplied. Channels run from 0 to 255, and alpha from 0 to 1. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
}

/** `currentcolor` stays a keyword, so that it follows `color` when inherited. */
export type ComputedColor = Color | 'currentcolor';

export const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };
export const WHITE: Color = { r: 255, g: 255, b: 255, a: 1 };
export const TRANSPARENT: Color = { r: 0, g: 0, b: 0, a: 0 };

export function usedColor(color: ComputedColor, style: { readonly color: Color }): Color {
  return color === 'currentcolor' ? style.color : color;
}

export function parseColor(stream: TokenStream): Specified<ComputedColor> | undefined {
  if (stream.keyword('currentcolor')) return () => 'currentcolor';
  const token = stream.peek();
  if (token?.type !== 'ident' && token?.type !== 'hash' && token?.type !== 'function') return undefined;
  const parsed = rgb(parse(serializeTokens([token]).toLowerCase()));
  if (!parsed) return undefined;
  stream.next();
  const color = { r: parsed.r * 255, g: parsed.g * 255, b: parsed.b * 255, a: parsed.alpha ?? 1 };
  return () => color;
}

export function serializeColor({ r, g, b, a }: Color): string {
  const channels = `${Math.round(r)}, ${Math.round(g)}, ${Math.round(b)}`;
  return a === 1 ? `rgb(${channels})` : `rgba(${channels}, ${serializeNumber(a)})`;
}

/** In premultiplied sRGB, so that a fade to `transparent` does not pass through grey. */
export function interpolateColors(from: Color, to: Color, progress: number): Color {
  const a = Math.min(1, lerp(from.a, to.a, progress));
  if (a <= 0) return TRANSPARENT;
  const channel = (x: number, y: number): number =>
    Math.max(0, Math.min(255, lerp(x * from.a, y * to.a, progress) / a));
  return { r: channel(from.r, to.r), g: channel(from.g, to.g), b: channel(from.b, to.b), a };
}
