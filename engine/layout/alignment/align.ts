import { flowMode, OPPOSITE, type FlowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Alignment, AlignmentKeyword } from '../../style/properties/alignment.ts';
import type { Box } from '../box.ts';
import { computedMargins, toLayoutUnit, usedLength } from '../edges.ts';
import type { StaticAlignment } from '../fragment.ts';
import { isHorizontalAxis, isStartSide, startSide, type Axis } from './axis.ts';

/** How much of the free space goes before a box. */
export const ALIGNMENT_FRACTIONS: Record<StaticAlignment, number> = { start: 0, center: 0.5, end: 1 };

/** An axis along which things are aligned. */
export interface AlignmentAxis {
  readonly mode: FlowMode;
  readonly axis: Axis;
  /** Whether `flex-start` is at its end. */
  readonly isReversed?: boolean;
}

/** Where the first of several subjects goes, and the extra space after each. */
export interface Distribution {
  readonly offset: number;
  readonly between: number;
}

/** CSS Align §6.1: `auto` takes the container's default. */
export function selfAlignment(self: Alignment, items: Alignment): Alignment {
  return self.keyword === 'auto' ? items : self;
}

/** `justify-self` or `align-self`, for a child of a container. */
export function selfAlignmentIn(container: Box, style: ComputedStyle, axis: Axis): Alignment {
  return axis === 'inline'
    ? selfAlignment(style.justifySelf, container.style.justifyItems)
    : selfAlignment(style.alignSelf, container.style.alignItems);
}

export function isStretch({ keyword }: Alignment): boolean {
  return keyword === 'normal' || keyword === 'stretch';
}

/** CSS Align §8. A percentage of an indefinite size is 0. */
export function gapOf(style: ComputedStyle, axis: Axis, contentSize: number | undefined): number {
  const gap = axis === 'inline' ? style.columnGap : style.rowGap;
  return gap === 'normal' ? 0 : Math.max(0, usedLength(gap, contentSize ?? 0));
}

/** CSS Align §4: the edge that a keyword, or its fallback, stands for. `self-*` is read in the `subject`'s axes. */
export function alignmentEdge(
  keyword: AlignmentKeyword,
  along: AlignmentAxis,
  subject?: ComputedStyle,
): StaticAlignment {
  const { mode, axis, isReversed = false } = along;
  const startIf = (condition: boolean): StaticAlignment => (condition ? 'start' : 'end');
  switch (keyword) {
    case 'start':
    case 'end':
    case 'center':
      return keyword;
    case 'anchor-center':
    case 'space-around':
    case 'space-evenly':
      return 'center';
    case 'baseline':
    case 'last baseline':
      return startIf(keyword === 'baseline');
    case 'self-start':
    case 'self-end': {
      const isSameStart = isStartSide(startSide(mode, axis), subject ? flowMode(subject) : mode);
      return startIf(isSameStart === (keyword === 'self-start'));
    }
    case 'left':
    case 'right':
      if (axis === 'inline') return startIf((keyword === 'left') === (mode.direction === 'ltr'));
      return startIf(!isHorizontalAxis(mode, axis) || mode.blockStart === keyword);
    default:
      return startIf((keyword === 'flex-end') === isReversed);
  }
}

/** How far from the start a subject goes. Under safe alignment it never overflows the start. */
export function alignedOffset(edge: StaticAlignment, freeSpace: number, isSafe: boolean): number {
  return isSafe && freeSpace < 0 ? 0 : toLayoutUnit(freeSpace * ALIGNMENT_FRACTIONS[edge]);
}

/** CSS 2 §10.3.3 and CSS Flexbox §8.1: where auto margins put a margin box. Nothing where it has none along the axis. */
export function autoMarginOffset(style: ComputedStyle, along: AlignmentAxis, freeSpace: number): number | undefined {
  const start = startSide(along.mode, along.axis);
  const margins = computedMargins(style);
  const isEndAuto = margins[OPPOSITE[start]] === 'auto';
  if (margins[start] !== 'auto') return isEndAuto ? 0 : undefined;
  return alignedOffset(isEndAuto ? 'center' : 'end', freeSpace, true);
}

/** CSS Align §6: where self-alignment puts a margin box. Auto margins come first. */
export function selfOffset(
  style: ComputedStyle,
  { keyword, modifier }: Alignment,
  along: AlignmentAxis,
  freeSpace: number,
): number {
  return (
    autoMarginOffset(style, along, freeSpace) ??
    alignedOffset(alignmentEdge(keyword, along, style), freeSpace, modifier === 'safe')
  );
}

/** CSS Align §5.1: `justify-content` or `align-content`, for `count` items, lines or tracks. */
export function distribute(alignment: Alignment, along: AlignmentAxis, freeSpace: number, count: number): Distribution {
  const { keyword, modifier } = alignment;
  const isSpread = keyword === 'space-around' || keyword === 'space-evenly';
  if (freeSpace > 0 && count > 1) {
    if (keyword === 'space-between') return { offset: 0, between: freeSpace / (count - 1) };
    if (keyword === 'space-around') return { offset: freeSpace / count / 2, between: freeSpace / count };
    if (keyword === 'space-evenly') return { offset: freeSpace / (count + 1), between: freeSpace / (count + 1) };
  }
  const edge = alignmentEdge(keyword.endsWith('baseline') ? 'normal' : keyword, along);
  return { offset: alignedOffset(edge, freeSpace, isSpread || modifier === 'safe'), between: 0 };
}
