import { contourPolygon, type Contour } from './contour.ts';
import { flattenPath, pathContains, pointsOf, polygonPath, type FillRule, type Path } from './path.ts';
import { boundsOfPoints, containsPoint, corners, type Point, type Rect } from './rect.ts';

/** The horizontal and vertical radius of each corner, clockwise from the top left. */
export type Radii = readonly [Point, Point, Point, Point];

/** A rectangle, with round corners where it has radii. */
export interface RectShape {
  readonly kind: 'rect';
  readonly rect: Rect;
  readonly radii: Radii | undefined;
  /** Set where its corners have another shape than round. */
  readonly contour?: Contour;
}

/** What can be filled, stroked, clipped to or hit. A ring is the area between two rectangles, like a border. */
export type Shape =
  | RectShape
  | { readonly kind: 'ring'; readonly outer: RectShape; readonly inner: RectShape }
  | { readonly kind: 'path'; readonly path: Path; readonly rule: FillRule };

/** The same radii at every corner. */
export function evenRadii(x: number, y: number = x): Radii {
  const corner = { x, y };
  return [corner, corner, corner, corner];
}

export function rectShape(rect: Rect, radii?: Radii): RectShape {
  return { kind: 'rect', rect, radii };
}

export function ringShape(outer: RectShape, inner: RectShape): Shape {
  return { kind: 'ring', outer, inner };
}

export function pathShape(path: Path, rule: FillRule = 'nonzero'): Shape {
  return { kind: 'path', path, rule };
}

/** Contains the shape, but for curves is not the tightest such rectangle. */
export function shapeBounds(shape: Shape): Rect {
  if (shape.kind === 'rect') return shape.rect;
  return shape.kind === 'ring' ? shape.outer.rect : boundsOfPoints(pointsOf(shape.path));
}

export function shapeContains(shape: Shape, point: Point): boolean {
  if (shape.kind === 'path') return pathContains(shape.path, shape.rule, point);
  if (shape.kind === 'ring') return shapeContains(shape.outer, point) && !shapeContains(shape.inner, point);
  if (!containsPoint(shape.rect, point)) return false;
  if (shape.contour) return pathContains(polygonPath(contourPolygon(shape.rect, shape.contour)), 'nonzero', point);
  return corners(shape.rect).every((corner, index) => {
    const radius = shape.radii?.[index];
    if (!radius) return true;
    const x = 1 - Math.abs(point.x - corner.x) / radius.x;
    const y = 1 - Math.abs(point.y - corner.y) / radius.y;
    return !(x > 0 && y > 0) || x * x + y * y <= 1;
  });
}

const STEPS_PER_CORNER = 24;

/** The outer edge as straight lines. A rectangle's goes clockwise from the left end of its top, and back there. */
export function outlineOf(shape: Shape): Point[][] {
  if (shape.kind === 'path') return flattenPath(shape.path);
  const { rect, radii, contour } = shape.kind === 'ring' ? shape.outer : shape;
  if (contour) return [contourPolygon(rect, contour)];
  const arcs = corners(rect).map((corner, index) => {
    const radius = radii?.[index];
    if (!radius) return [corner];
    const x = corner.x + (index % 3 === 0 ? radius.x : -radius.x);
    const y = corner.y + (index < 2 ? radius.y : -radius.y);
    return Array.from({ length: STEPS_PER_CORNER + 1 }, (_, step) => {
      const angle = ((index + 2 + step / STEPS_PER_CORNER) * Math.PI) / 2;
      return { x: x + radius.x * Math.cos(angle), y: y + radius.y * Math.sin(angle) };
    });
  });
  return [[arcs[0]!.at(-1)!, ...arcs.slice(1).flat(), ...arcs[0]!]];
}
