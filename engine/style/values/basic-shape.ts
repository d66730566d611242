import { scaling } from '../../geometry/matrix.ts';
import { transformPath, type FillRule, type Path, type PathSegment } from '../../geometry/path.ts';
import { lerpPoints, type Point } from '../../geometry/rect.ts';
import { lerp } from '../../geometry/scalar.ts';
import {
  addLengths,
  interpolateLengths,
  percentage,
  serializeLength,
  serializeNumber,
  type LengthPercentage,
} from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLength, parseLengthPercentage, type Range } from '../../syntax/numeric.ts';
import { parsePathData } from '../../syntax/path-data.ts';
import {
  CENTER,
  fromFarSide,
  interpolatePositions,
  parseCenter,
  parseCoordinatePair,
  type Position,
} from '../../syntax/position.ts';
import { parseAll, type Parser, type TokenStream } from '../../syntax/stream.ts';
import type { SpecifiedValue, ValueType } from '../property.ts';
import { lengthPercentage, position } from './basic.ts';
import { combineMatching, orKeywords } from './combinators.ts';
import {
  interpolateShapeFunctions,
  parseShapeFunction,
  serializeShapeArguments,
  type ShapeFunction,
} from './shape-function.ts';
import { shortestSides } from './shorthands.ts';
import { parseString } from './url.ts';

export type ShapeRadius = LengthPercentage | 'closest-side' | 'farthest-side';
type Lengths = readonly LengthPercentage[];

/** CSS Shapes §3.1. `rect()` and `xywh()` compute to `inset()`. Sides and corners go clockwise from the top (left). */
export type BasicShape =
  | { readonly kind: 'inset'; readonly insets: Lengths; readonly radiiX: Lengths; readonly radiiY: Lengths }
  | { readonly kind: 'circle' | 'ellipse'; readonly radii: readonly ShapeRadius[]; readonly center: Position }
  | {
      readonly kind: 'polygon';
      readonly rule: FillRule;
      readonly points: readonly Position[];
      readonly rounding: number;
    }
  | { readonly kind: 'path'; readonly rule: FillRule; readonly data: string; readonly path: Path }
  | ShapeFunction;

type SpecifiedShape = SpecifiedValue<BasicShape>;

const SQUARE: Lengths = [0, 0, 0, 0];

const radius = orKeywords(lengthPercentage(NON_NEGATIVE), 'closest-side', 'farthest-side');
const edge = orKeywords(lengthPercentage(), 'auto');

function parseSides(stream: TokenStream, range?: Range): SpecifiedValue<Lengths> | undefined {
  const [a, b = a, c = a, d = b] = stream.repeat(() => parseLengthPercentage(stream, range), 4);
  return a && ((context) => [a, b!, c!, d!].map((side) => side(context)));
}

function parseRect(stream: TokenStream): SpecifiedValue<Lengths> | undefined {
  const edges = stream.repeat(edge.parse, 4);
  const toInset = (value: LengthPercentage | 'auto', side: number): LengthPercentage => {
    if (value === 'auto') return percentage(0);
    const isNearSide = side === 0 || side === 3;
    return isNearSide ? value : fromFarSide(value);
  };
  return edges.length === 4 ? (context) => edges.map((each, side) => toInset(each(context), side)) : undefined;
}

function parseXywh(stream: TokenStream): SpecifiedValue<Lengths> | undefined {
  const [x, y] = stream.repeat(parseLengthPercentage, 2);
  const [width, height] = stream.repeat(() => parseLengthPercentage(stream, NON_NEGATIVE), 2);
  if (!x || !y || !width || !height) return undefined;
  return (context) => [
    y(context),
    fromFarSide(addLengths(x(context), width(context))),
    fromFarSide(addLengths(y(context), height(context))),
    x(context),
  ];
}

function parseRounded(stream: TokenStream, parseInsets: Parser<SpecifiedValue<Lengths>>): SpecifiedShape | undefined {
  const insets = parseInsets(stream);
  const isRound = stream.keyword('round') !== undefined;
  const x = isRound ? parseSides(stream, NON_NEGATIVE) : () => SQUARE;
  const y = isRound && stream.delim('/') ? parseSides(stream, NON_NEGATIVE) : x;
  if (!insets || !x || !y) return undefined;
  return (context) => ({ kind: 'inset', insets: insets(context), radiiX: x(context), radiiY: y(context) });
}

function parseEllipse(stream: TokenStream, kind: 'circle' | 'ellipse'): SpecifiedShape | undefined {
  const count = kind === 'circle' ? 1 : 2;
  const given = stream.repeat(radius.parse, count);
  const center = parseCenter(stream);
  if (!center || given.length % count !== 0) return undefined;
  return (context) => ({
    kind,
    radii: Array.from({ length: count }, (_, axis) => given[axis]?.(context) ?? 'closest-side'),
    center: center(context),
  });
}

function parseFillRule(stream: TokenStream): FillRule | undefined {
  const rule = stream.keyword('nonzero', 'evenodd');
  if (!rule) return 'nonzero';
  return stream.delim(',') ? rule : undefined;
}

function parsePolygon(stream: TokenStream): SpecifiedShape | undefined {
  const rule = stream.keyword('nonzero', 'evenodd');
  const isRound = stream.keyword('round');
  const rounding = isRound ? parseLength(stream, NON_NEGATIVE) : () => 0;
  if ((rule ?? isRound) && !stream.delim(',')) return undefined;
  const points = stream.commaList(parseCoordinatePair);
  if (!rounding || !points) return undefined;
  return (context) => ({
    kind: 'polygon',
    rule: rule ?? 'nonzero',
    rounding: rounding(context),
    points: points.map((point) => point(context)),
  });
}

