import { IDENTITY, product, scaling, translation, type Matrix } from '../../geometry/matrix.ts';
import type { Point, Rect } from '../../geometry/rect.ts';
import { sinCos } from '../../geometry/scalar.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Gradient, GradientShape, Heading, RadialShape } from '../../style/values/gradient.ts';
import { TRANSPARENT } from '../../syntax/color.ts';
import { resolveLength } from '../../syntax/length.ts';
import { resolvePosition } from '../../syntax/position.ts';
import { solid, type Brush, type ColorStop, type GradientBrush, type GradientGeometry } from '../../display/brush.ts';
import { averageStops, MOST_STOPS, sliceLine, trimStops } from '../../display/spread.ts';
import { resolveStops } from './gradient-stops.ts';

/** The gradient line, from 0% to 100%. */
interface GradientLine {
  readonly geometry: GradientGeometry;
  readonly length: number;
  readonly matrix: Matrix;
}

type Ramp = Pick<GradientBrush, 'geometry' | 'stops' | 'spread'>;

/** What stand for the "arbitrary very small" and "very large" radii of CSS Images §3.2.3. */
const TINY = 2 ** -10;
const HUGE = 2 ** 14;

/** The brush that paints a CSS gradient in its gradient box. */
export function gradientBrush(gradient: Gradient, box: Rect, style: ComputedStyle): Brush {
  const { geometry, length, matrix } = lineOf(gradient.shape, box);
  const stops = resolveStops(gradient, length, style);
  if (stops.length < 2 || length === 0) return solid(stops.at(-1)?.color ?? TRANSPARENT);
  if (gradient.isRepeating && stops[0]!.offset === stops.at(-1)!.offset) return solid(stops.at(-1)!.color);
  const ramp = gradient.isRepeating ? repeatingRamp(geometry, stops) : singleRamp(geometry, stops);
  return { kind: 'gradient', ...ramp, matrix };
}

/** A brush's stops lie between 0 and 1, so its line is stretched to hold them all. A circle has no room below 0. */
function singleRamp(geometry: GradientGeometry, stops: readonly ColorStop[]): Ramp {
  if (geometry.kind === 'conic') return { geometry, stops: trimStops(stops), spread: 'pad' };
  const start = geometry.kind === 'radial' ? 0 : Math.min(0, stops[0]!.offset);
  const end = Math.max(1, stops.at(-1)!.offset);
  return { geometry: sliceLine(geometry, start, end), stops: trimStops(rescale(stops, start, end)), spread: 'pad' };
}

/** CSS Images §3.3: the stretch from the first stop to the last repeats in both directions. */
function repeatingRamp(geometry: GradientGeometry, given: readonly ColorStop[]): Ramp {
  const [first, last] = [given[0]!.offset, given.at(-1)!.offset];
  const period = last - first;
  const start = first - Math.floor(first / period) * period;
  const stops = rescale(given, first, last);
  if (geometry.kind !== 'conic') {
    return { geometry: sliceLine(geometry, start, start + period), stops, spread: 'repeat' };
  }
  const count = Math.ceil(1 / period) + 1;
  if (count * stops.length > MOST_STOPS) return singleRamp(geometry, averageStops(stops));
  const periods = Array.from({ length: count }, (_, index) =>
    stops.map(({ offset, color }) => ({ offset: start + (index - 1 + offset) * period, color })),
  );
  return singleRamp(geometry, periods.flat());
}

function rescale(stops: readonly ColorStop[], start: number, end: number): ColorStop[] {
  return stops.map(({ offset, color }) => ({ offset: (offset - start) / (end - start), color }));
}

function lineOf(shape: GradientShape, box: Rect): GradientLine {
  if (shape.kind === 'linear') return linearLine(shape.direction, box);
  if (shape.kind === 'radial') return radialLine(shape, box);
  if (shape.kind === 'conic') {
    const geometry = { kind: 'conic', center: resolvePosition(shape.center, box), angle: shape.angle } as const;
    return { geometry, length: 1, matrix: IDENTITY };
  }
  const [from, to] = [resolvePosition(shape.from, box), resolvePosition(shape.to, box)];
  if (!shape.radii) return straightLine(from, to);
  const [fromRadius, toRadius] = shape.radii;
  return { geometry: { kind: 'radial', from, to, fromRadius, toRadius }, length: 1, matrix: IDENTITY };
}

function straightLine(from: Point, to: Point): GradientLine {
  return { geometry: { kind: 'linear', from, to }, length: Math.hypot(to.x - from.x, to.y - from.y), matrix: IDENTITY };
}

/** CSS Images §3.1.1: through the centre, and just long enough for its ends to colour the corners. */
function linearLine(direction: number | Heading, { x, y, width, height }: Rect): GradientLine {
  let [dx, dy] = [0, 0];
  if (typeof direction === 'number') {
    const [sin, cos] = sinCos(direction);
    [dx, dy] = [sin, -cos];
  } else {
    // Towards a corner, the line is at right angles to the diagonal that joins its neighbours.
    const norm = Math.hypot(direction.x * height, direction.y * width);
    [dx, dy] = [(direction.x * height) / norm, (direction.y * width) / norm];
  }
  const half = (Math.abs(width * dx) + Math.abs(height * dy)) / 2;
  const at = (distance: number): Point => ({ x: x + width / 2 + dx * distance, y: y + height / 2 + dy * distance });
  return straightLine(at(-half), at(half));
}

/** An ellipse is a circle under a vertical scale. */
function radialLine(shape: RadialShape, box: Rect): GradientLine {
  const center = resolvePosition(shape.center, box);
  let { x, y } = endingRadii(shape, center, box);
  if (x <= 0) [x, y] = [TINY, shape.isCircle ? TINY : HUGE];
  else if (y <= 0) [x, y] = [HUGE, TINY];
  const origin = { x: 0, y: 0 };
  return {
    geometry: { kind: 'radial', from: origin, fromRadius: 0, to: origin, toRadius: x },
    length: x,
    matrix: product(translation(center.x, center.y), scaling(1, y / x)),
  };
}

/** CSS Images §3.2.1. */
function endingRadii({ size, isCircle }: RadialShape, center: Point, box: Rect): Point {
  if (typeof size !== 'string') return { x: resolveLength(size.x, box.width), y: resolveLength(size.y, box.height) };
  const pick = size.startsWith('closest') ? Math.min : Math.max;
  const x = pick(Math.abs(center.x - box.x), Math.abs(box.x + box.width - center.x));
  const y = pick(Math.abs(center.y - box.y), Math.abs(box.y + box.height - center.y));
  const isSide = size.endsWith('side');
  if (!isCircle) return isSide ? { x, y } : { x: x * Math.SQRT2, y: y * Math.SQRT2 };
  const radius = isSide ? pick(x, y) : Math.hypot(x, y);
  return { x: radius, y: radius };
}
