import { blockSizeOf, flowMode, toLogicalEdges } from '../../geometry/logical.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';
import type { FormattingContext, LogicalChild } from '../formatting-context.ts';
import { createPlaceholder } from '../placement.ts';
import { contributions } from '../sizing.ts';
import { createSpace } from '../space.ts';

export const blockContext: FormattingContext = {
  contentSizes(box, blockSize, context) {
    const space = createSpace(flowMode(box.style), undefined, blockSize);
    const sizes = (box.children as Box[])
      .filter((c) => !isPositionedOutOfFlow(c))
      .map((c) => contributions(c, space, context));
    return { min: Math.max(0, ...sizes.map((s) => s.min)), max: Math.max(0, ...sizes.map((s) => s.max)) };
  },
  layout(box, { mode, inlineSize, definiteBlockSize }, _space, context) {
    const children: LogicalChild[] = [];
    let blockOffset = 0;
    for (const child of box.children as Box[]) {
      if (isPositionedOutOfFlow(child)) {
        children.push({ fragment: createPlaceholder(child, mode), inlineOffset: 0, blockOffset });
        continue;
      }
      const fragment = context.layout(
        child,
        createSpace(mode, inlineSize, definiteBlockSize, { stretchInline: !child.replaced }),
      );
      const margin = toLogicalEdges(fragment.margin, mode);
      children.push({ fragment, inlineOffset: margin.inlineStart, blockOffset: blockOffset + margin.blockStart });
      blockOffset += margin.blockStart + blockSizeOf(fragment, mode) + margin.blockEnd;
    }
    return { children, blockSize: blockOffset };
  },
};
