import * as culori from 'culori/fn';
import { lerp, toDegrees, toRadians } from '../geometry/scalar.ts';
import type { TokenStream } from './stream.ts';

/** In the units of the space's CSS function. NaN is a missing component, `none`. */
export type Components = readonly [number, number, number];

/** A colour in the space that it was written or mixed in. It may lie outside sRGB. */
export interface SpacedColor {
  readonly space: ColorSpaceName;
  readonly components: Components;
  readonly alpha: number;
}

interface ColorSpace {
  /** The channel keywords of relative colours. */
  readonly channels: string;
  /** What each component is, to carry missing ones from space to space (CSS Color §12.2). */
  readonly kinds: string;
  toRgb(components: Components): Rgb;
  fromRgb(rgb: Rgb): Components;
}

/** sRGB from 0 to 1, not clipped. */
interface Rgb {
  readonly r: number;
  readonly g: number;
  readonly b: number;
}

const same = <T>(color: T): T => color;

function rgbSpace(toRgb: (color: Rgb) => Rgb, fromRgb: (rgb: Rgb) => Rgb): ColorSpace {
  return {
    channels: 'rgb',
    kinds: 'rgb',
    toRgb: ([r, g, b]) => toRgb({ r, g, b }),
    fromRgb(rgb) {
      const { r, g, b } = fromRgb(rgb);
      return [r, g, b];
    },
  };
}

type Xyz = { x: number; y: number; z: number };
type Lab = { l: number; a: number; b: number };

function xyzSpace(toRgb: (color: Xyz) => Rgb, fromRgb: (rgb: Rgb) => Xyz): ColorSpace {
  return {
    channels: 'xyz',
    kinds: 'rgb',
    toRgb: ([x, y, z]) => toRgb({ x, y, z }),
    fromRgb(rgb) {
      const { x, y, z } = fromRgb(rgb);
      return [x, y, z];
    },
  };
}

function wideGamut(toXyz: (color: Rgb) => Xyz, fromXyz: (color: Xyz) => Rgb): ColorSpace {
  return rgbSpace(
    (color) => culori.convertXyz65ToRgb(toXyz(color)),
    (rgb) => fromXyz(culori.convertRgbToXyz65(rgb)),
  );
}

function labSpace(toRgb: (color: Lab) => Rgb, fromRgb: (rgb: Rgb) => Lab): ColorSpace {
  return {
    channels: 'lab',
    kinds: 'lAB',
    toRgb: ([l, a, b]) => toRgb({ l, a, b }),
    fromRgb(rgb) {
      const { l, a, b } = fromRgb(rgb);
      return [l, a, b];
    },
  };
}

/** A Lab space in polar form. Below `greyChroma` the hue is powerless. */
function polar(lab: ColorSpace, greyChroma: number): ColorSpace {
  return {
    channels: 'lch',
    kinds: 'lch',
    toRgb: ([l, c, h]) => lab.toRgb([l, c * Math.cos(toRadians(h)), c * Math.sin(toRadians(h))]),
    fromRgb(rgb) {
      const [l, a, b] = lab.fromRgb(rgb);
      const c = Math.hypot(a, b);
      return [l, c, c < greyChroma ? NaN : normalizeHue(toDegrees(Math.atan2(b, a)))];
    },
  };
}

const lab = labSpace(culori.convertLabToRgb, culori.convertRgbToLab);
const oklab = labSpace(culori.convertOklabToRgb, culori.convertRgbToOklab);
const xyz = xyzSpace(culori.convertXyz65ToRgb, culori.convertRgbToXyz65);

export const COLOR_SPACES = {
  srgb: rgbSpace(same, same),
  'srgb-linear': rgbSpace(culori.convertLrgbToRgb, culori.convertRgbToLrgb),
  'display-p3': wideGamut(culori.convertP3ToXyz65, culori.convertXyz65ToP3),
  'display-p3-linear': wideGamut(
    (color) => culori.convertP3ToXyz65(culori.convertLrgbToRgb(color)),
    (color) => culori.convertRgbToLrgb(culori.convertXyz65ToP3(color)),
  ),
  'a98-rgb': wideGamut(culori.convertA98ToXyz65, culori.convertXyz65ToA98),
  rec2020: wideGamut(culori.convertRec2020ToXyz65, culori.convertXyz65ToRec2020),
  'prophoto-rgb': rgbSpace(
    (color) => culori.convertXyz50ToRgb(culori.convertProphotoToXyz50(color)),
    (rgb) => culori.convertXyz50ToProphoto(culori.convertRgbToXyz50(rgb)),
  ),
  xyz,
  'xyz-d65': xyz,
  'xyz-d50': xyzSpace(culori.convertXyz50ToRgb, culori.convertRgbToXyz50),
  lab,
  oklab,
  lch: polar(lab, 0.0015),
  oklch: polar(oklab, 0.000004),
  hsl: {
    channels: 'hsl',
    kinds: 'hcl',
    toRgb: ([h, s, l]) => culori.convertHslToRgb({ h, s: s / 100, l: l / 100 }),
    fromRgb(rgb) {
      const { h = NaN, s, l } = culori.convertRgbToHsl(rgb);
      return [h, s * 100, l * 100];
    },
  },
  hwb: {
    channels: 'hwb',
    kinds: 'hWK',
    toRgb: ([h, w, b]) => culori.convertHwbToRgb({ h, w: w / 100, b: b / 100 }),
    fromRgb(rgb) {
      const { h = NaN, w, b } = culori.convertRgbToHwb(rgb);
      return [h, w * 100, b * 100];
    },
  },
} satisfies Record<string, ColorSpace>;

