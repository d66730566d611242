import { colorsNamed } from 'culori/fn';
import { clamp, lerp } from '../geometry/scalar.ts';
import { parseColorMix, parseColorNotation, parseRelativeAlpha } from './color-functions.ts';
import {
  componentsIn,
  IN_OKLAB,
  mixInSpace,
  toRgb,
  type InterpolationMethod,
  type SpacedColor,
} from './color-spaces.ts';
import { serializeNumber } from './length.ts';
import { parseAll, type TokenStream } from './stream.ts';
import { SYSTEM_COLORS } from './system-colors.ts';
import type { Token } from './tokens.ts';
import { DEFAULT_UNIT_CONTEXT, type Specified } from './units.ts';

/** sRGB, not premultiplied. Channels run from 0 to 255, and alpha from 0 to 1. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
  /** The colour before it was clipped to sRGB. Legacy colours (hex, names, `rgb()`, `hsl()`, `hwb()`) have none. */
  readonly exact?: SpacedColor;
}

/** `currentcolor` stays a keyword, so that it follows `color` when inherited. */
export type ComputedColor = Color | 'currentcolor';

export const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };
export const WHITE: Color = { r: 255, g: 255, b: 255, a: 1 };
export const TRANSPARENT: Color = { r: 0, g: 0, b: 0, a: 0 };

export function usedColor(color: ComputedColor, style: { readonly color: Color }): Color {
  return color === 'currentcolor' ? style.color : color;
}

export function fadeColor(color: Color, opacity: number): Color {
  return opacity === 1 ? color : { ...color, a: color.a * opacity };
}

/** From an sRGB channel, 0 to 255, to linear light, 0 to 1. */
export function toLinearLight(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function fromLinearLight(light: number): number {
  return 255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);
}

/** From 0 for black to 1 for white, as WCAG defines it. */
export function relativeLuminance({ r, g, b }: Color): number {
  return 0.2126 * toLinearLight(r) + 0.7152 * toLinearLight(g) + 0.0722 * toLinearLight(b);
}

function fromHex(rgb: number, a: number = 1): Color {
  return { r: (rgb >> 16) & 255, g: (rgb >> 8) & 255, b: rgb & 255, a };
}

function parseHex(digits: string): Color | undefined {
  if (!/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(digits)) return undefined;
  const full = digits.length < 6 ? digits.replace(/./g, '$&$&') : digits;
  return fromHex(parseInt(full.slice(0, 6), 16), full.length === 8 ? parseInt(full.slice(6), 16) / 255 : 1);
}

function toSpaced(color: Color): SpacedColor {
  return color.exact ?? { space: 'srgb', components: [color.r / 255, color.g / 255, color.b / 255], alpha: color.a };
}

/** Clips to sRGB, as browsers do. A legacy colour has whole channels, and nothing more exact. */
function fromSpaced(exact: SpacedColor, isLegacy: boolean): Color {
  const { r, g, b } = toRgb(exact);
  const channel = (value: number): number => {
    const scaled = clamp(value || 0, 0, 1) * 255;
    return isLegacy ? Math.round(scaled + 1e-6) : scaled;
  };
  const color = { r: channel(r), g: channel(g), b: channel(b), a: clamp(exact.alpha || 0, 0, 1) };
  return isLegacy ? color : { ...color, exact };
}

/** A colour inside a colour function. There, `currentcolor` is resolved for the element that declares it. */
function parseOperand(stream: TokenStream): Specified<SpacedColor> | undefined {
  const color = parseColor(stream);
  return color && ((context) => toSpaced(usedColor(color(context), { color: context.currentColor ?? BLACK })));
}

/** White or black, whichever has the higher WCAG contrast ratio against the colour. */
function contrastColor(color: Color): Color {
  const luminance = relativeLuminance(color) + 0.05;
  return 1.05 / luminance >= luminance / 0.05 ? WHITE : BLACK;
}

const DERIVATIONS = new Map([
  ['color-mix', parseColorMix],
  ['alpha', parseRelativeAlpha],
]);

