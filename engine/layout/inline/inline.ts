import { describeFont } from '../../style/font.ts';
import type { BoxNode } from '../box.ts';
import type { FormattingContext, LayoutContext, LogicalChild } from '../formatting-context.ts';
import type { Fragment } from '../fragment.ts';
import { createSpace } from '../space.ts';
import { flowMode } from '../../geometry/logical.ts';

function fragmentsOf(node: BoxNode, width: number | undefined, context: LayoutContext): Fragment[] {
  if (node.kind === 'inline') return node.children.flatMap((child) => fragmentsOf(child, width, context));
  if (node.kind !== 'text') return [context.layout(node, createSpace(flowMode(node.style), width, undefined))];
  const font = context.host.font(describeFont(node.style));
  const { ascent, descent, lineGap } = font.metrics;
  return (node.text.match(/\S+\s*/g) ?? [])
    .flatMap((word) => font.shape(word.replace(/\s+/, ' '), { direction: 'ltr', letterSpacing: 0, wordSpacing: 0 }))
    .map((run) => ({
      kind: 'text',
      box: node,
      run,
      width: run.width,
      height: ascent + descent + lineGap,
      baseline: ascent,
    }));
}

export const inlineContext: FormattingContext = {
  contentSizes(box, _blockSize, context) {
    const widths = box.children.flatMap((child) => fragmentsOf(child, undefined, context)).map(({ width }) => width);
    return { min: Math.max(0, ...widths), max: widths.reduce((a, b) => a + b, 0) };
  },
  layout(box, { inlineSize }, _space, context) {
    const children: LogicalChild[] = [];
    let [inlineOffset, blockOffset, blockSize] = [0, 0, 0];
    for (const fragment of box.children.flatMap((child) => fragmentsOf(child, inlineSize, context))) {
      if (inlineOffset + fragment.width > inlineSize) [inlineOffset, blockOffset] = [0, blockSize];
      children.push({ fragment, inlineOffset, blockOffset });
      inlineOffset += fragment.width;
      blockSize = Math.max(blockSize, blockOffset + fragment.height);
    }
    return { children, blockSize };
  },
};