export type ColorSpaceName = keyof typeof COLOR_SPACES;
const SPACE_NAMES = Object.keys(COLOR_SPACES) as ColorSpaceName[];

export function normalizeHue(degrees: number): number {
  return ((degrees % 360) + 360) % 360;
}

export function mapComponents([a, b, c]: Components, map: (value: number, index: number) => number): Components {
  return [map(a, 0), map(b, 1), map(c, 2)];
}

export function toRgb({ space, components }: SpacedColor): Rgb {
  return COLOR_SPACES[space].toRgb(mapComponents(components, (value) => value || 0));
}

export function componentsIn(space: ColorSpaceName, color: SpacedColor): Components {
  if (color.space === space) return color.components;
  const [from, to]: ColorSpace[] = [COLOR_SPACES[color.space], COLOR_SPACES[space]];
  const isMissing = (index: number): boolean => Number.isNaN(color.components[from!.kinds.indexOf(to!.kinds[index]!)]);
  return mapComponents(to!.fromRgb(toRgb(color)), (value, index) => (isMissing(index) ? NaN : value));
}

/** `<color-interpolation-method>`. */
export interface InterpolationMethod {
  readonly space: ColorSpaceName;
  readonly hue: 'shorter' | 'longer' | 'increasing' | 'decreasing';
}

/** The default for all but legacy colours (CSS Color §12.1). */
export const IN_OKLAB: InterpolationMethod = { space: 'oklab', hue: 'shorter' };

/** `in <color-space> [<hue-method> hue]?` */
export function parseInterpolationMethod(stream: TokenStream): InterpolationMethod | undefined {
  return stream.attempt(() => {
    const space = stream.keyword('in') && stream.keyword(...SPACE_NAMES);
    if (!space) return undefined;
    const isPolar = COLOR_SPACES[space].kinds.includes('h');
    const hue = isPolar ? stream.keyword('shorter', 'longer', 'increasing', 'decreasing') : undefined;
    return hue && !stream.keyword('hue') ? undefined : { space, hue: hue ?? 'shorter' };
  });
}

/** CSS Color §12.4: the signed way round the hue circle. */
function hueArc(from: number, to: number, method: InterpolationMethod['hue']): number {
  const difference = normalizeHue(to) - normalizeHue(from);
  const other = difference > 0 ? difference - 360 : difference + 360;
  if (method === 'increasing') return difference < 0 ? other : difference;
  if (method === 'decreasing') return difference > 0 ? other : difference;
  const takesOther = method === 'shorter' ? Math.abs(difference) > 180 : Math.abs(difference) < 180;
  return takesOther ? other : difference;
}

/** A missing value takes the other colour's. */
function completed(a: number, b: number): [number, number] {
  return [Number.isNaN(a) ? b : a, Number.isNaN(b) ? a : b];
}

/** CSS Color §12, with premultiplied alpha. */
export function mixInSpace(
  from: SpacedColor,
  to: SpacedColor,
  progress: number,
  method: InterpolationMethod,
): SpacedColor {
  const { space, hue } = method;
  const end = componentsIn(space, to);
  const [startAlpha, endAlpha] = completed(from.alpha, to.alpha);
  const alpha = lerp(startAlpha, endAlpha, progress);
  const components = mapComponents(componentsIn(space, from), (start, index) => {
    const [a, b] = completed(start, end[index]!);
    if (COLOR_SPACES[space].kinds[index] === 'h') return normalizeHue(a + hueArc(a, b, hue) * progress);
    return alpha > 0 ? lerp(a * startAlpha, b * endAlpha, progress) / alpha : lerp(a, b, progress);
  });
  return { space, components, alpha };
}
