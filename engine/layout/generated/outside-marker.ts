import { blockSizeOf, inlineSizeOf, toLogicalEdges } from '../../geometry/logical.ts';
import { FloatArea } from '../block/flow.ts';
import type { Box } from '../box.ts';
import { moveContent, type Content, type Frame, type LayoutContext } from '../formatting-context.ts';
import { createSpace, type ConstraintSpace } from '../space.ts';

/**
 * CSS Lists §3.5: puts a list item's marker outside its border edge, on the baseline of its first line. A marker
 * that reaches higher than the line pushes the content down.
 */
export function withOutsideMarker(
  item: Box,
  marker: Box,
  content: Content,
  frame: Frame,
  space: ConstraintSpace,
  context: LayoutContext,
): Content {
  const { mode } = frame;
  const fragment = context.layout(marker, createSpace(mode, frame.inlineSize, undefined));
  const drop = content.firstBaseline === undefined ? 0 : content.firstBaseline - (fragment.firstBaseline ?? 0);
  const [blockOffset, shift] = [Math.max(0, drop), Math.max(0, -drop)];
  const lineStart = new FloatArea(item, frame, space, context).roomAt(blockOffset, 0).inlineOffset;
  const inlineOffset =
    lineStart -
    frame.inset.inlineStart -
    inlineSizeOf(fragment, mode) -
    toLogicalEdges(fragment.margin, mode).inlineEnd;
  const moved = moveContent(content, shift);
  return {
    ...content,
    children: [{ fragment, inlineOffset, blockOffset }, ...moved.children],
    blockSize: Math.max(
      content.blockSize + shift,
      content.firstBaseline === undefined ? blockSizeOf(fragment, mode) : 0,
    ),
    firstBaseline: moved.firstBaseline ?? fragment.firstBaseline,
    lastBaseline: moved.lastBaseline ?? fragment.firstBaseline,
  };
}
