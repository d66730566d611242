import {
  blockSum,
  flowMode,
  inlineSizeOf,
  inlineSum,
  toPhysicalRect,
  toPhysicalSize,
  toSharedEdges,
} from '../geometry/logical.ts';
import { addEdges, insetRect, NO_EDGES, rectOfSize, type Edges, type Rect } from '../geometry/rect.ts';
import { alignedOffset, alignmentEdge } from './alignment/align.ts';
import { isBlockContainer, type Box } from './box.ts';
import { containedSize, isContained } from './containment.ts';
import { edgesOf } from './edges.ts';
import {
  moveContent,
  type Content,
  type FormattingContext,
  type Frame,
  type LayoutContext,
} from './formatting-context.ts';
import type { BoxFragment } from './fragment.ts';
import { withOutsideMarker } from './generated/outside-marker.ts';
import { placeChild } from './placement.ts';
import { containingBlockReason } from './positioned/containing-block.ts';
import { layoutOutOfFlow } from './positioned/hoisting.ts';
import { reserveGutters } from './scrollbars.ts';
import { resolveFrame, usedBlockSize } from './sizing.ts';
import { spaceIn, type ConstraintSpace } from './space.ts';

/** CSS Box Alignment §5.1.1: the content of a block container moves as one. It is kept safe unless told otherwise. */
function alignContent({ style }: Box, content: Content, blockSize: number): Content {
  const { keyword, modifier } = style.alignContent;
  if (keyword === 'normal') return content;
  const edge = alignmentEdge(keyword, { mode: flowMode(style), axis: 'block' });
  return moveContent(content, alignedOffset(edge, blockSize - content.blockSize, modifier !== 'unsafe'));
}

/** CSS Writing Modes §7.3: in an orthogonal flow, percentages of an indefinite inline size refer to the viewport. */
function ownSpace(box: Box, parentSpace: ConstraintSpace, { viewport }: LayoutContext): ConstraintSpace {
  const space = spaceIn(flowMode(box.style), parentSpace);
  if (space === parentSpace || space.percentInline !== undefined) return space;
  return { ...space, percentInline: space.availableInline ?? inlineSizeOf(viewport, space.mode) };
}

/** The steps that every box takes: size the frame, lay out the content, go physical, place out-of-flow boxes. */
export function layoutBox(
  box: Box,
  parentSpace: ConstraintSpace,
  inside: FormattingContext,
  context: LayoutContext,
): BoxFragment {
  const space = ownSpace(box, parentSpace, context);
  const gutters = context.guttersOf(box);
  const frame = reserveGutters(space.flow?.frame ?? resolveFrame(box, space, context), gutters);
  let content: Content = inside.layout(box, frame, space, context);
  if ('marker' in box && box.marker) content = withOutsideMarker(box, box.marker, content, frame, space, context);
  // A cell's content is aligned by its table, once the row's height is known.
  if (isBlockContainer(box) && box.style.display !== 'table-cell') {
    content = alignContent(box, content, usedBlockSize(frame, content.blockSize));
  }
  return createFragment(box, frame, content, context, gutters);
}

/** Turns laid-out content into a fragment. A table calls this for the boxes that it lays out itself. */
export function createFragment(
  box: Box,
  frame: Frame,
  content: Content,
  context: LayoutContext,
  gutters: Edges = NO_EDGES,
): BoxFragment {
  const { mode, inset } = frame;
  const isSizeContained = isContained(box, 'size');
  const inlineSize = content.usedSize?.inlineSize ?? frame.inlineSize;
  const blockSize = content.usedSize?.blockSize ?? usedBlockSize(frame, content.blockSize);
  const size = toPhysicalSize(inlineSize + inlineSum(inset), blockSize + blockSum(inset), mode);
  const shared = edgesOf(box.style);
  const physical = (key: 'margin' | 'border' | 'padding'): Edges =>
    frame[key] === shared[key] ? shared.physical[key] : toSharedEdges(frame[key], mode);
  const border = physical('border');
  const children = content.children.map((child) => placeChild(child, frame, size));

  const containingBlockOf = (descendant: Box): Rect | undefined => {
    if (!containingBlockReason(box, descendant.style.position)) return undefined;
    const area = content.containingBlockOf?.(descendant);
    if (!area) return insetRect(rectOfSize(size), addEdges(border, gutters));
    const inlineOffset = area.inlineOffset + inset.inlineStart;
    return toPhysicalRect({ ...area, inlineOffset, blockOffset: area.blockOffset + inset.blockStart }, mode, size);
  };
  const { positioned, hoisted } = layoutOutOfFlow(box, children, containingBlockOf, context);

  const hasBaselines = !isContained(box, 'layout');
  const fromBorderEdge = (baseline: number | undefined): number | undefined =>
    baseline === undefined || !hasBaselines ? undefined : baseline + inset.blockStart;
  return {
    kind: 'box',
    box,
    width: size.width,
    height: size.height,
    margin: physical('margin'),
    border,
    padding: physical('padding'),
    gutters,
    children,
    positioned,
    hoisted,
    autoBlockSize: (isSizeContained ? containedSize(box, !mode.isHorizontal) : content.blockSize) + blockSum(inset),
    firstBaseline: fromBorderEdge(content.firstBaseline),
    lastBaseline: fromBorderEdge(content.lastBaseline),
    flow: content.flow,
    table: content.table,
    grid: content.grid,
  };
}
