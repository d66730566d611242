import { clamp, lerp } from '../../geometry/scalar.ts';
import type { Variables } from '../../syntax/calc.ts';
import {
  interpolateColors,
  parseColor,
  serializeComputedColor,
  usedColor,
  type ComputedColor,
} from '../../syntax/color.ts';
import {
  addLengths,
  interpolateLengths,
  serializeLength,
  serializeNumber,
  type LengthPercentage,
} from '../../syntax/length.ts';
import {
  parseFactor,
  parseInteger,
  parseLength,
  parseLengthPercentage,
  parseNumber,
  type Range,
} from '../../syntax/numeric.ts';
import { interpolatePositions, parsePosition, type Position } from '../../syntax/position.ts';
import type { Parser } from '../../syntax/stream.ts';
import type { ValueType } from '../property.ts';

/** A type whose values compute to themselves. */
export function literal<T>(parse: Parser<T>, serialize: (value: T) => string = String): ValueType<T> {
  return {
    parse(stream) {
      const value = parse(stream);
      return value === undefined ? undefined : () => value;
    },
    serialize,
  };
}

export function keywords<const K extends string>(...names: K[]): ValueType<K> {
  return literal((stream) => stream.keyword(...names));
}

/** A type held as a plain number. Its blends stay in range, even where an easing overshoots. */
export function scalar(parse: ValueType<number>['parse'], unit: string, range: Range = {}): ValueType<number> {
  const { min = -Infinity, max = Infinity } = range;
  return {
    parse,
    serialize: (value) => serializeNumber(value) + unit,
    interpolate: (from, to, progress) => clamp(lerp(from, to, progress), min, max),
    add: (underlying, value) => underlying + value,
  };
}

export function number(range?: Range): ValueType<number> {
  return scalar((stream) => parseNumber(stream, range), '', range);
}

export function integer(range?: Range): ValueType<number> {
  const type = scalar((stream) => parseInteger(stream, range), '', range);
  return { ...type, interpolate: (...args) => Math.round(type.interpolate!(...args)!) };
}

export function length(range?: Range): ValueType<number> {
  return scalar((stream) => parseLength(stream, range), 'px', range);
}

export function lengthPercentage(range: Range = {}, variables?: Variables): ValueType<LengthPercentage> {
  return {
    parse: (stream) => parseLengthPercentage(stream, range, variables),
    serialize: serializeLength,
    interpolate(from, to, progress) {
      const value = interpolateLengths(from, to, progress);
      return typeof value === 'number' ? Math.max(range.min ?? -Infinity, value) : value;
    },
    add: addLengths,
  };
}

/** `<alpha-value>`: any number or percentage, clamped to 0..1. */
export const alpha: ValueType<number> = scalar(
  (stream) => {
    const factor = parseFactor(stream);
    return factor && ((context) => clamp(factor(context), 0, 1));
  },
  '',
  { min: 0, max: 1 },
);

export const color: ValueType<ComputedColor> = {
  parse: parseColor,
  serialize: (value) => (typeof value === 'string' ? value : serializeComputedColor(value)),
  interpolate: (from, to, progress, context) =>
    interpolateColors(usedColor(from, context), usedColor(to, context), progress),
  add(underlying, value, context) {
    // The premultiplied channels are summed, which is twice their mean.
    const mean = interpolateColors(usedColor(underlying, context), usedColor(value, context), 0.5);
    const a = Math.min(1, 2 * mean.a);
    const sum = (channel: number): number => (a > 0 ? Math.min(255, (2 * channel * mean.a) / a) : 0);
    return { r: sum(mean.r), g: sum(mean.g), b: sum(mean.b), a };
  },
};

export const position: ValueType<Position> = {
  parse: (stream) => parsePosition(stream),
  serialize: ({ x, y }) => `${serializeLength(x)} ${serializeLength(y)}`,
  interpolate: interpolatePositions,
  add: (a, b) => ({ x: addLengths(a.x, b.x), y: addLengths(a.y, b.y) }),
};
