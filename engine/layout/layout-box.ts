import { blockSum, flowMode, inlineSum, toPhysicalEdges, toPhysicalRect, toPhysicalSize } from '../geometry/logical.ts';
import { insetRect, rect, type Rect } from '../geometry/rect.ts';
import type { Box } from './box.ts';
import type { FormattingContext, LayoutContext } from './formatting-context.ts';
import type { BoxFragment, Hoisted, Placed } from './fragment.ts';
import { collectHoisted, placeChild } from './placement.ts';
import { layoutAbsolute } from './positioned/absolute.ts';
import { containingBlockReason } from './positioned/containing-block.ts';
import { resolveFrame, usedBlockSize } from './sizing.ts';
import { spaceIn, type ConstraintSpace } from './space.ts';

/** The steps that every box takes: size the frame, lay out the content, go physical, place out-of-flow boxes. */
export function layoutBox(
  box: Box,
  parentSpace: ConstraintSpace,
  inside: FormattingContext,
  context: LayoutContext,
): BoxFragment {
  const mode = flowMode(box.style);
  const space = spaceIn(mode, parentSpace);
  const frame = resolveFrame(box, space, context);
  const content = inside.layout(box, frame, space, context);

  const { inset } = frame;
  const size = toPhysicalSize(
    frame.inlineSize + inlineSum(inset),
    usedBlockSize(frame, content.blockSize) + blockSum(inset),
    mode,
  );
  const border = toPhysicalEdges(frame.border, mode);
  const children = content.children.map((child) => placeChild(child, frame, size));

  const containingBlockOf = (descendant: Box): Rect => {
    const area = content.containingBlockOf?.(descendant);
    if (!area) return insetRect(rect(0, 0, size.width, size.height), border);
    const offsets = {
      inlineOffset: area.inlineOffset + inset.inlineStart,
      blockOffset: area.blockOffset + inset.blockStart,
    };
    return toPhysicalRect({ ...area, ...offsets }, mode, size);
  };
  const positioned: Placed<BoxFragment>[] = [];
  const hoisted: Hoisted[] = [];
  const pending = collectHoisted(children);
  for (const each of pending) {
    const descendant = each.placeholder.box;
    if (!containingBlockReason(box, descendant.style.position)) hoisted.push(each);
    else {
      positioned.push(layoutAbsolute(each, containingBlockOf(descendant), mode, context));
      // An absolute box may hold fixed ones, which join the end of this very list.
      collectHoisted(positioned.slice(-1), 0, 0, pending);
    }
  }

  const fromBorderEdge = (baseline: number | undefined): number | undefined =>
    baseline === undefined ? undefined : baseline + inset.blockStart;
  return {
    kind: 'box',
    box,
    width: size.width,
    height: size.height,
    margin: toPhysicalEdges(frame.margin, mode),
    border,
    padding: toPhysicalEdges(frame.padding, mode),
    children,
    positioned,
    hoisted,
    autoBlockSize: content.blockSize + blockSum(inset),
    firstBaseline: fromBorderEdge(content.firstBaseline),
    lastBaseline: fromBorderEdge(content.lastBaseline),
    flow: content.flow,
    table: content.table,
  };
}
