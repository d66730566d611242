import { blockSizeOf, blockSum, toLogicalEdges, type FlowMode } from '../../geometry/logical.ts';
import { autoMarginOffset } from '../alignment/align.ts';
import type { Box } from '../box.ts';
import type { Content, LayoutContext, LogicalChild } from '../formatting-context.ts';
import { outerInlineSize } from '../fragment.ts';
import { createSpace } from '../space.ts';

/** CSS 2 §17.4: the captions of one side, stacked across the wrapper box. Their margins do not collapse. */
export function layoutCaptions(
  captions: readonly Box[],
  mode: FlowMode,
  inlineSize: number,
  context: LayoutContext,
): Content {
  let blockSize = 0;
  const children = captions.map((caption): LogicalChild => {
    const fragment = context.layout(caption, createSpace(mode, inlineSize, undefined, { stretchInline: true }));
    const margin = toLogicalEdges(fragment.margin, mode);
    const free = inlineSize - outerInlineSize(fragment, mode);
    const autoMargin = autoMarginOffset(caption.style, { mode, axis: 'inline' }, free) ?? 0;
    const blockOffset = blockSize + margin.blockStart;
    blockSize += blockSizeOf(fragment, mode) + blockSum(margin);
    return { fragment, inlineOffset: margin.inlineStart + autoMargin, blockOffset };
  });
  return { children, blockSize };
}
