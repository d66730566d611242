import type { ComputedStyle } from '../../style/computed-style.ts';

/** CSS Overflow 4 §5.1.1: the prefixed property works only on a vertical `-webkit-box`, and makes it a block container. */
export function isLegacyClamp({ display, webkitBoxOrient, webkitLineClamp }: ComputedStyle): boolean {
  const isVertical = webkitBoxOrient === 'vertical' || webkitBoxOrient === 'block-axis';
  return webkitLineClamp !== 'none' && isVertical && display.startsWith('-webkit-');
}

/** How many lines a box shows. */
export function lineLimitOf(style: ComputedStyle): number {
  const limit = isLegacyClamp(style) ? style.webkitLineClamp : style.lineClamp;
  return limit === 'none' ? Infinity : limit;
}