function parsePath(stream: TokenStream): SpecifiedShape | undefined {
  const rule = parseFillRule(stream);
  const data = parseString(stream) ?? '';
  const { path, isValid } = parsePathData(data);
  if (!rule || !isValid || path.length === 0) return undefined;
  return ({ zoom = 1 }) => ({ kind: 'path', rule, data, path: zoom === 1 ? path : transformPath(path, scaling(zoom)) });
}

const PARSERS: Record<string, Parser<SpecifiedShape>> = {
  inset: (stream) => parseRounded(stream, parseSides),
  rect: (stream) => parseRounded(stream, parseRect),
  xywh: (stream) => parseRounded(stream, parseXywh),
  circle: (stream) => parseEllipse(stream, 'circle'),
  ellipse: (stream) => parseEllipse(stream, 'ellipse'),
  polygon: parsePolygon,
  path: parsePath,
  shape: parseShapeFunction,
};

function serializeSides(sides: Lengths): string {
  return shortestSides(sides.map(serializeLength)).join(' ');
}

function serializeArguments(shape: BasicShape): string {
  if (shape.kind === 'shape') return serializeShapeArguments(shape);
  if (shape.kind === 'inset') {
    const radii = [...new Set([shape.radiiX, shape.radiiY].map(serializeSides))].join(' / ');
    return serializeSides(shape.insets) + (radii === '0px' ? '' : ` round ${radii}`);
  }
  if ('center' in shape) {
    const radii = shape.radii.every((each) => each === 'closest-side') ? [] : shape.radii.map(radius.serialize);
    return [...radii, ...(shape.center === CENTER ? [] : ['at', position.serialize(shape.center)])].join(' ');
  }
  const outline = shape.kind === 'path' ? JSON.stringify(shape.data) : shape.points.map(position.serialize).join(', ');
  const rounding = shape.kind === 'polygon' && shape.rounding > 0 ? `round ${serializeLength(shape.rounding)}` : '';
  const options = `${shape.rule === 'evenodd' ? 'evenodd' : ''} ${rounding}`.trim();
  return options ? `${options}, ${outline}` : outline;
}

function serializePath(path: Path): string {
  const text = ({ x, y }: Point): string => `${serializeNumber(x)} ${serializeNumber(y)}`;
  const commands = path.map((segment) => {
    if (segment.kind === 'close') return 'Z';
    if (segment.kind === 'curve') return `C ${[segment.control1, segment.control2, segment.to].map(text).join(' ')}`;
    return `${segment.kind === 'move' ? 'M' : 'L'} ${text(segment.to)}`;
  });
  return commands.join(' ');
}

function interpolateSegments(a: PathSegment, b: PathSegment, progress: number): PathSegment | undefined {
  const mix = (p: Point, q: Point): Point => lerpPoints(p, q, progress);
  if (a.kind !== b.kind) return undefined;
  if (a.kind === 'close' || b.kind === 'close') return a;
  const to = mix(a.to, b.to);
  if (a.kind !== 'curve' || b.kind !== 'curve') return { ...a, to };
  return { kind: 'curve', control1: mix(a.control1, b.control1), control2: mix(a.control2, b.control2), to };
}

/** CSS Shapes §3.3: shapes of one kind, with as many points, blend value by value. */
function interpolateShapes(from: BasicShape, to: BasicShape, progress: number): BasicShape | undefined {
  const mix = (a: LengthPercentage, b: LengthPercentage): LengthPercentage => interpolateLengths(a, b, progress);
  const mixPoints = (a: Position, b: Position): Position => interpolatePositions(a, b, progress);
  if (from.kind === 'shape' && to.kind === 'shape') return interpolateShapeFunctions(from, to, progress);
  if (from.kind === 'inset' && to.kind === 'inset') {
    const part = (key: 'insets' | 'radiiX' | 'radiiY'): Lengths => combineMatching(from[key], to[key], mix)!;
    return { kind: 'inset', insets: part('insets'), radiiX: part('radiiX'), radiiY: part('radiiY') };
  }
  if ('center' in from && 'center' in to) {
    const radii = combineMatching(from.radii, to.radii, (a, b) => {
      if (typeof a !== 'string' && typeof b !== 'string') return mix(a, b);
      return a === b ? a : undefined;
    });
    // A centre that was left out stays so, since on a motion path it stands for `offset-position`.
    const center = from.center === to.center ? from.center : mixPoints(from.center, to.center);
    return radii && { kind: from.kind, radii, center };
  }
  if (from.kind === 'polygon' && to.kind === 'polygon' && from.rule === to.rule) {
    const points = combineMatching(from.points, to.points, mixPoints);
    return points && { ...from, points, rounding: Math.max(0, lerp(from.rounding, to.rounding, progress)) };
  }
  if (from.kind !== 'path' || to.kind !== 'path' || from.rule !== to.rule) return undefined;
  const path = combineMatching(from.path, to.path, (a, b) => interpolateSegments(a, b, progress));
  return path && { ...from, path, data: serializePath(path) };
}

export const basicShape = {
  parse: (stream) =>
    stream.attempt(() => {
      const call = stream.function(...Object.keys(PARSERS));
      return call && parseAll(call.children, PARSERS[call.keyword]!);
    }),
  serialize: (shape) => `${shape.kind}(${serializeArguments(shape)})`,
  interpolate: interpolateShapes,
} satisfies ValueType<BasicShape>;
