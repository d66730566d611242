import { parseInterpolationMethod, type InterpolationMethod } from '../../syntax/color-spaces.ts';
import type { ComputedColor } from '../../syntax/color.ts';
import { percentage, serializeLength, serializeNumber, type LengthPercentage } from '../../syntax/length.ts';
import {
  NON_NEGATIVE,
  parseAngleOrZero,
  parseAnglePercentage,
  parseLength,
  parseLengthPercentage,
} from '../../syntax/numeric.ts';
import { parseCenter, parseCoordinatePair, type Position } from '../../syntax/position.ts';
import { parseAll, type Parser, type TokenStream } from '../../syntax/stream.ts';
import type { SpecifiedValue } from '../property.ts';
import { color, position } from './basic.ts';

/** A colour stop, or without a colour a transition hint. Conic gradients hold percentages of a turn. */
export interface GradientStop {
  readonly color: ComputedColor | undefined;
  readonly offset: LengthPercentage | undefined;
}

/** Towards a side or a corner: each is -1, 0 or 1. */
export interface Heading {
  readonly x: number;
  readonly y: number;
}

export const EXTENTS = ['closest-side', 'closest-corner', 'farthest-side', 'farthest-corner'] as const;

export interface RadialShape {
  readonly kind: 'radial';
  readonly isCircle: boolean;
  /** The two radii. A circle's are the same length. */
  readonly size: (typeof EXTENTS)[number] | Position;
  readonly center: Position;
}

export type GradientShape =
  | { readonly kind: 'linear'; readonly direction: number | Heading }
  | RadialShape
  | { readonly kind: 'conic'; readonly angle: number; readonly center: Position }
  /** Only the legacy forms give both ends: of a line, or with radii of a cone. */
  | { readonly kind: 'between'; readonly from: Position; readonly to: Position; readonly radii?: [number, number] };

export interface Gradient {
  readonly kind: 'gradient';
  readonly shape: GradientShape;
  readonly stops: readonly GradientStop[];
  readonly isRepeating: boolean;
  /** Where none is given, the colours decide. */
  readonly method?: InterpolationMethod;
}

const SIGNS = { left: -1, right: 1, top: -1, bottom: 1 };

/** `<side-or-corner>`. */
export function parseHeading(stream: TokenStream): Heading | undefined {
  let vertical = stream.keyword('top', 'bottom');
  const horizontal = stream.keyword('left', 'right');
  vertical ??= stream.keyword('top', 'bottom');
  if (!horizontal && !vertical) return undefined;
  return { x: horizontal ? SIGNS[horizontal] : 0, y: vertical ? SIGNS[vertical] : 0 };
}

function parseLinearShape(stream: TokenStream): SpecifiedValue<GradientShape> | undefined {
  const angle = parseAngleOrZero(stream);
  if (angle) return (context) => ({ kind: 'linear', direction: angle(context) });
  const direction = stream.keyword('to') ? parseHeading(stream) : { x: 0, y: 1 };
  return direction && (() => ({ kind: 'linear', direction }));
}

/** The two radii of an ellipse. */
export function parseRadii(stream: TokenStream): SpecifiedValue<Position> | undefined {
  return parseCoordinatePair(stream, NON_NEGATIVE);
}

function parseRadialShape(stream: TokenStream): SpecifiedValue<GradientShape> | undefined {
  let name = stream.keyword('circle', 'ellipse');
  const radii = stream.attempt(parseRadii);
  const radius = radii ? undefined : parseLength(stream, NON_NEGATIVE);
  const extent = radii || radius ? undefined : stream.keyword(...EXTENTS);
  name ??= stream.keyword('circle', 'ellipse');
  const center = parseCenter(stream);
  if (!center || (radii && name === 'circle') || (radius && name === 'ellipse')) return undefined;
  return (context) => ({
    kind: 'radial',
    isCircle: name === 'circle' || radius !== undefined,
    size: radius ? { x: radius(context), y: radius(context) } : (radii?.(context) ?? extent ?? 'farthest-corner'),
    center: center(context),
  });
}

function parseConicShape(stream: TokenStream): SpecifiedValue<GradientShape> | undefined {
  const angle = stream.keyword('from') ? parseAngleOrZero(stream) : () => 0;
  const center = angle && parseCenter(stream);
  return center && ((context) => ({ kind: 'conic', angle: angle(context), center: center(context) }));
}

