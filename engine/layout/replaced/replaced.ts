import { blockSizeOf, flowMode, inlineSizeOf, type FlowMode, type LogicalSize } from '../../geometry/logical.ts';
import type { Size } from '../../geometry/rect.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { ReplacedBox } from '../box.ts';
import { containedSize, isContained } from '../containment.ts';
import { intrinsicInsetOf, toLayoutUnit } from '../edges.ts';
import type { FormattingContext } from '../formatting-context.ts';
import { ratioOf, transferLimits, type Ratio, type SizeLimits } from '../ratio.ts';
import { shownSizeOf } from './view-box.ts';

/** CSS Images §4.1. */
export const DEFAULT_OBJECT_SIZE: Size = { width: 300, height: 150 };

/** The natural size, completed from the ratio or the default object size. Nothing where there is only a ratio. */
export function naturalSizeOf(box: ReplacedBox, mode: FlowMode, ratio: Ratio | undefined): LogicalSize | undefined {
  const along = (isHorizontal: boolean): number | undefined => {
    const size = isContained(box, isHorizontal === mode.isHorizontal ? 'inline-size' : 'size')
      ? containedSize(box, isHorizontal)
      : shownSizeOf(box)[isHorizontal ? 'width' : 'height'];
    return size && toLayoutUnit(size);
  };
  const inlineSize = along(mode.isHorizontal);
  const blockSize = along(!mode.isHorizontal);
  if (!ratio) {
    return {
      inlineSize: inlineSize ?? inlineSizeOf(DEFAULT_OBJECT_SIZE, mode),
      blockSize: blockSize ?? blockSizeOf(DEFAULT_OBJECT_SIZE, mode),
    };
  }
  if (inlineSize !== undefined) return { inlineSize, blockSize: ratio.toBlock(inlineSize) };
  return blockSize === undefined ? undefined : { inlineSize: ratio.toInline(blockSize), blockSize };
}

interface ReplacedConstraints {
  /** The sizes that the style gives, already within their limits. */
  readonly inlineSize: number | undefined;
  readonly blockSize: number | undefined;
  readonly inlineLimits: SizeLimits;
  readonly blockLimits: SizeLimits;
  readonly natural: LogicalSize | undefined;
  readonly ratio: Ratio | undefined;
  /** The inline size of something that has a ratio but no size. */
  readonly fill: number;
}

function within(size: number, { min, max }: SizeLimits): number {
  return clamp(size, min, max);
}

/**
 * CSS 2 §10.3.2, §10.6.2 and §10.4. The table of constraint violations comes to this: keep the ratio within the limits
 * of both axes where that can be done, and let each axis's own limits win where it cannot.
 */
export function replacedSize(constraints: ReplacedConstraints): LogicalSize {
  const { inlineLimits, blockLimits, natural, ratio } = constraints;
  let { inlineSize, blockSize } = constraints;
  if (!ratio) inlineSize ??= within(natural!.inlineSize, inlineLimits);
  else if (blockSize !== undefined) inlineSize ??= within(ratio.toInline(blockSize), inlineLimits);
  else {
    const wanted = natural?.inlineSize ?? constraints.fill;
    inlineSize ??= within(within(wanted, transferLimits(blockLimits, ratio)), inlineLimits);
  }
  blockSize ??= within(ratio ? ratio.toBlock(inlineSize) : natural!.blockSize, blockLimits);
  return { inlineSize, blockSize };
}

export const replacedContext: FormattingContext<ReplacedBox> = {
  contentSizes(box, blockSize) {
    const { style } = box;
    const mode = flowMode(style);
    const ratio = ratioOf(box, mode, intrinsicInsetOf(style, mode));
    const size =
      ratio && blockSize !== undefined ? ratio.toInline(blockSize) : naturalSizeOf(box, mode, ratio)?.inlineSize;
    return { min: size ?? 0, max: size ?? DEFAULT_OBJECT_SIZE.width };
  },
  layout(box, { mode, inset, inlineSize }) {
    const ratio = ratioOf(box, mode, inset);
    return { children: [], blockSize: ratio?.toBlock(inlineSize) ?? naturalSizeOf(box, mode, ratio)!.blockSize };
  },
};
