import {
  boundsOfPoints,
  containsRect,
  corners,
  inflateRect,
  intersection,
  isEmpty,
  type Edges,
  type Point,
  type Rect,
} from './rect.ts';
import { clamp, lerp } from './scalar.ts';
import { firstIndexWhere } from './search.ts';

// CSS Borders 4: corners that are superellipses. Each is worked out as if it were the top left one.

/** The corners of a border edge, and how far a rectangle that follows them lies inside that edge. */
export interface Contour {
  /** Clockwise from the top left: 1 is round, 0 a bevel, and a negative one is concave. */
  readonly curvatures: readonly number[];
  readonly radii: readonly Point[];
  readonly insets: Edges;
}

const STEPS = 48;
/** Beyond this, a corner cannot be told from a square or a notch. */
const SHARPEST = 16;

/** Where the curve crosses the diagonal of its corner: 0 for a notch, 1/2 for a bevel, 1 for a square. */
export function halfCorner(curvature: number): number {
  const convex = 0.5 ** (2 ** -Math.abs(curvature));
  return curvature < 0 ? 1 - convex : convex;
}

export function curvatureOf(half: number): number {
  const convex = clamp(Math.max(half, 1 - half), 0.5, 1);
  return (half < 0.5 ? -1 : 1) * (convex === 1 ? Infinity : Math.log2(Math.log(0.5) / Math.log(convex)));
}

/** From a point on the top side to one on the left side. */
function superellipse(from: Point, to: Point, curvature: number): Point[] {
  const exponent = 2 / 2 ** Math.min(Math.abs(curvature), SHARPEST);
  const between = Array.from({ length: curvature === 0 ? 0 : STEPS - 1 }, (_, step) => {
    const angle = ((step + 1) / STEPS) * (Math.PI / 2);
    const [rising, falling] = [Math.sin(angle) ** exponent, 1 - Math.cos(angle) ** exponent];
    const [x, y] = curvature < 0 ? [falling, rising] : [rising, falling];
    return { x: lerp(from.x, to.x, x), y: lerp(from.y, to.y, y) };
  });
  return [from, ...between, to];
}

/** A corner of a rectangle that lies `inset` inside the border edge, measured from its own corner. */
function cornerCurve({ x: width, y: height }: Point, curvature: number, inset: Point): Point[] {
  if (width === 0) return [];
  if (curvature >= 1) {
    const [x, y] = [width - inset.x, height - inset.y];
    return x > 0 && y > 0 ? superellipse({ x, y: 0 }, { x: 0, y }, curvature) : [];
  }
  // The tangents at its ends meet on the diagonal. Each end moves along its normal, which keeps a border's width.
  const along = clamp((halfCorner(curvature) - halfCorner(-1)) / (Math.SQRT2 - 1), 0, 1);
  const topTangent = unit(-width * along, height * (1 - along));
  const leftTangent = unit(width * (1 - along), -height * along);
  let from = { x: width + inset.y * topTangent.y - inset.x, y: -inset.y * topTangent.x - inset.y };
  let to = { x: -inset.x * leftTangent.y - inset.x, y: height + inset.x * leftTangent.x - inset.y };
  if (from.x <= to.x || to.y <= from.y) from = to = { x: Math.min(from.x, to.x), y: Math.min(from.y, to.y) };
  // Outside the border edge, the curve goes straight on to the sides.
  return [
    { x: from.x - (Math.max(0, from.y) * topTangent.x) / topTangent.y, y: Math.min(0, from.y) },
    ...superellipse(from, to, curvature),
    { x: Math.min(0, to.x), y: to.y - (Math.max(0, to.x) * leftTangent.y) / leftTangent.x },
  ];
}

function unit(x: number, y: number): Point {
  const length = Math.hypot(x, y);
  return { x: x / length, y: y / length };
}

/** The factor by which all radii shrink so that opposite corners, which may be concave, stay apart. */
export function oppositeCornerScale(
  { width, height }: Rect,
  radii: readonly Point[],
  curvatures: readonly number[],
): number {
  const scales = [0, 1].map((first) => {
    const pair = [first, first + 2];
    if (pair.some((i) => radii[i]!.x === 0) || pair.every((i) => curvatures[i]! >= 0)) return 1;
    const curves = pair.map((i) => cornerCurve(radii[i]!, curvatures[i]!, { x: 0, y: 0 }));
    // They are apart if a line fits between them: an upright one, a level one, or one along the chord of either.
    const normals = [{ x: 1, y: 0 }, { x: 0, y: 1 }, ...pair.map((i) => ({ x: radii[i]!.y, y: radii[i]!.x }))];
    const fits = normals.map((normal) => {
      const [a, b] = curves.map((curve) => Math.max(...curve.map(({ x, y }) => x * normal.x + y * normal.y)));
      return (width * normal.x + height * normal.y) / (a! + b!);
    });
    return Math.max(...fits);
  });
  return Math.min(1, ...scales);
}

