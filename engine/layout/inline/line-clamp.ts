import type { ComputedStyle } from '../../style/computed-style.ts';
import type { LineClamp } from '../block/flow.ts';
import type { Box } from '../box.ts';
import type { ConstraintSpace } from '../space.ts';

/** CSS Overflow 4 §5.1.1: the prefixed property works only on a vertical `-webkit-box`, and makes it a block container. */
export function isLegacyClamp({ display, webkitBoxOrient, webkitLineClamp }: ComputedStyle): boolean {
  const isVertical = webkitBoxOrient === 'vertical' || webkitBoxOrient === 'block-axis';
  return webkitLineClamp !== 'none' && isVertical && display.startsWith('-webkit-');
}

const NO_CLAMP: LineClamp = { linesLeft: Infinity, isFollowed: false };

/** How many lines a block container shows, by its own style or that of a container in the same formatting context. */
export function lineClampOf({ style }: Box, space: ConstraintSpace): LineClamp {
  const limit = isLegacyClamp(style) ? style.webkitLineClamp : style.lineClamp;
  return limit === 'none' ? (space.flow?.clamp ?? NO_CLAMP) : { linesLeft: limit, isFollowed: false };
}
