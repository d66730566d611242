import type { ComputedColor } from '../../syntax/color.ts';
import { percentage, type LengthPercentage } from '../../syntax/length.ts';
import {
  NON_NEGATIVE,
  parseAngleOrZero,
  parseFactor,
  parseNumber,
  parsePercentageLength,
} from '../../syntax/numeric.ts';
import { CENTER, parsePosition, parseSideKeyword, type Position } from '../../syntax/position.ts';
import { parseAll, type Parser, type TokenStream } from '../../syntax/stream.ts';
import type { SpecifiedValue } from '../property.ts';
import { color } from './basic.ts';
import {
  EXTENTS,
  parseHeading,
  parseRadii,
  parseStops,
  type Gradient,
  type GradientShape,
  type RadialShape,
} from './gradient.ts';

// The `-webkit-` gradients of the Compatibility Standard §3.3, which older style sheets and emails still use.

function beforeComma<T>(stream: TokenStream, parse: Parser<T>): T | undefined {
  return stream.attempt(() => {
    const value = parse(stream);
    return stream.delim(',') ? value : undefined;
  });
}

/** Its angles run anticlockwise from the right, and its keywords say where it starts. */
function parseLinearShape(stream: TokenStream): SpecifiedValue<GradientShape> {
  const angle = beforeComma(stream, parseAngleOrZero);
  if (angle) return (context) => ({ kind: 'linear', direction: 90 - angle(context) });
  const { x, y } = beforeComma(stream, parseHeading) ?? { x: 0, y: -1 };
  if (x === 0 || y === 0) return () => ({ kind: 'linear', direction: { x: 0 - x, y: 0 - y } });
  const corner = (sign: number): Position => ({ x: percentage(50 + 50 * sign * x), y: percentage(50 + 50 * sign * y) });
  return () => ({ kind: 'between', from: corner(1), to: corner(-1) });
}

const LEGACY_EXTENTS = { contain: 'closest-side', cover: 'farthest-corner' } as const;

function parseEndingShape(stream: TokenStream): Pick<RadialShape, 'isCircle' | 'size'> | undefined {
  let name = stream.keyword('circle', 'ellipse');
  const extent = stream.keyword(...EXTENTS, 'contain', 'cover');
  name ??= stream.keyword('circle', 'ellipse');
  const size = extent === 'contain' || extent === 'cover' ? LEGACY_EXTENTS[extent] : (extent ?? 'farthest-corner');
  return name || extent ? { isCircle: name === 'circle', size } : undefined;
}

function parseRadialShape(stream: TokenStream): SpecifiedValue<GradientShape> {
  const center = beforeComma(stream, (inner) => parsePosition(inner, [2, 1]));
  const radii = beforeComma(stream, parseRadii);
  const ending = radii ? undefined : beforeComma(stream, parseEndingShape);
  return (context) => ({
    kind: 'radial',
    isCircle: ending?.isCircle ?? false,
    size: radii?.(context) ?? ending?.size ?? 'farthest-corner',
    center: center?.(context) ?? CENTER,
  });
}

function parseCoordinate(
  stream: TokenStream,
  start: string,
  end: string,
): SpecifiedValue<LengthPercentage> | undefined {
  return parseSideKeyword(stream, start, 'center', end) ?? parsePercentageLength(stream) ?? parseNumber(stream);
}

function parseEnd(stream: TokenStream, isRadial: boolean): SpecifiedValue<[Position, number]> | undefined {
  const x = stream.delim(',') && parseCoordinate(stream, 'left', 'right');
  const y = parseCoordinate(stream, 'top', 'bottom');
  const radius = isRadial ? stream.delim(',') && parseNumber(stream, NON_NEGATIVE) : () => 0;
  return x && y && radius ? (context) => [{ x: x(context), y: y(context) }, radius(context)] : undefined;
}

function parseStopFunction(outer: TokenStream): SpecifiedValue<[number, ComputedColor]> | undefined {
  const call = outer.delim(',') ? outer.function('from', 'to', 'color-stop') : undefined;
  if (!call) return undefined;
  return parseAll(call.children, (stream): SpecifiedValue<[number, ComputedColor]> | undefined => {
    const offset =
      call.keyword === 'color-stop' ? beforeComma(stream, parseFactor) : () => Number(call.keyword === 'to');
    const tint = color.parse(stream);
    return offset && tint && ((context) => [offset(context), tint(context)]);
  });
}

/** The arguments of `-webkit-gradient()`. */
function parseOldestForm(stream: TokenStream): SpecifiedValue<Gradient> | undefined {
  const kind = stream.keyword('linear', 'radial');
  const [start, end] = stream.repeat(() => parseEnd(stream, kind === 'radial'), 2);
  const stops = stream.repeat(parseStopFunction);
  if (!kind || !start || !end) return undefined;
  return (context) => {
    const [[from, fromRadius], [to, toRadius]] = [start(context), end(context)];
    return {
      kind: 'gradient',
      shape: { kind: 'between', from, to, radii: kind === 'radial' ? [fromRadius, toRadius] : undefined },
      stops: stops
        .map((stop) => stop(context))
        .sort(([a], [b]) => a - b)
        .map(([offset, tint]) => ({ color: tint, offset: percentage(100 * offset) })),
      isRepeating: false,
    };
  };
}

const NAMES = ['', 'linear-', 'radial-', 'repeating-linear-', 'repeating-radial-'].map(
  (kind) => `-webkit-${kind}gradient`,
);

export function parseLegacyGradient(outer: TokenStream): SpecifiedValue<Gradient> | undefined {
  const call = outer.function(...NAMES);
  if (!call) return undefined;
  if (call.keyword === '-webkit-gradient') return parseAll(call.children, parseOldestForm);
  const isRepeating = call.keyword.includes('repeating');
  return parseAll(call.children, (stream): SpecifiedValue<Gradient> | undefined => {
    const shape = call.keyword.includes('linear') ? parseLinearShape(stream) : parseRadialShape(stream);
    const stops = parseStops(stream);
    return stops && ((context) => ({ kind: 'gradient', shape: shape(context), stops: stops(context), isRepeating }));
  });
}