/** An edge's x at the top and at the bottom of a strip in which it is straight. */
type Edge = readonly [top: number, bottom: number];

/** Nothing where the curve, whose points go downwards, does not pass through the strip. */
function edgeIn(curve: readonly Point[], top: number, bottom: number): Edge[] {
  const next = firstIndexWhere(curve.length, (i) => curve[i]!.y >= bottom);
  const [a, b] = [curve[next - 1], curve[next]];
  if (!a || !b) return [];
  const at = (y: number): number => lerp(a.x, b.x, (y - a.y) / (b.y - a.y));
  return [[at(top), at(bottom)]];
}

/** The fractions of a strip's height at which edges cross, between 0 and 1. */
function crossingsOf(edges: readonly Edge[]): number[] {
  const found = edges.flatMap((a, i) => edges.slice(i + 1).map((b) => (b[0] - a[0]) / (b[0] - a[0] + a[1] - b[1])));
  return [0, ...found.filter((fraction) => fraction > 0 && fraction < 1).sort((a, b) => a - b), 1];
}

/** The rectangle less its corners, clockwise from the left end of its top. */
export function contourPolygon(rect: Rect, { curvatures, radii, insets }: Contour): Point[] {
  const curves = corners(rect).map((corner, i) => {
    const [isLeft, isTop] = [i % 3 === 0, i < 2];
    const inset = { x: isLeft ? insets.left : insets.right, y: isTop ? insets.top : insets.bottom };
    const points = cornerCurve(radii[i]!, curvatures[i]!, inset).map(({ x, y }) => ({
      x: corner.x + (isLeft ? x : -x),
      y: corner.y + (isTop ? y : -y),
    }));
    if (points.length === 0) return [corner];
    return isTop ? points : points.reverse();
  });
  const areas = curves.map((curve) => inflateRect(boundsOfPoints(curve), -1e-6));
  const areApart = areas.every(
    (area, i) => containsRect(rect, area) && areas.slice(i + 1).every((other) => isEmpty(intersection(area, other))),
  );
  const points = areApart
    ? [curves[0]![0]!, ...curves[1]!, ...curves[2]!, ...curves[3]!.toReversed(), ...curves[0]!.toReversed()]
    : innermostEdges(rect, curves);
  return points.filter(({ x, y }, i) => i === 0 || Math.hypot(x - points[i - 1]!.x, y - points[i - 1]!.y) > 1e-6);
}

/** Inside a border, the curves may leave the rectangle or run into each other. It is then cut into level strips. */
function innermostEdges(rect: Rect, curves: readonly Point[][]): Point[] {
  const [leftSide, rightSide, bottomSide] = [rect.x, rect.x + rect.width, rect.y + rect.height];
  const levels = [...new Set([rect.y, bottomSide, ...curves.flat().map(({ y }) => clamp(y, rect.y, bottomSide))])];
  levels.sort((a, b) => a - b);

  const left: Point[] = [];
  const right: Point[] = [];
  levels.slice(1).forEach((bottom, strip) => {
    const top = levels[strip]!;
    const edgesOf = (side: number, ...indices: number[]): Edge[] => [
      [side, side],
      ...indices.flatMap((i) => edgeIn(curves[i]!, top, bottom)),
    ];
    const [lefts, rights] = [edgesOf(leftSide, 0, 3), edgesOf(rightSide, 1, 2)];
    for (const fraction of crossingsOf([...lefts, ...rights])) {
      const at = (edge: Edge): number => lerp(edge[0], edge[1], fraction);
      const [from, to] = [Math.max(...lefts.map(at)), Math.min(...rights.map(at))];
      if (from > to + 1e-6) continue;
      const y = lerp(top, bottom, fraction);
      left.push({ x: from, y });
      right.push({ x: to, y });
    }
  });
  return [...left.slice(0, 1), ...right, ...left.reverse()];
}
