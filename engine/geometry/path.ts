import type { Matrix } from './matrix.ts';
import { mapPoint } from './projection.ts';
import { boundsOfPoints, type Point, type Rect } from './rect.ts';
import { toDegrees } from './scalar.ts';

/** Absolute coordinates only. Arcs and quadratic curves are written as cubic curves. */
export type PathSegment =
  | { readonly kind: 'move' | 'line'; readonly to: Point }
  | { readonly kind: 'curve'; readonly control1: Point; readonly control2: Point; readonly to: Point }
  | { readonly kind: 'close' };

export type Path = readonly PathSegment[];
export type FillRule = 'nonzero' | 'evenodd';

/** The direction from one point to another, in degrees clockwise from the x axis. */
export function headingOf(from: Point, to: Point): number {
  return toDegrees(Math.atan2(to.y - from.y, to.x - from.x));
}

export function polylinePath(points: readonly Point[]): PathSegment[] {
  return points.map((to, index) => ({ kind: index === 0 ? 'move' : 'line', to }));
}

export function polygonPath(points: readonly Point[]): PathSegment[] {
  return [...polylinePath(points), { kind: 'close' }];
}

/** Its end points and control points, whose hull contains the path. */
export function pointsOf(path: Path): Point[] {
  const points: Point[] = [];
  for (const segment of path) {
    if (segment.kind === 'curve') points.push(segment.control1, segment.control2);
    if (segment.kind !== 'close') points.push(segment.to);
  }
  return points;
}

export function transformPath(path: Path, m: Matrix): Path {
  return path.map((segment): PathSegment => {
    if (segment.kind === 'close') return segment;
    const to = mapPoint(m, segment.to);
    if (segment.kind !== 'curve') return { kind: segment.kind, to };
    return { kind: 'curve', control1: mapPoint(m, segment.control1), control2: mapPoint(m, segment.control2), to };
  });
}

function pointOnCurve(p0: Point, p1: Point, p2: Point, p3: Point, t: number): Point {
  const s = 1 - t;
  const [a, b, c, d] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return { x: a * p0.x + b * p1.x + c * p2.x + d * p3.x, y: a * p0.y + b * p1.y + c * p2.y + d * p3.y };
}

/** Each subpath as straight lines. A closed one ends at its first point. */
export function flattenPath(path: Path, stepsPerCurve: number = 32): Point[][] {
  const subpaths: Point[][] = [];
  let points: Point[] = [];
  for (const segment of path) {
    if (segment.kind === 'move') subpaths.push((points = [segment.to]));
    else if (points.length === 0) continue;
    else if (segment.kind === 'close') points.push(points[0]!);
    else if (segment.kind === 'curve') {
      const from = points.at(-1)!;
      for (let step = 1; step <= stepsPerCurve; step++) {
        points.push(pointOnCurve(from, segment.control1, segment.control2, segment.to, step / stepsPerCurve));
      }
    } else points.push(segment.to);
  }
  return subpaths;
}

export function pathContains(path: Path, rule: FillRule, { x, y }: Point): boolean {
  let winding = 0;
  for (const points of flattenPath(path)) {
    points.forEach((a, index) => {
      const b = points[(index + 1) % points.length]!;
      if (a.y <= y !== b.y <= y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) winding += b.y > a.y ? 1 : -1;
    });
  }
  return rule === 'nonzero' ? winding !== 0 : winding % 2 !== 0;
}

/** The tightest rectangle around a path: control points do not count. */
export function pathBounds(path: Path): Rect | undefined {
  const points: Point[] = [];
  let start: Point | undefined;
  let current = start;
  for (const segment of path) {
    if (segment.kind === 'move') start = segment.to;
    else if (segment.kind !== 'close' && current) {
      points.push(segment.to);
      if (current === start) points.push(start);
      if (segment.kind === 'curve') addExtremes(current, segment.control1, segment.control2, segment.to, points);
    } else if (start) points.push(start);
    current = segment.kind === 'close' ? start : segment.to;
  }
  return start && boundsOfPoints(points.length > 0 ? points : [start]);
}

/** The points at which a curve turns back along an axis: the roots of its derivative. */
function addExtremes(p0: Point, p1: Point, p2: Point, p3: Point, points: Point[]): void {
  for (const axis of ['x', 'y'] as const) {
    const a = p3[axis] - p0[axis] + 3 * (p1[axis] - p2[axis]);
    const b = 2 * (p0[axis] - 2 * p1[axis] + p2[axis]);
    const c = p1[axis] - p0[axis];
    // This form of the quadratic formula stays exact where `a` is next to nothing.
    const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
    for (const t of [q / a, c / q]) if (t > 0 && t < 1) points.push(pointOnCurve(p0, p1, p2, p3, t));
  }
}
