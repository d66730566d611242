import { product, rotation, translation, type Matrix } from '../geometry/matrix.ts';
import { PathMeasure } from '../geometry/path-measure.ts';
import { polylinePath } from '../geometry/path.ts';
import { moveRect, type Point, type Rect } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import { outlineOf } from '../geometry/shape.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { resolveBasicShape } from '../style/shapes.ts';
import { resolveLength } from '../syntax/length.ts';
import { resolvePosition } from '../syntax/position.ts';
import { edgeOf } from './edges.ts';
import type { SceneBox } from './scene.ts';

/**
 * Motion Path §2.7: the offset transform, about the transform origin. It puts the box's anchor on its `offset-path`.
 * `corner` is where the box lies in the space of its containing block.
 */
export function offsetTransform(
  style: ComputedStyle,
  referenceBox: Rect,
  containingBlock: SceneBox,
  corner: Point,
): Matrix | undefined {
  const { offsetPath, offsetRotate, offsetAnchor } = style;
  if (offsetPath === 'none') return undefined;
  const { shape, box } = offsetPath;
  const edge = edgeOf(containingBlock, box === 'content-box' || box === 'padding-box' ? box : 'border-box');
  const block = { ...edge, rect: moveRect(edge.rect, -corner.x, -corner.y) };
  // In browsers, the coordinates of `path()` start at the box itself.
  const outline = shape ? resolveBasicShape(shape, shape.kind === 'path' ? referenceBox : block.rect) : block;
  const measure = new PathMeasure(outline.kind === 'path' ? outline.path : polylinePath(outlineOf(outline)[0]!));
  const { length } = measure;
  // An ellipse starts at its rightmost point, a quarter of the way round its outline.
  const distance = resolveLength(style.offsetDistance, length) + (shape && 'center' in shape ? length / 4 : 0);
  const isClosed = outline.kind !== 'path' || outline.path.at(-1)?.kind === 'close';
  const point = measure.at(isClosed ? ((distance % length) + length) % length : clamp(distance, 0, length));
  if (!point) return undefined;
  const origin = resolvePosition(style.transformOrigin, referenceBox);
  const anchor = offsetAnchor === 'auto' ? origin : resolvePosition(offsetAnchor, referenceBox);
  return product(
    translation(point.x - origin.x, point.y - origin.y),
    rotation(offsetRotate.angle + (offsetRotate.isAuto ? point.angle : 0)),
    translation(origin.x - anchor.x, origin.y - anchor.y),
  );
}
