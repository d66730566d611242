import { roundedPolygonPath } from '../geometry/arc.ts';
import { translation } from '../geometry/matrix.ts';
import { transformPath } from '../geometry/path.ts';
import { cornerOf, roundedRect, withCurvatures } from '../geometry/radii.ts';
import { insetRect, rect, type Point, type Rect, type Size } from '../geometry/rect.ts';
import { evenRadii, pathShape, type Radii, type RectShape, type Shape } from '../geometry/shape.ts';
import { resolveLength, type LengthPercentage } from '../syntax/length.ts';
import { resolvePosition } from '../syntax/position.ts';
import type { ComputedStyle } from './computed-style.ts';
import { hasRadii } from './sides.ts';
import type { BasicShape, ShapeRadius } from './values/basic-shape.ts';
import { shapeFunctionPath } from './values/shape-function.ts';

function radiiOf(style: ComputedStyle, { width, height }: Size): Radii | undefined {
  if (!hasRadii(style)) return undefined;
  const { borderTopLeftRadius: a, borderTopRightRadius: b } = style;
  const { borderBottomRightRadius: c, borderBottomLeftRadius: d } = style;
  const resolve = ({ x, y }: Record<'x' | 'y', LengthPercentage>): Point =>
    cornerOf(resolveLength(x, width), resolveLength(y, height));
  return [resolve(a), resolve(b), resolve(c), resolve(d)];
}

/** A box's border edge, in a rectangle that may have been snapped from `size`. */
export function borderShapeOf(style: ComputedStyle, area: Rect, size: Size = area): RectShape {
  const shape = roundedRect(area, radiiOf(style, size));
  if (!shape.radii) return shape;
  const { cornerTopLeftShape: a, cornerTopRightShape: b, cornerBottomRightShape: c, cornerBottomLeftShape: d } = style;
  return withCurvatures(shape, [a, b, c, d]);
}

/** CSS Shapes §3.1: the shape in its reference box. */
export function resolveBasicShape(shape: BasicShape, box: Rect): Shape {
  switch (shape.kind) {
    case 'inset':
      return resolveInset(shape, box);
    case 'polygon':
      return pathShape(
        roundedPolygonPath(
          shape.points.map((point) => resolvePosition(point, box)),
          shape.rounding,
        ),
        shape.rule,
      );
    case 'shape':
      return pathShape(shapeFunctionPath(shape, box), shape.rule);
    case 'path':
      return pathShape(transformPath(shape.path, translation(box.x, box.y)), shape.rule);
    default:
      return resolveEllipse(shape.radii, resolvePosition(shape.center, box), box);
  }
}

function resolveInset({ insets, radiiX, radiiY }: Extract<BasicShape, { kind: 'inset' }>, box: Rect): Shape {
  const inset = (side: number): number => resolveLength(insets[side]!, side % 2 === 0 ? box.height : box.width);
  const corner = (index: number): Point => ({
    x: Math.max(0, resolveLength(radiiX[index]!, box.width)),
    y: Math.max(0, resolveLength(radiiY[index]!, box.height)),
  });
  const area = insetRect(box, { top: inset(0), right: inset(1), bottom: inset(2), left: inset(3) });
  return roundedRect(area, [corner(0), corner(1), corner(2), corner(3)]);
}

function resolveEllipse([first, second]: readonly ShapeRadius[], center: Point, box: Rect): Shape {
  const across = [center.x - box.x, box.x + box.width - center.x].map(Math.abs);
  const down = [center.y - box.y, box.y + box.height - center.y].map(Math.abs);
  const x =
    second === undefined
      ? resolveRadius(first!, [...across, ...down], Math.hypot(box.width, box.height) / Math.SQRT2)
      : resolveRadius(first!, across, box.width);
  const y = second === undefined ? x : resolveRadius(second, down, box.height);
  return roundedRect(rect(center.x - x, center.y - y, 2 * x, 2 * y), evenRadii(x, y));
}

function resolveRadius(radius: ShapeRadius, distancesToSides: readonly number[], basis: number): number {
  if (radius === 'closest-side') return Math.min(...distancesToSides);
  return radius === 'farthest-side' ? Math.max(...distancesToSides) : Math.max(0, resolveLength(radius, basis));
}
