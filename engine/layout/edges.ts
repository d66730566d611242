import { toLogicalEdges, type FlowMode, type LogicalEdges } from '../geometry/logical.ts';
import { addEdges, NO_EDGES, type Edges } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { resolveLength, type LengthPercentage } from '../syntax/length.ts';

const LARGEST_LENGTH = 2 ** 25;

/** Layout lengths lie on a grid of 1/64 px and are clamped, as in browsers, so that sums of them are exact. */
export function toLayoutUnit(px: number): number {
  return Math.trunc(clamp(px, -LARGEST_LENGTH, LARGEST_LENGTH) * 64 + (px < 0 ? -1e-3 : 1e-3)) / 64 || 0;
}

export function usedLength(value: LengthPercentage, basis: number): number {
  return value === 0 ? 0 : toLayoutUnit(resolveLength(value, basis));
}

function edges(top: number, right: number, bottom: number, left: number): Edges {
  return top || right || bottom || left ? { top, right, bottom, left } : NO_EDGES;
}

export function computedMargins(style: ComputedStyle): Edges<LengthPercentage | 'auto'> {
  return { top: style.marginTop, right: style.marginRight, bottom: style.marginBottom, left: style.marginLeft };
}

/** Auto margins are 0. */
export function marginOf(style: ComputedStyle, basis: number): Edges {
  const used = (value: LengthPercentage | 'auto'): number => (value === 'auto' ? 0 : usedLength(value, basis));
  return edges(used(style.marginTop), used(style.marginRight), used(style.marginBottom), used(style.marginLeft));
}

export function borderOf(style: ComputedStyle): Edges {
  return edges(
    toLayoutUnit(style.borderTopWidth),
    toLayoutUnit(style.borderRightWidth),
    toLayoutUnit(style.borderBottomWidth),
    toLayoutUnit(style.borderLeftWidth),
  );
}

export function paddingOf(style: ComputedStyle, basis: number): Edges {
  const used = (value: LengthPercentage): number => Math.max(0, usedLength(value, basis));
  return edges(used(style.paddingTop), used(style.paddingRight), used(style.paddingBottom), used(style.paddingLeft));
}

/** Borders and padding, with percentages as 0: what intrinsic sizes count. */
export function intrinsicInsetOf(style: ComputedStyle, mode: FlowMode): LogicalEdges {
  return toLogicalEdges(addEdges(borderOf(style), paddingOf(style, 0)), mode);
}
