import { oppositeCornerScale } from './contour.ts';
import { addEdges, insetRect, NO_EDGES, type Edges, type Point, type Rect } from './rect.ts';
import { rectShape, type Radii, type RectShape } from './shape.ts';

const SQUARE: Point = { x: 0, y: 0 };

export function cornerOf(x: number, y: number): Point {
  return x > 0 && y > 0 ? { x, y } : SQUARE;
}

/** CSS Backgrounds §4.5: where two curves would overlap, all the radii shrink by one factor. */
export function roundedRect(rect: Rect, radii: Radii | undefined): RectShape {
  if (!radii?.some(({ x, y }) => x > 0 && y > 0)) return rectShape(rect);
  const [a, b, c, d] = radii;
  const factor = Math.min(rect.width / Math.max(a.x + b.x, c.x + d.x), rect.height / Math.max(a.y + d.y, b.y + c.y));
  return rectShape(rect, factor < 1 ? mapRadii(radii, ({ x, y }) => cornerOf(x * factor, y * factor)) : radii);
}

export function mapRadii(radii: Radii, change: (radius: Point, corner: number) => Point): Radii {
  return [change(radii[0], 0), change(radii[1], 1), change(radii[2], 2), change(radii[3], 3)];
}

/** The curve that runs `edges` inside a shape, or outside it where they are negative. Square corners stay square. */
export function insetShape(shape: RectShape, edges: Edges): RectShape {
  return following(shape, edges, roundedRect(insetRect(shape.rect, edges), insetRadii(shape.radii, edges)));
}

/** The shape with corners of these curvatures, clockwise from the top left. */
export function withCurvatures(shape: RectShape, curvatures: readonly number[]): RectShape {
  if (!shape.radii || curvatures.every((curvature) => curvature === 1)) return shape;
  const scale = oppositeCornerScale(shape.rect, shape.radii, curvatures);
  const radii = mapRadii(shape.radii, ({ x, y }) => cornerOf(x * scale, y * scale));
  return { ...shape, radii, contour: { curvatures, radii, insets: NO_EDGES } };
}

/** Gives a shape that lies `edges` inside another the corners that follow the other's, where those are not round. */
export function following({ radii, contour }: RectShape, edges: Edges, shape: RectShape): RectShape {
  if (!contour) return shape;
  return { ...shape, radii: shape.radii ?? radii, contour: { ...contour, insets: addEdges(contour.insets, edges) } };
}

export function insetRadii(radii: Radii | undefined, { top, right, bottom, left }: Edges): Radii | undefined {
  const shrink = ({ x, y }: Point, corner: number): Point =>
    x === 0 ? SQUARE : cornerOf(x - (corner % 3 === 0 ? left : right), y - (corner < 2 ? top : bottom));
  return radii && mapRadii(radii, shrink);
}
