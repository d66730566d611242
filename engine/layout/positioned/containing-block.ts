import type { ComputedStyle } from '../../style/computed-style.ts';
import { announces, hasFilter } from '../../style/effects.ts';
import { hasTransform } from '../../transform/matrix.ts';
import { isRootBox, isTransformable, type Box } from '../box.ts';
import { isContained } from '../containment.ts';

export type TransformReason = 'transform' | 'perspective' | 'preserve-3d' | 'will-change';
export type ContainingBlockReason = TransformReason | 'filter' | 'contain' | 'position';

/** Why a box has the side effects of a transform (§3), if it has them. `will-change` has them in advance. */
export function transformReason(box: Box, style: ComputedStyle = box.style): TransformReason | undefined {
  if (!isTransformable(box)) return undefined;
  if (hasTransform(style)) return 'transform';
  if (style.perspective !== 'none') return 'perspective';
  if (style.transformStyle === 'preserve-3d') return 'preserve-3d';
  return announces(style, 'transformed') ? 'will-change' : undefined;
}

/** Why a box is the containing block of its descendants with this `position`, if it is. */
export function containingBlockReason(
  box: Box,
  position: ComputedStyle['position'],
): ContainingBlockReason | undefined {
  const { style } = box;
  const forAll = transformReason(box);
  if (forAll) return forAll;
  const isRoot = isRootBox(box);
  if (!isRoot && hasFilter(style)) return 'filter';

  if (isContained(box, 'layout') || isContained(box, 'paint')) return 'contain';
  if (isRoot ? style.willChange.includes('contain') : announces(style, 'containing-block')) return 'will-change';
  if (position === 'fixed') return undefined;
  if (style.position !== 'static') return 'position';
  return style.willChange.includes('position') ? 'will-change' : undefined;
}
