import { affine, IDENTITY, toAffine, type Matrix } from '../geometry/matrix.ts';
import { mapRect } from '../geometry/projection.ts';
import { rect, rectOfSize, type Rect, type Size } from '../geometry/rect.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { hasTransform, transformationMatrix } from '../transform/matrix.ts';
import type { Attributes } from './attributes.ts';

/** The element that a paint server, clip path, mask or filter is applied to, in its own user space. */
export interface Target {
  /** Its object bounding box; for a CSS box, the reference box of the effect. */
  readonly box: Rect;
  /** What percentages in `userSpaceOnUse` refer to. */
  readonly viewport: Size;
}

export type Units = 'userSpaceOnUse' | 'objectBoundingBox';

export const UNIT_SQUARE = rect(0, 0, 1, 1);

export function unitsOf(attributes: Attributes, name: string, initial: Units): Units {
  return attributes.keyword(name, 'userSpaceOnUse', 'objectBoundingBox') ?? initial;
}

/** SVG 2 §8.11: from coordinates in the given units into the target's user space. */
export function unitsMatrix(units: Units, { box }: Target): Matrix {
  return units === 'userSpaceOnUse' ? IDENTITY : affine(box.width, 0, 0, box.height, box.x, box.y);
}

/** The `x`, `y`, `width` and `height` of a resource, in the target's user space. `initial` is in fractions. */
export function regionOf(attributes: Attributes, units: Units, target: Target, initial: Rect): Rect {
  const basis = units === 'userSpaceOnUse' ? target.viewport : UNIT_SQUARE;
  const lengths = attributes.within(basis);
  const region = rect(
    lengths.length('x', 'x') ?? initial.x * basis.width,
    lengths.length('y', 'y') ?? initial.y * basis.height,
    lengths.size('width', 'x') ?? initial.width * basis.width,
    lengths.size('height', 'y') ?? initial.height * basis.height,
  );
  return mapRect(unitsMatrix(units, target), region);
}

/**
 * §7.4 for a `<pattern>` or a `<clipPath>`, whose transform acts in the target's user space. Its units choose its
 * reference box (§6, Example 8). The initial origin `0 0` stays that of the user space, as SVG 1.1 content expects.
 */
export function userSpaceTransform(style: ComputedStyle, units: Units, { box, viewport }: Target): Matrix {
  const { x, y } = style.transformOrigin;
  if (units === 'userSpaceOnUse') return svgTransformationMatrix(style, rectOfSize(viewport));
  return svgTransformationMatrix(style, x === 0 && y === 0 ? rectOfSize(box) : box);
}

/** The transformation matrix of §3. SVG is flat, so only its 2D part applies. */
export function svgTransformationMatrix(style: ComputedStyle, referenceBox: Rect, offset?: Matrix): Matrix {
  return hasTransform(style) ? affine(...toAffine(transformationMatrix(style, referenceBox, offset))) : IDENTITY;
}
