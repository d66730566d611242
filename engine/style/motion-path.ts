import { roundedRectPath } from '../geometry/arc.ts';
import { product, rotation, translation, type Matrix } from '../geometry/matrix.ts';
import { PathMeasure } from '../geometry/path-measure.ts';
import { polygonPath, type Path } from '../geometry/path.ts';
import { mapPoint } from '../geometry/projection.ts';
import { ORIGIN, type Point, type Rect, type Size } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import { outlineOf, type RectShape, type Shape } from '../geometry/shape.ts';
import { addLengths, percentage, resolveLength, type LengthPercentage } from '../syntax/length.ts';
import { CENTER, resolvePosition } from '../syntax/position.ts';
import type { ComputedStyle } from './computed-style.ts';
import { resolveBasicShape } from './shapes.ts';
import type { OffsetPath, Ray } from './values/offset-path.ts';

/** What a motion path is laid out in. All is in the element's own coordinates, before it is transformed. */
export interface MotionSurroundings {
  /** The element's own box, whose corner is where `offset-position: auto` starts. */
  readonly ownBox: Rect;
  /** A box of the containing block, with the radii of its border. */
  containingBox(name: OffsetPath['box']): RectShape;
  /** The outline of the SVG shape that a URL refers to. */
  pathAt(url: string): Path | undefined;
}

/** A point, and the direction of travel there in degrees. */
type Place = Point & { readonly angle: number };

/** Motion Path: the offset transform, about the transform origin. It puts the element's anchor on its `offset-path`. */
export function offsetTransform(
  style: ComputedStyle,
  referenceBox: Rect,
  surroundings: MotionSurroundings,
): Matrix | undefined {
  const { offsetPath, offsetRotate, offsetAnchor } = style;
  if (offsetPath === 'none') return undefined;
  const place = placeOn(offsetPath, style, surroundings);
  const origin = resolvePosition(style.transformOrigin, referenceBox);
  const anchor = offsetAnchor === 'auto' ? origin : resolvePosition(offsetAnchor, referenceBox);
  return product(
    translation(place.x - origin.x, place.y - origin.y),
    rotation(offsetRotate.angle + (offsetRotate.isAuto ? place.angle : 0)),
    translation(origin.x - anchor.x, origin.y - anchor.y),
  );
}

function placeOn({ path, box }: OffsetPath, style: ComputedStyle, surroundings: MotionSurroundings): Place {
  const { offsetDistance, offsetPosition } = style;
  const { ownBox } = surroundings;
  // In browsers, the coordinates of `path()` and of an SVG shape are the element's own.
  if (path?.kind === 'url') return placeAlong(surroundings.pathAt(path.url) ?? [], offsetDistance);
  if (path?.kind === 'path') return placeAlong(path.path, offsetDistance);
  const block = surroundings.containingBox(box);
  if (!path) return placeAlong(closedPathOf(block), offsetDistance);

  const { rect } = block;
  const start =
    offsetPosition === 'auto' ? ownBox : resolvePosition(offsetPosition === 'normal' ? CENTER : offsetPosition, rect);
  if (path.kind === 'ray') {
    return placeOnRay(path, path.start ? resolvePosition(path.start, rect) : start, rect, ownBox, offsetDistance);
  }
  if (!('center' in path)) return placeAlong(closedPathOf(resolveBasicShape(path, rect)), offsetDistance);
  const center = path.center === CENTER ? { x: start.x - rect.x, y: start.y - rect.y } : path.center;
  // An ellipse starts at its rightmost point, a quarter of the way round its outline.
  return placeAlong(
    closedPathOf(resolveBasicShape({ ...path, center }, rect)),
    addLengths(offsetDistance, percentage(25)),
  );
}

function closedPathOf(shape: Shape): Path {
  if (shape.kind === 'path') return shape.path;
  // An outline's chords would turn the element in steps.
  if (shape.kind === 'rect' && shape.radii && !shape.contour) return roundedRectPath(shape.rect, shape.radii);
  return polygonPath(outlineOf(shape)[0]!);
}

/** A distance goes round a closed path, and stops at the ends of an open one. */
function placeAlong(path: Path, offset: LengthPercentage): Place {
  const measure = new PathMeasure(path);
  const { length } = measure;
  if (length === 0) return { ...(path[0]?.kind === 'move' ? path[0].to : ORIGIN), angle: 0 };
  const distance = resolveLength(offset, length);
  const isClosed = path.at(-1)!.kind === 'close';
  return (
    measure.at(isClosed ? ((distance % length) + length) % length : clamp(distance, 0, length)) ?? {
      ...ORIGIN,
      angle: 0,
    }
  );
}

function placeOnRay(ray: Ray, start: Point, block: Rect, ownBox: Size, offset: LengthPercentage): Place {
  const angle = ray.angle - 90;
  const direction = mapPoint(rotation(angle), { x: 1, y: 0 });
  const room = ray.isContained ? Math.max(ownBox.width, ownBox.height) / 2 : 0;
  const distance = resolveLength(offset, Math.max(0, lengthOfRay(ray, start, direction, block) - room));
  return { x: start.x + direction.x * distance, y: start.y + direction.y * distance, angle };
}

function lengthOfRay({ size }: Ray, start: Point, direction: Point, block: Rect): number {
  const [left, top] = [start.x - block.x, start.y - block.y];
  const [right, bottom] = [block.width - left, block.height - top];
  if (size === 'sides') {
    if (Math.min(left, top, right, bottom) < 0) return 0;
    const toSide = (step: number, back: number, forth: number): number =>
      step === 0 ? Infinity : (step > 0 ? forth : back) / Math.abs(step);
    return Math.min(toSide(direction.x, left, right), toSide(direction.y, top, bottom));
  }
  const pick = size.startsWith('closest') ? Math.min : Math.max;
  const [x, y] = [pick(Math.abs(left), Math.abs(right)), pick(Math.abs(top), Math.abs(bottom))];
  return size.endsWith('corner') ? Math.hypot(x, y) : pick(x, y);
}
