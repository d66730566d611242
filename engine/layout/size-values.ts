import { blockSum, flowMode, inlineSum } from '../geometry/logical.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { isFitContent } from '../style/properties/box.ts';
import { isCalcSize, resolveCalcSize, type CalcSize } from '../style/values/calc-size.ts';
import type { Box } from './box.ts';
import { intrinsicInsetOf, toLayoutUnit, usedLength } from './edges.ts';
import type { SizeLimits } from './ratio.ts';

// CSS Sizing §3: the values of the sizing properties.

export type SizeValue = ComputedStyle['width'] | ComputedStyle['maxWidth'];

/** The three sizing properties of one axis. */
export interface AxisStyle {
  readonly size: SizeValue;
  readonly min: SizeValue;
  readonly max: SizeValue;
}

export function axisStyle(style: ComputedStyle, isHorizontal: boolean): AxisStyle {
  if (isHorizontal) return { size: style.width, min: style.minWidth, max: style.maxWidth };
  return { size: style.height, min: style.minHeight, max: style.maxHeight };
}

/** A length or percentage as a content-box size. Nothing for a keyword, or a percentage of an indefinite size. */
export function definiteSize(
  value: SizeValue,
  basis: number | undefined,
  style: ComputedStyle,
  inset: number,
): number | undefined {
  if (typeof value === 'string' || (typeof value !== 'number' && basis === undefined)) return undefined;
  return Math.max(0, usedLength(value, basis ?? 0) - (style.boxSizing === 'border-box' ? inset : 0));
}

export function isContentBased(value: SizeValue): boolean {
  return (
    value === 'min-content' ||
    value === 'max-content' ||
    value === 'fit-content' ||
    isFitContent(value) ||
    isCalcSize(value)
  );
}

/** What `calc-size()` makes of the size of the content box that its basis gives. */
export function calculatedSize(
  value: CalcSize,
  size: number,
  basis: number | undefined,
  style: ComputedStyle,
  inset: number,
): number {
  return toLayoutUnit(resolveCalcSize(value, size, basis, style.boxSizing === 'border-box' ? inset : 0));
}

/** The limits of a container's own content box, as far as they are lengths. */
export function ownLimits({ style }: Box, isHorizontal: boolean): SizeLimits {
  const { min, max } = axisStyle(style, isHorizontal);
  const mode = flowMode(style);
  const inset = (isHorizontal === mode.isHorizontal ? inlineSum : blockSum)(intrinsicInsetOf(style, mode));
  const lengthOf = (value: SizeValue): number | undefined => definiteSize(value, undefined, style, inset);
  return { min: lengthOf(min) ?? 0, max: lengthOf(max) ?? Infinity };
}
