import { clamp, clampToInt32 } from '../geometry/scalar.ts';
import { quantityOf, type Variables } from './calc.ts';
import { resolveLength, type LengthPercentage } from './length.ts';
import type { TokenStream } from './stream.ts';
import { LARGEST_NUMBER, type Token } from './tokens.ts';
import type { Dimension, Specified } from './units.ts';

/** A literal outside the range is invalid; a calculation is clamped to it (CSS Values §10.12). */
export interface Range {
  readonly min?: number;
  readonly max?: number;
}

export const NON_NEGATIVE: Range = { min: 0 };
const ANY: Range = {};
const ZERO: Specified<number> = () => 0;

function isZero(token: Token | undefined): boolean {
  return token?.type === 'number' && token.number === 0;
}

function parseQuantity(
  stream: TokenStream,
  dimension: Dimension | 'percentage',
  allowsPercentage: boolean,
  { min = -LARGEST_NUMBER, max = LARGEST_NUMBER }: Range,
  variables?: Variables,
): Specified<LengthPercentage> | undefined {
  const token = stream.peek();
  const quantity = token && quantityOf(token, variables);
  if (!quantity || (quantity.hasPercentage && !allowsPercentage)) return undefined;
  if (quantity.dimension !== dimension && quantity.dimension !== 'percentage') return undefined;
  const isLiteral = token.type !== 'function';
  if (isLiteral && (token.number < min || token.number > max)) return undefined;
  stream.next();
  if (isLiteral) return quantity.compute;
  const censor = (value: number, lowest: number): number => clamp(value || 0, lowest, max);
  return (context) => {
    const value = quantity.compute(context);
    if (typeof value === 'number') return censor(value, min);
    // Whether it is in range may depend on what its percentages turn out to be.
    const atLeastMin = (each: LengthPercentage): LengthPercentage =>
      min === -LARGEST_NUMBER || dimension !== 'length' ? each : { operator: 'max', operands: [min, each] };
    if (!('percent' in value)) return atLeastMin(value);
    const mix = {
      px: censor(value.px, -LARGEST_NUMBER),
      percent: censor(value.percent, value.px ? -LARGEST_NUMBER : min),
    };
    return mix.px < 0 || mix.percent < 0 ? atLeastMin(mix) : mix;
  };
}

function parsePlain(stream: TokenStream, dimension: Dimension, range: Range): Specified<number> | undefined {
  return parseQuantity(stream, dimension, false, range) as Specified<number> | undefined;
}

export function parseNumber(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  return parsePlain(stream, 'number', range);
}

export function parseInteger(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  const token = stream.peek();
  if (token?.type === 'number' && /[.e]/i.test(token.text)) return undefined;
  const number = parseNumber(stream, range);
  return number && ((context) => clampToInt32(Math.round(number(context))));
}

/** As a fraction: 50% is 0.5. The range is in percent. */
export function parsePercentage(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  const value = parsePercentageLength(stream, range);
  return value && ((context) => resolveLength(value(context), 1));
}

/** A percentage that stays one, as a `<length-percentage>`. */
export function parsePercentageLength(
  stream: TokenStream,
  range: Range = ANY,
): Specified<LengthPercentage> | undefined {
  return parseQuantity(stream, 'percentage', true, range);
}

/** In percent: 50% is 50. */
export function parsePercent(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  const value = parsePercentageLength(stream, range);
  return value && ((context) => resolveLength(value(context), 100));
}

/** `<number> | <percentage>`, where 100% is 1. */
export function parseFactor(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  return parseNumber(stream, range) ?? parsePercentage(stream, { min: range.min });
}

/** In px. */
export function parseLength(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  return parseZero(stream) ?? parsePlain(stream, 'length', range);
}

export function parseLengthPercentage(
  stream: TokenStream,
  range: Range = ANY,
  variables?: Variables,
): Specified<LengthPercentage> | undefined {
  return parseZero(stream) ?? parseQuantity(stream, 'length', true, range, variables);
}

/** SVG's `<length-percentage> | <number>`, where a number is in user units. */
export function parseUserLength(stream: TokenStream, range: Range = ANY): Specified<LengthPercentage> | undefined {
  return parseNumber(stream, range) ?? parseLengthPercentage(stream, range);
}

/** In degrees. */
export function parseAngle(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  return parsePlain(stream, 'angle', range);
}

/** `<angle> | <zero>`, for the functions that take a bare 0. */
export function parseAngleOrZero(stream: TokenStream): Specified<number> | undefined {
  return parseZero(stream) ?? parseAngle(stream);
}

/** In degrees, where 100% is a full turn. */
export function parseAnglePercentage(stream: TokenStream): Specified<number> | undefined {
  const value = parseZero(stream) ?? parseQuantity(stream, 'angle', true, ANY);
  return value && ((context) => resolveLength(value(context), 360));
}

/** In milliseconds. */
export function parseTime(stream: TokenStream, range: Range = ANY): Specified<number> | undefined {
  return parsePlain(stream, 'time', range);
}

/** In dppx. */
export function parseResolution(stream: TokenStream): Specified<number> | undefined {
  return parsePlain(stream, 'resolution', NON_NEGATIVE);
}

function parseZero(stream: TokenStream): Specified<number> | undefined {
  return isZero(stream.peek()) && stream.next() ? ZERO : undefined;
}
