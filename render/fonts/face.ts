import { DEFAULT_SLANT, type FontDescription, type FontSetting } from '../../engine/host/fonts.ts';
import type { FontFile } from './font-file.ts';
import type { FontIdentity, Range } from './tables.ts';

/** The descriptors of `@font-face` that change how a font is used. Shares are of the em. */
export interface FaceAdjustments {
  /** The rule gave no range, so a variable font has all of its own. */
  readonly hasAutoWeight?: boolean;
  readonly hasAutoStretch?: boolean;
  readonly sizeAdjust?: number;
  readonly ascent?: number;
  readonly descent?: number;
  readonly lineGap?: number;
  readonly maxWidth?: number;
  readonly features?: readonly FontSetting[];
  readonly variations?: readonly FontSetting[];
}

/** One member of a family: bundled, given, installed or declared by `@font-face`. */
export interface Face extends Pick<FontIdentity, 'weight' | 'stretch' | 'isItalic'> {
  /** The angles of `font-style: oblique` that it is declared for, in degrees. */
  readonly slant?: Range | undefined;
  /** Nothing means every character. */
  readonly unicodeRange?: readonly Range[] | undefined;
  /** A character that no font has leaves a gap instead of a box. */
  readonly hasBlankNotdef?: boolean;
  readonly adjustments?: FaceAdjustments;
  /** Nothing where the font could not be had, or has not been loaded yet. */
  open(): FontFile | undefined;
  /** Only until it has been loaded, or has failed to. */
  load?: (() => Promise<void>) | undefined;
}

export function isInRange({ unicodeRange }: Face, codePoint: number): boolean {
  return !unicodeRange || unicodeRange.some(([min, max]) => min <= codePoint && codePoint <= max);
}

/** In degrees, forwards. */
export function slantOf({ style, obliqueAngle }: FontDescription): number {
  return style === 'normal' ? 0 : obliqueAngle;
}

/** More than any two weights or widths differ by: the cost of searching in the less preferred direction. */
const DETOUR = 1e4;

function distance([min, max]: Range, wanted: number, prefersLower: boolean): number {
  if (wanted > max) return wanted - max + (prefersLower ? 0 : DETOUR);
  return wanted < min ? min - wanted + (prefersLower ? DETOUR : 0) : 0;
}

/** From 400 to 500, the weights up to 500 come first, then the lighter ones, then the rest. */
function weightDistance(range: Range, wanted: number): number {
  if (wanted < 400 || wanted > 500) return distance(range, wanted, wanted < 400);
  return distance(range, wanted, false) + (range[0] > 500 ? 2 * DETOUR : 0);
}

/** Upright text takes a backward slant last. From 11 degrees, the steeper faces come first. */
function slantDistance({ slant, isItalic }: Face, wanted: number): number {
  const own = isItalic ? DEFAULT_SLANT : 0;
  const [min, max] = slant ?? [own, own];
  if (wanted < 0) return distance([-max, -min], -wanted, wanted > -11) + (min > 0 ? 2 * DETOUR : 0);
  return distance([min, max], wanted, wanted < 11) + (max < 0 ? 2 * DETOUR : 0);
}

function nearest(faces: readonly Face[], distanceOf: (face: Face) => number): readonly Face[] {
  const least = faces.reduce((best, face) => Math.min(best, distanceOf(face)), Infinity);
  return faces.filter((face) => distanceOf(face) === least);
}

/** CSS Fonts §5.2, step 4: width, then style, then weight. What is left differs in `unicode-range`; the last is first. */
export function matchFaces(family: readonly Face[], description: FontDescription): Face[] {
  const { stretch, weight } = description;
  const byWidth = nearest(family, (face) => distance(face.stretch, stretch, stretch <= 100));
  const byStyle = nearest(byWidth, (face) => slantDistance(face, slantOf(description)));
  return [...nearest(byStyle, (face) => weightDistance(face.weight, weight))].reverse();
}
