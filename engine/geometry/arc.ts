import { headingOf, polygonPath, type PathSegment } from './path.ts';
import { corners, lerpPoints, type Point, type Rect } from './rect.ts';
import { sinCos, toRadians } from './scalar.ts';

/** An elliptical arc between two points as cubic curves, each of at most a quarter turn (SVG 2 appendix B.2). */
export function arcCurves(
  from: Point,
  to: Point,
  radii: Point,
  angle: number,
  isLarge: boolean,
  isClockwise: boolean,
): PathSegment[] {
  // Half the chord, in the space where the ellipse is a unit circle.
  const [sin, cos] = sinCos(angle);
  const [dx, dy] = [(from.x - to.x) / 2, (from.y - to.y) / 2];
  let x = (cos * dx + sin * dy) / Math.abs(radii.x);
  let y = (cos * dy - sin * dx) / Math.abs(radii.y);
  const halfChord = Math.hypot(x, y);
  if (!(halfChord > 1e-12 && halfChord < Infinity)) return [{ kind: 'line', to }];

  // Radii that are too small grow until the arc fits.
  const growth = Math.max(1, halfChord);
  const [rx, ry] = [Math.abs(radii.x) * growth, Math.abs(radii.y) * growth];
  x /= growth;
  y /= growth;
  const offset = Math.sqrt(Math.max(0, 1 / (x * x + y * y) - 1)) * (isLarge === isClockwise ? -1 : 1);
  const [cx, cy] = [offset * y, -offset * x];

  const start = Math.atan2(y - cy, x - cx);
  const smallSweep = 2 * Math.asin(Math.min(1, halfChord));
  const sweep = (isLarge ? 2 * Math.PI - smallSweep : smallSweep) * (isClockwise ? 1 : -1);
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6));
  const handle = (4 / 3) * Math.tan(sweep / count / 4);
  const pointAt = (step: number, along: number): Point => {
    const turn = start + (sweep * step) / count;
    const u = rx * (cx + Math.cos(turn) - along * Math.sin(turn));
    const v = ry * (cy + Math.sin(turn) + along * Math.cos(turn));
    return { x: cos * u - sin * v + (from.x + to.x) / 2, y: sin * u + cos * v + (from.y + to.y) / 2 };
  };
  return Array.from({ length: count }, (_, step) => ({
    kind: 'curve',
    control1: pointAt(step, handle),
    control2: pointAt(step + 1, -handle),
    to: step === count - 1 ? to : pointAt(step + 1, 0),
  }));
}

/** How far along its tangents the control points of a quarter ellipse lie. */
const KAPPA = (4 / 3) * (Math.SQRT2 - 1);

export function quarterEllipse(from: Point, corner: Point, to: Point): PathSegment {
  const control = (end: Point): Point => lerpPoints(end, corner, KAPPA);
  return { kind: 'curve', control1: control(from), control2: control(to), to };
}

/** Clockwise from the left end of its top. There is a radius for each corner, clockwise from the top left. */
export function roundedRectPath(rect: Rect, radii: readonly Point[]): PathSegment[] {
  const turns = corners(rect).map((corner, index) => {
    const { x, y } = radii[index]!;
    const level = { x: corner.x + (index % 3 === 0 ? x : -x), y: corner.y };
    const upright = { x: corner.x, y: corner.y + (index < 2 ? y : -y) };
    return index % 2 === 0 ? { from: upright, corner, to: level } : { from: level, corner, to: upright };
  });
  const sides = [...turns.slice(1), turns[0]!].flatMap(({ from, corner, to }): PathSegment[] => [
    { kind: 'line', to: from },
    quarterEllipse(from, corner, to),
  ]);
  return [{ kind: 'move', to: turns[0]!.to }, ...sides, { kind: 'close' }];
}

/** A polygon with an arc in each corner. One is smaller where it would take more than half of a side. */
export function roundedPolygonPath(points: readonly Point[], radius: number): PathSegment[] {
  if (radius === 0) return polygonPath(points);
  const path = points.flatMap((corner, index): PathSegment[] => {
    const kind = index === 0 ? 'move' : 'line';
    const [before, after] = [points.at(index - 1)!, points[(index + 1) % points.length]!];
    const [inward, outward] = [before, after].map(({ x, y }) => Math.hypot(x - corner.x, y - corner.y)) as [
      number,
      number,
    ];
    const turn = toRadians(headingOf(corner, after) - headingOf(before, corner));
    const slope = Math.abs(Math.tan(turn / 2));
    const reach = Math.min(radius * slope, inward / 2, outward / 2);
    if (reach < 1e-6) return [{ kind, to: corner }];
    const [from, to] = [lerpPoints(corner, before, reach / inward), lerpPoints(corner, after, reach / outward)];
    return [
      { kind, to: from },
      ...arcCurves(from, to, { x: reach / slope, y: reach / slope }, 0, false, Math.sin(turn) > 0),
    ];
  });
  return [...path, { kind: 'close' }];
}
