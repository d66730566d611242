import { flatten, invert, product, scaling, translation, type Matrix } from './matrix.ts';
import { boundsOfPoints, corners, rect, type Point, type Rect } from './rect.ts';

/** Points with a smaller w are at or behind the viewer, and are cut off. */
const NEAREST_W = 1e-5;

/** Whether the plane z = 0 is foreshortened. If not, a canvas can draw it without a warp. */
export function hasPerspective(m: Matrix): boolean {
  return m[3] !== 0 || m[7] !== 0 || m[15] !== 1;
}

function wOf(m: Matrix, { x, y }: Point): number {
  return m[3] * x + m[7] * y + m[15];
}

export function mapPoint(m: Matrix, point: Point): Point {
  const { x, y } = point;
  const w = wOf(m, point);
  return { x: (m[0] * x + m[4] * y + m[12]) / w, y: (m[1] * x + m[5] * y + m[13]) / w };
}

/** The part of a convex polygon where `distance`, a linear function, is not negative. */
export function clipPolygon(polygon: readonly Point[], distance: (point: Point) => number): Point[] {
  const kept: Point[] = [];
  polygon.forEach((from, index) => {
    const to = polygon[(index + 1) % polygon.length]!;
    const [a, b] = [distance(from), distance(to)];
    if (a >= 0) kept.push(from);
    if (a * b < 0) {
      kept.push({ x: from.x + ((to.x - from.x) * a) / (a - b), y: from.y + ((to.y - from.y) * a) / (a - b) });
    }
  });
  return kept;
}

/** Projects a convex polygon, less what lies behind the viewer. */
export function mapPolygon(m: Matrix, polygon: readonly Point[]): Point[] {
  return clipPolygon(polygon, (point) => wOf(m, point) - NEAREST_W).map((point) => mapPoint(m, point));
}

/** The bounds of a transformed rectangle. */
export function mapRect(m: Matrix, r: Rect): Rect {
  if (hasPerspective(m)) return boundsOfPoints(mapPolygon(m, corners(r)));
  const [xw, xh, yw, yh] = [m[0] * r.width, m[4] * r.height, m[1] * r.width, m[5] * r.height];
  return rect(
    m[0] * r.x + m[4] * r.y + m[12] + Math.min(0, xw) + Math.min(0, xh),
    m[1] * r.x + m[5] * r.y + m[13] + Math.min(0, yw) + Math.min(0, yh),
    Math.abs(xw) + Math.abs(xh),
    Math.abs(yw) + Math.abs(yh),
  );
}

/** The point of the plane z = 0 that is seen at `point`, if there is one in front of the viewer. */
export function unmapPoint(m: Matrix, point: Point): Point | undefined {
  const inverse = invert(flatten(m));
  return inverse && wOf(inverse, point) > 0 ? mapPoint(inverse, point) : undefined;
}

/** The lengths of the unit vectors after an affine map. */
export function scaleFactors(m: Matrix): Point {
  return { x: Math.hypot(m[0], m[1]), y: Math.hypot(m[4], m[5]) };
}

/** Whether an affine map keeps circles round. */
export function isSimilarity(m: Matrix): boolean {
  const { x, y } = scaleFactors(m);
  return Math.abs(x - y) <= 1e-6 * x && Math.abs(m[0] * m[4] + m[1] * m[5]) <= 1e-6 * x * y;
}

/** The matrix that stretches one rectangle onto another. */
export function stretching(from: Rect, to: Rect): Matrix {
  const scale = scaling(to.width / from.width, to.height / from.height);
  return product(translation(to.x, to.y), scale, translation(-from.x, -from.y));
}