function parseColorFunction(token: Token): Specified<ComputedColor> | undefined {
  const { keyword, children } = token;
  if (keyword === 'light-dark') {
    const colors = parseAll(children, (stream) => stream.commaList(parseColor));
    return colors?.length === 2 ? (context) => colors[context.isDark ? 1 : 0]!(context) : undefined;
  }
  if (keyword === 'contrast-color') {
    const background = parseAll(children, parseOperand);
    return background && ((context) => contrastColor(fromSpaced(background(context), true)));
  }
  const derive = DERIVATIONS.get(keyword);
  const spaced = derive
    ? parseAll(children, (stream) => derive(stream, parseOperand))
    : parseColorNotation(token, parseOperand);
  if (!spaced) return undefined;
  const isLegacy = /^(?:rgba?|hsla?|hwb)$/.test(keyword) && children[0]!.keyword !== 'from';
  if (children.some(({ type }) => type === 'function' || type === 'ident')) {
    return (context) => fromSpaced(spaced(context), isLegacy);
  }
  const constant = fromSpaced(spaced(DEFAULT_UNIT_CONTEXT), isLegacy);
  return () => constant;
}

function parseColorKeyword(name: string): Specified<ComputedColor> | undefined {
  if (name === 'currentcolor') return () => 'currentcolor';
  if (name === 'transparent') return () => TRANSPARENT;
  const named = Object.hasOwn(colorsNamed, name) ? fromHex(colorsNamed[name as keyof typeof colorsNamed]) : undefined;
  if (named) return () => named;
  const system = SYSTEM_COLORS.get(name);
  return system && ((context) => fromHex(system[context.isDark ? 1 : 0]));
}

function colorOf(token: Token): Specified<ComputedColor> | undefined {
  if (token.type === 'ident') return parseColorKeyword(token.keyword);
  if (token.type === 'function') return parseColorFunction(token);
  const color = token.type === 'hash' ? parseHex(token.keyword) : undefined;
  return color && (() => color);
}

/** `<color>`, of CSS Color 4 and 5. */
export function parseColor(stream: TokenStream): Specified<ComputedColor> | undefined {
  const token = stream.peek();
  const color = token && colorOf(token);
  if (color) stream.next();
  return color;
}

/** A blend in any colour space, as gradients ask for. */
export function mixColors(from: Color, to: Color, progress: number, method: InterpolationMethod): Color {
  return fromSpaced(mixInSpace(toSpaced(from), toSpaced(to), progress, method), false);
}

/** A colour that was made in HSL or HWB is given in sRGB. */
function serializeExact(color: SpacedColor): string {
  const { alpha } = color;
  const space = color.space === 'hsl' || color.space === 'hwb' ? 'srgb' : color.space;
  const components = componentsIn(space, color);
  const text = (value: number): string => (Number.isNaN(value) ? 'none' : serializeNumber(value));
  const body = components.map(text).join(' ') + (alpha === 1 ? '' : ` / ${text(alpha)}`);
  if (/^(?:ok)?l(?:ab|ch)$/.test(space)) return `${space}(${body})`;
  return `color(${space === 'xyz' ? 'xyz-d65' : space} ${body})`;
}

/** As the CSSOM gives it: in the colour's own space. A legacy alpha has the fewest decimals that give its byte. */
export function serializeComputedColor(color: Color): string {
  if (color.exact) return serializeExact(color.exact);
  const short = Number(color.a.toFixed(2));
  const isEnough = Math.round(short * 255) === Math.round(color.a * 255);
  return serializeColor({ ...color, a: isEnough ? short : Number(color.a.toFixed(3)) });
}

/** In sRGB, as `rgb()` or `rgba()`. */
export function serializeColor({ r, g, b, a }: Color): string {
  const channels = `${Math.round(r)}, ${Math.round(g)}, ${Math.round(b)}`;
  return a === 1 ? `rgb(${channels})` : `rgba(${channels}, ${serializeNumber(a)})`;
}

/** Premultiplied, so that a fade to `transparent` does not pass through grey. Legacy colours blend in sRGB, others in Oklab. */
export function interpolateColors(from: Color, to: Color, progress: number): Color {
  if (from.exact || to.exact) return mixColors(from, to, progress, IN_OKLAB);
  const a = Math.min(1, lerp(from.a, to.a, progress));
  if (a <= 0) return TRANSPARENT;
  const channel = (x: number, y: number): number => clamp(lerp(x * from.a, y * to.a, progress) / a, 0, 255);
  return { r: channel(from.r, to.r), g: channel(from.g, to.g), b: channel(from.b, to.b), a };
}
