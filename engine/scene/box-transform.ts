import { flatParent } from '../dom/shadow.ts';
import {
  IDENTITY,
  isTranslation,
  multiply,
  perspective,
  product,
  translation,
  type Matrix,
} from '../geometry/matrix.ts';
import { rectOfSize, type Point, type Rect } from '../geometry/rect.ts';
import type { Box } from '../layout/box.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import { transformReason } from '../layout/positioned/containing-block.ts';
import { isAbsolutelyPositioned } from '../style/adjust.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { hasGraphicalEffect } from '../style/effects.ts';
import { offsetTransform } from '../style/motion-path.ts';
import type { Styles } from '../style/styles.ts';
import type { SvgDocument } from '../svg/document.ts';
import { resolvePosition } from '../syntax/position.ts';
import { hasTransform, transformationMatrix } from '../transform/matrix.ts';
import { surroundingsOf } from './motion-path.ts';
import { contentBoxOf, type SceneBox } from './scene.ts';
import { childSpace, type Space } from './spaces.ts';

/** The corner of a border box, and the space that it is measured in. */
interface Corner {
  readonly space: Space;
  readonly corner: Point;
}

/** §3: the local coordinate system of a box that is transformed, or has the side effects of a transform. */
export function establishSpace(
  fragment: BoxFragment,
  style: ComputedStyle,
  laidOut: Corner,
  parent: SceneBox | undefined,
  containingBlock: SceneBox | undefined,
  svg: SvgDocument,
): Corner & Pick<SceneBox, 'transform'> {
  const referenceBox = hasTransform(style) ? referenceBoxOf(fragment, style) : undefined;
  const surroundings =
    style.offsetPath !== 'none' && containingBlock && surroundingsOf(fragment, laidOut.corner, containingBlock, svg);
  const offset = referenceBox && surroundings ? offsetTransform(style, referenceBox, surroundings) : undefined;
  const transform = referenceBox && { referenceBox, matrix: transformationMatrix(style, referenceBox, offset) };

  const above =
    parent?.space === laidOut.space && transformReason(parent.fragment.box, parent.style) ? parent : undefined;
  const viewer = above ? perspectiveMatrix(above.style, above.rect) : IDENTITY;
  const sharesDepth = above !== undefined && preserves3d(above.style);
  const { space, corner } = localSpace(laidOut, transform?.matrix ?? IDENTITY, viewer, sharesDepth);
  return { space, corner, transform };
}

/**
 * Perspective and `preserve-3d` reach an element's children, through any anonymous boxes between them. A block that an
 * inline box is split around is that inline box's child, though not in the box tree, and so nothing reaches it.
 */
export function parentElementBox(box: Box, parent: SceneBox | undefined, styles: Styles): SceneBox | undefined {
  let above = parent;
  while (above && !above.fragment.box.element) above = above.parent;
  let element = box.pseudo ? box.element : box.element && flatParent(box.element);
  while (element && styles.of(element).display === 'contents') element = flatParent(element);
  return above?.element === element ? above : undefined;
}

/** §6, from the corner of the border box. For a table, the wrapper box is the one that is transformed. */
export function referenceBoxOf(fragment: BoxFragment, style: ComputedStyle): Rect {
  const borderBox = rectOfSize(fragment);
  const usesContent = style.transformBox === 'content-box' || style.transformBox === 'fill-box';
  return usesContent && !fragment.table ? contentBoxOf({ rect: borderBox, fragment }) : borderBox;
}

/** Level 2: the matrix that `perspective` puts in front of each child's own. */
function perspectiveMatrix(style: ComputedStyle, borderBox: Rect): Matrix {
  if (style.perspective === 'none') return IDENTITY;
  const { x, y } = resolvePosition(style.perspectiveOrigin, borderBox);
  return product(translation(x, y), perspective(style.perspective), translation(-x, -y));
}

/** Level 2: the used value of `transform-style`. A grouping property needs a flat picture, and so forces `flat`. */
export function preserves3d(style: ComputedStyle): boolean {
  if (style.transformStyle === 'flat' || (style.clip !== 'auto' && isAbsolutelyPositioned(style))) return false;
  return (
    style.opacity === 1 && style.overflowX === 'visible' && style.overflowY === 'visible' && !hasGraphicalEffect(style)
  );
}

/**
 * The local coordinate system of a transformed box at `offset`, and the box's corner in it. Browsers paint such a box
 * from a whole pixel, but let a mere translation keep the fraction, so that its edges snap as they would without it.
 */
function localSpace(
  { space: parent, corner: offset }: Corner,
  matrix: Matrix,
  viewer: Matrix,
  sharesDepth: boolean,
): Corner {
  const [x, y] = [Math.round(offset.x), Math.round(offset.y)];
  const painted = multiply(viewer, multiply(translation(x, y), matrix));
  if ((x === offset.x && y === offset.y) || isTranslation(matrix)) {
    return { space: childSpace(parent, painted, painted, sharesDepth), corner: { x: offset.x - x, y: offset.y - y } };
  }
  const exact = multiply(viewer, multiply(translation(offset.x, offset.y), matrix));
  return { space: childSpace(parent, exact, painted, sharesDepth), corner: { x: 0, y: 0 } };
}
