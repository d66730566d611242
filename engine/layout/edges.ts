import { flowMode, NO_LOGICAL_EDGES, toLogicalEdges, type FlowMode, type LogicalEdges } from '../geometry/logical.ts';
import { addEdges, NO_EDGES, type Edges } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { SIDE_KEYS } from '../style/sides.ts';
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
  const { inset, physical } = edgesOf(style, 0);
  return mode === flowMode(style) ? inset : toLogicalEdges(addEdges(physical.border, physical.padding), mode);
}

/** A box's margins, borders and padding in its own axes, and the last two together. */
interface SharedEdges extends Record<'margin' | 'border' | 'padding' | 'inset', LogicalEdges> {
  /** What percentages referred to, if there are any. */
  readonly basis: number | undefined;
  readonly physical: Record<'margin' | 'border' | 'padding', Edges>;
}

/** Boxes that share a style share these, for as long as percentages refer to the same. With no basis, any will do. */
export function edgesOf(style: ComputedStyle, basis?: number): SharedEdges {
  const kept = style.remember(edgesOf, noEdgesYet);
  if (kept.last && (basis === undefined || (kept.last.basis ?? basis) === basis)) return kept.last;
  const mode = flowMode(style);
  const logical = (each: Edges): LogicalEdges => (each === NO_EDGES ? NO_LOGICAL_EDGES : toLogicalEdges(each, mode));
  const [margin, border, padding] = [marginOf(style, basis ?? 0), borderOf(style), paddingOf(style, basis ?? 0)];
  const hasPercentages = SIDE_LENGTHS.some((key) => typeof style[key] === 'object');
  return (kept.last = {
    margin: logical(margin),
    border: logical(border),
    padding: logical(padding),
    inset: logical(border === NO_EDGES ? padding : addEdges(border, padding)),
    basis: hasPercentages ? (basis ?? 0) : undefined,
    physical: { margin, border, padding },
  });
}

const SIDE_LENGTHS = Object.values(SIDE_KEYS).flatMap(({ margin, padding }) => [margin, padding]);
const noEdgesYet = (): { last?: SharedEdges } => ({});
