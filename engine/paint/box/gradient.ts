import { IDENTITY, product, scaling, translation, type Matrix } from '../../geometry/matrix.ts';
import type { Point, Rect } from '../../geometry/rect.ts';
import { sinCos } from '../../geometry/scalar.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Gradient, GradientShape, Heading, RadialShape } from '../../style/values/gradient.ts';
import { TRANSPARENT } from '../../syntax/color.ts';
import { resolveLength } from '../../syntax/length.ts';
import { resolvePosition } from '../../syntax/position.ts';
import { solid, type Brush, type ColorStop, type GradientGeometry } from '../brush.ts';
import { averageColor, MOST_STOPS, sliceLine, trimStops } from '../spread.ts';
import { resolveStops } from './gradient-stops.ts';

/** The gradient line, from 0% to 100%. */
interface GradientLine {
  readonly geometry: GradientGeometry;
  readonly length: number;
  readonly matrix: Matrix;
}

/** What stand for the "arbitrary very small" and "very large" radii of CSS Images §3.2.3. */
const TINY = 2 ** -10;
const HUGE = 2 ** 14;

/** The brush that paints a CSS gradient in its gradient box. */
export function gradientBrush(gradient: Gradient, box: Rect, style: ComputedStyle): Brush {
  const { geometry, length, matrix } = lineOf(gradient.shape, box);
  const stops = resolveStops(gradient, length, style);
  if (stops.length < 2 || length === 0) return solid(stops.at(-1)?.color ?? TRANSPARENT);
  const pad = (all: readonly ColorStop[]): Brush => ({
    kind: 'gradient',
    geometry,
    stops: trimStops(all),
    spread: 'pad',
    matrix,
  });
  if (!gradient.isRepeating && (geometry.kind === 'conic' || gradient.shape.kind === 'between')) return pad(stops);

  // The brush's own line runs from the first stop to the last, but a circle cannot start below a radius of 0.
  const first = stops[0]!.offset;
  const last = stops.at(-1)!.offset;
  if (!gradient.isRepeating && geometry.kind !== 'conic') {
    const start = geometry.kind === 'radial' ? 0 : Math.min(0, first);
    const end = Math.max(1, last);
    return {
      kind: 'gradient',
      geometry: sliceLine(geometry, start, end),
      stops: trimStops(rescale(stops, start, end)),
      spread: 'pad',
      matrix,
    };
  }
  const period = last - first;
  if (period === 0) return solid(stops.at(-1)!.color);
  const start = first - Math.floor(first / period) * period;
  const ramp = rescale(stops, first, last);
  if (geometry.kind !== 'conic') {
    return {
      kind: 'gradient',
      geometry: sliceLine(geometry, start, start + period),
      stops: ramp,
      spread: 'repeat',
      matrix,
    };
  }
  const count = Math.ceil(1 / period) + 1;
  if (count * ramp.length > MOST_STOPS) return solid(averageColor(ramp));
  const turn = Array.from({ length: count }, (_, index) =>
    ramp.map(({ offset, color }) => ({ offset: start + (index - 1 + offset) * period, color })),
  );
  return pad(turn.flat());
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
