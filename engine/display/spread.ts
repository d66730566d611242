import { corners, lerpPoints, type Point, type Rect } from '../geometry/rect.ts';
import { clamp, lerp } from '../geometry/scalar.ts';
import { TRANSPARENT } from '../syntax/color.ts';
import type { ColorStop, GradientBrush, GradientGeometry } from './brush.ts';

type Ramp = Pick<GradientBrush, 'geometry' | 'stops'>;
type Line = Exclude<GradientGeometry, { kind: 'conic' }>;

/** Past this, stripes are too many to draw or to see. */
export const MOST_STOPS = 8192;

/**
 * A gradient that only pads, and looks like the brush in `bounds` of the gradient's coordinates.
 * `scale` is how many device pixels a unit covers.
 */
export function padded(brush: GradientBrush, bounds: Rect, scale: number): Ramp {
  const { geometry, spread } = brush;
  if (spread === 'pad' || geometry.kind === 'conic' || brush.stops.length === 0) {
    return { geometry, stops: thinned(brush.stops) };
  }
  const period = [{ ...brush.stops[0]!, offset: 0 }, ...brush.stops, { ...brush.stops.at(-1)!, offset: 1 }].filter(
    (stop, index, all) => stop.offset !== all[index - 1]?.offset || stop.color !== all[index - 1]?.color,
  );
  const [start, end] = rangeOf(geometry, bounds);
  const count = Math.ceil(end) - Math.floor(start);
  if (!(count * period.length <= MOST_STOPS && lengthOf(geometry) * scale >= 0.5)) {
    return { geometry, stops: averageStops(period) };
  }
  const mirrored = period.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  const stops: ColorStop[] = [];
  for (let index = Math.floor(start); index < end; index++) {
    for (const { offset, color } of spread === 'reflect' && index % 2 !== 0 ? mirrored : period) {
      stops.push({ offset: (index + offset - start) / (end - start), color });
    }
  }
  return { geometry: sliceLine(geometry, start, end), stops: trimStops(stops) };
}

/** Skia searches every stop for each pixel, and cannot be interrupted. */
function thinned(stops: readonly ColorStop[]): readonly ColorStop[] {
  const step = Math.ceil(stops.length / MOST_STOPS);
  return step > 1 ? stops.filter((_, index) => index % step === 0 || index === stops.length - 1) : stops;
}

/** The part of a gradient's line between two offsets, as a line of its own. */
export function sliceLine(line: Line, start: number, end: number): Line {
  const at = (t: number): Point => lerpPoints(line.from, line.to, t);
  if (line.kind === 'linear') return { kind: 'linear', from: at(start), to: at(end) };
  const radius = (t: number): number => Math.max(0, lerp(line.fromRadius, line.toRadius, t));
  return { kind: 'radial', from: at(start), to: at(end), fromRadius: radius(start), toRadius: radius(end) };
}

/** Replaces the stops outside 0 to 1 by the colours that they give at those ends. */
export function trimStops(stops: readonly ColorStop[]): ColorStop[] {
  const inside = stops.filter(({ offset }) => offset >= 0 && offset <= 1);
  const before = stops[0]!.offset < 0 && inside[0]?.offset !== 0 ? [stopAt(stops, 0)] : [];
  const after = stops.at(-1)!.offset > 1 && inside.at(-1)?.offset !== 1 ? [stopAt(stops, 1)] : [];
  return [...before, ...inside, ...after];
}

function stopAt(stops: readonly ColorStop[], offset: number): ColorStop {
  const next = stops.findIndex((stop) => stop.offset > offset);
  if (next <= 0) return { offset, color: stops.at(next)!.color };
  const [from, to] = [stops[next - 1]!, stops[next]!];
  const mix = (channel: 'r' | 'g' | 'b' | 'a'): number =>
    lerp(from.color[channel], to.color[channel], (offset - from.offset) / (to.offset - from.offset));
  return { offset, color: { r: mix('r'), g: mix('g'), b: mix('b'), a: mix('a') } };
}

/** CSS Images §3.3: what a gradient looks like when it repeats too often to see. The stops run from 0 to 1. */
export function averageStops(stops: readonly ColorStop[]): ColorStop[] {
  let [r, g, b, a] = [0, 0, 0, 0];
  stops.forEach(({ offset, color }, index) => {
    const weight = (color.a * ((stops[index + 1]?.offset ?? offset) - (stops[index - 1]?.offset ?? offset))) / 2;
    [r, g, b, a] = [r + color.r * weight, g + color.g * weight, b + color.b * weight, a + weight];
  });
  const color = a > 0 ? { r: r / a, g: g / a, b: b / a, a } : TRANSPARENT;
  return [0, 1].map((offset) => ({ offset, color }));
}

function lengthOf(line: Line): number {
  const growth = line.kind === 'radial' ? Math.abs(line.toRadius - line.fromRadius) : 0;
  return Math.hypot(line.to.x - line.from.x, line.to.y - line.from.y) + growth;
}

/** Offsets along the line between which all of the rectangle is painted. */
function rangeOf(line: Line, bounds: Rect): [start: number, end: number] {
  const [dx, dy] = [line.to.x - line.from.x, line.to.y - line.from.y];
  const points = corners(bounds).map(({ x, y }) => ({ x: x - line.from.x, y: y - line.from.y }));
  if (line.kind === 'linear') {
    const offsets = points.map(({ x, y }) => (x * dx + y * dy) / (dx * dx + dy * dy));
    return [Math.floor(Math.min(...offsets)), Math.floor(Math.max(...offsets)) + 1];
  }
  // How fast the slowest part of the circle moves away. Where it nearly stands still, the far stripes are left out.
  const growth = line.toRadius - line.fromRadius;
  const speed = Math.max(Math.abs(Math.abs(growth) - Math.hypot(dx, dy)), lengthOf(line) / 64);
  const reach = Math.ceil((Math.max(...points.map(({ x, y }) => Math.hypot(x, y))) + line.fromRadius) / speed);
  const apex = growth === 0 ? -reach : clamp(-line.fromRadius / growth, -reach, reach);
  return growth < 0 ? [-reach, apex] : [apex, reach];
}
