import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Alignment } from '../../style/properties/alignment.ts';
import { gapOf, selfAlignment, type AlignmentAxis } from '../alignment/align.ts';
import { orderedChildren, type Axis, type PerAxis } from '../alignment/axis.ts';
import type { Box } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';

/** What a flex container's style says, whether it is written as `flex` or as `-webkit-box`. */
export interface FlexContainer {
  readonly mode: FlowMode;
  readonly main: AlignmentAxis;
  readonly cross: AlignmentAxis;
  readonly isRow: boolean;
  readonly isMultiLine: boolean;
  /** Where its lines are balanced, how many it has at least. */
  readonly balancedLines: number | undefined;
  readonly isWebkitBox: boolean;
  readonly justifyContent: Alignment;
  readonly alignItems: Alignment;
  /** In order-modified document order, with those that are out of flow. */
  readonly children: readonly Box[];
  /** The size of the content box, where it is definite. */
  readonly inner: PerAxis<number | undefined>;
  /** The same, but that balanced lines share the cross size. */
  readonly itemRoom: PerAxis<number | undefined>;
}

const WEBKIT_PACK = { start: 'flex-start', end: 'flex-end', center: 'center', justify: 'space-between' } as const;

export function createFlexContainer(box: Box, inner: FlexContainer['inner']): FlexContainer {
  const { style } = box;
  const mode = flowMode(style);
  const isWebkitBox = style.display.startsWith('-webkit-');
  const isRow = isWebkitBox
    ? style.webkitBoxOrient === 'horizontal' || style.webkitBoxOrient === 'inline-axis'
    : style.flexDirection.startsWith('row');
  const isReversed = (isWebkitBox ? style.webkitBoxDirection : style.flexDirection).endsWith('reverse');
  const wrap = isWebkitBox ? 'nowrap' : style.flexWrap;
  const balancedLines = wrap.endsWith('balance') ? style.flexLineCount : undefined;
  return {
    mode,
    main: { mode, axis: isRow ? 'inline' : 'block', isReversed },
    cross: { mode, axis: isRow ? 'block' : 'inline', isReversed: wrap.startsWith('wrap-reverse') },
    isRow,
    isMultiLine: wrap !== 'nowrap',
    balancedLines,
    isWebkitBox,
    justifyContent: isWebkitBox
      ? { keyword: WEBKIT_PACK[style.webkitBoxPack], modifier: undefined }
      : style.justifyContent,
    alignItems: isWebkitBox ? { keyword: style.webkitBoxAlign, modifier: undefined } : style.alignItems,
    children: isWebkitBox ? orderedChildren(box, (child) => child.webkitBoxOrdinalGroup - 1) : orderedChildren(box),
    inner,
    itemRoom: balancedLines ? shareOfLine(inner, isRow ? 'block' : 'inline', balancedLines, style) : inner,
  };
}

function shareOfLine(
  inner: FlexContainer['inner'],
  cross: Axis,
  lines: number,
  style: ComputedStyle,
): FlexContainer['inner'] {
  const size = inner[cross];
  return {
    ...inner,
    [cross]: size && Math.max(0, toLayoutUnit((size - (lines - 1) * gapOf(style, cross, size)) / lines)),
  };
}

export function alignSelfOf(style: ComputedStyle, { isWebkitBox, alignItems }: FlexContainer): Alignment {
  return isWebkitBox ? alignItems : selfAlignment(style.alignSelf, alignItems);
}