function parseTurnPercentage(stream: TokenStream): SpecifiedValue<LengthPercentage> | undefined {
  const angle = parseAnglePercentage(stream);
  return angle && ((context) => percentage(angle(context) / 3.6));
}

/** `<color-stop-list>`. A stop with two positions becomes two stops. */
export function parseStops(
  stream: TokenStream,
  parseOffset: Parser<SpecifiedValue<LengthPercentage>> = parseLengthPercentage,
): SpecifiedValue<GradientStop[]> | undefined {
  const stops = stream
    .commaList(() => {
      const tint = stream.attempt(color.parse);
      const offsets = stream.repeat(parseOffset, tint ? 2 : 1);
      if (offsets.length > 0) return offsets.map((offset) => ({ tint, offset }));
      return tint && [{ tint, offset: undefined }];
    })
    ?.flat();
  // A hint stands between two colours.
  if (!stops?.every(({ tint }, i) => tint ?? (stops[i - 1]?.tint && stops[i + 1]?.tint))) return undefined;
  return (context) => stops.map(({ tint, offset }) => ({ color: tint?.(context), offset: offset?.(context) }));
}

const SHAPE_PARSERS = { linear: parseLinearShape, radial: parseRadialShape, conic: parseConicShape };
const NAMES = Object.keys(SHAPE_PARSERS).flatMap((kind) => [`${kind}-gradient`, `repeating-${kind}-gradient`]);

export function parseGradient(outer: TokenStream): SpecifiedValue<Gradient> | undefined {
  const call = outer.function(...NAMES);
  if (!call) return undefined;
  const kind = call.keyword.split('-').at(-2) as keyof typeof SHAPE_PARSERS;
  const isRepeating = call.keyword.startsWith('repeating');
  return parseAll(call.children, (stream): SpecifiedValue<Gradient> | undefined => {
    const first = stream.peek();
    const leading = parseInterpolationMethod(stream);
    const shape = SHAPE_PARSERS[kind](stream);
    const method = leading ?? parseInterpolationMethod(stream);
    if (!shape || (stream.peek() !== first && !stream.delim(','))) return undefined;
    const stops = parseStops(stream, kind === 'conic' ? parseTurnPercentage : parseLengthPercentage);
    return (
      stops && ((context) => ({ kind: 'gradient', shape: shape(context), stops: stops(context), isRepeating, method }))
    );
  });
}

function serializeShape(shape: Exclude<GradientShape, { kind: 'between' }>): (string | false)[] {
  if (shape.kind === 'linear') {
    const { direction } = shape;
    if (typeof direction === 'number') return [`${serializeNumber(direction)}deg`];
    if (direction.x === 0 && direction.y === 1) return [];
    return ['to', ['left', '', 'right'][direction.x + 1]!, ['top', '', 'bottom'][direction.y + 1]!];
  }
  const center = position.serialize(shape.center);
  const at = center !== '50% 50%' && `at ${center}`;
  if (shape.kind === 'conic') return [shape.angle !== 0 && `from ${serializeNumber(shape.angle)}deg`, at];
  const { size, isCircle } = shape;
  if (typeof size === 'string') return [isCircle && 'circle', size !== 'farthest-corner' && size, at];
  return [isCircle ? serializeLength(size.x) : position.serialize(size), at];
}

export function serializeGradient({ shape, stops, isRepeating, method }: Gradient): string {
  const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');
  const offsetOf = ({ offset }: GradientStop): string | false => offset !== undefined && serializeLength(offset);
  const colorOf = (stop: GradientStop): string | undefined => stop.color && color.serialize(stop.color);
  if (shape.kind === 'between') {
    const ends = [shape.from, shape.to].map(
      (end, i) => position.serialize(end) + (shape.radii ? `, ${shape.radii[i]}` : ''),
    );
    const list = stops.map((stop) => `color-stop(${[offsetOf(stop), colorOf(stop)].filter(Boolean).join(', ')})`);
    return `-webkit-gradient(${[shape.radii ? 'radial' : 'linear', ...ends, ...list].join(', ')})`;
  }
  const blend = method && words('in', method.space, method.hue !== 'shorter' && `${method.hue} hue`);
  const parts = [words(...serializeShape(shape), blend), ...stops.map((stop) => words(colorOf(stop), offsetOf(stop)))];
  return `${isRepeating ? 'repeating-' : ''}${shape.kind}-gradient(${parts.filter(Boolean).join(', ')})`;
}
