import { flattenPath, type Path } from '../geometry/path.ts';
import type { Point, Size } from '../geometry/rect.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { resolveUserLength } from './attributes.ts';

const CIRCLE_STEPS = 32;
/** Where a path turns less than this, every kind of join looks like a miter. */
const COS_SLIGHT_TURN = 0.99;

export function strokeWidthOf(style: ComputedStyle, viewport: Size): number {
  return Math.max(0, resolveUserLength(style.strokeWidth, 'diagonal', viewport));
}

/**
 * The stroke shape of SVG 2 §13.5.7 without its dashes, as clockwise polygons that overlap. Bounding boxes and hit testing
 * need it; painting leaves strokes to Skia.
 */
export function strokePolygons(path: Path, width: number, style: ComputedStyle): Point[][] {
  const radius = width / 2;
  const polygons: Point[][] = [];
  for (const subpath of splitSubpaths(path)) {
    const all = flattenPath(subpath)[0] ?? [];
    if (all.length < 2) continue;
    const points = all.filter((point, i) => i === 0 || point.x !== all[i - 1]!.x || point.y !== all[i - 1]!.y);
    const directions = points.slice(1).map((point, i) => unitVector(points[i]!, point));
    directions.forEach((direction, i) => {
      polygons.push(band(points[i]!, points[i + 1]!, direction, radius));
      if (i > 0) polygons.push(join(points[i]!, directions[i - 1]!, direction, radius, style));
    });
    const [first = { x: 1, y: 0 }, last = first] = [directions[0], directions.at(-1)];
    if (subpath.at(-1)!.kind === 'close' && directions.length > 0) {
      polygons.push(join(points[0]!, last, first, radius, style));
    } else if (style.strokeLinecap !== 'butt') {
      polygons.push(
        cap(points[0]!, { x: -first.x, y: -first.y }, radius, style),
        cap(points.at(-1)!, last, radius, style),
      );
    }
  }
  return polygons;
}

function splitSubpaths(path: Path): Path[] {
  const starts = path.flatMap((segment, index) => (segment.kind === 'move' ? [index] : []));
  return starts.map((start, index) => path.slice(start, starts[index + 1]));
}

function unitVector(from: Point, to: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

/** The point that lies `along` a direction from another, and `across` it to the right. */
function offset({ x, y }: Point, direction: Point, along: number, across: number): Point {
  return { x: x + direction.x * along - direction.y * across, y: y + direction.y * along + direction.x * across };
}

function band(from: Point, to: Point, direction: Point, radius: number): Point[] {
  return [
    offset(from, direction, 0, -radius),
    offset(to, direction, 0, -radius),
    offset(to, direction, 0, radius),
    offset(from, direction, 0, radius),
  ];
}

function disc({ x, y }: Point, radius: number): Point[] {
  return Array.from({ length: CIRCLE_STEPS }, (_, step) => {
    const angle = (2 * Math.PI * step) / CIRCLE_STEPS;
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}

function cap(end: Point, outwards: Point, radius: number, style: ComputedStyle): Point[] {
  return style.strokeLinecap === 'round'
    ? disc(end, radius)
    : band(end, offset(end, outwards, radius, 0), outwards, radius);
}

function join(vertex: Point, before: Point, after: Point, radius: number, style: ComputedStyle): Point[] {
  const cos = before.x * after.x + before.y * after.y;
  const isSlight = cos > COS_SLIGHT_TURN;
  if (style.strokeLinejoin === 'round' && !isSlight) return disc(vertex, radius);
  const outside = before.x * after.y - before.y * after.x > 0 ? -radius : radius;
  const [from, to] = [offset(vertex, before, 0, outside), offset(vertex, after, 0, outside)];
  const miterRatio = Math.sqrt(2 / (1 + cos));
  const isMiter = isSlight || (style.strokeLinejoin === 'miter' && miterRatio <= style.strokeMiterlimit);
  const tip = offset(from, before, isMiter ? radius * Math.sqrt(Math.max(0, miterRatio ** 2 - 1)) : 0, 0);
  return outside < 0 ? [vertex, from, tip, to] : [vertex, to, tip, from];
}
