import { blockSum, toLogicalEdges, type FlowMode } from '../../geometry/logical.ts';
import { isFloating, isPositionedOutOfFlow, type Box, type BoxNode } from '../box.ts';
import { marginOf } from '../edges.ts';
import type { Frame, LayoutContext } from '../formatting-context.ts';
import { resolveFrame, usedBlockSize } from '../sizing.ts';
import { childSpace, isSameSpace, type ConstraintSpace } from '../space.ts';
import { blockLevelSpace, lineLeftOf, placeFormattingRoot } from './block-level.ts';
import type { Exclusions } from './exclusions.ts';
import { FloatArea, lineSide, type FlowInput, type Leading } from './flow.ts';
import { collapsedMargin, joinStruts, NO_MARGINS, withMargin, type MarginStrut } from './margin-strut.ts';
import { isFormattingRoot, makesLineBox } from './participation.ts';

/** Nothing inside the block stands between its start margin and its end. */
export const ALL_ADJOINING: Leading = { child: undefined, isSeparated: false, inner: undefined };

/** An in-flow block, with what it is laid out with. */
export interface Block {
  readonly box: Box;
  readonly frame: Frame;
  readonly space: ConstraintSpace;
  readonly lineLeft: number;
}

/** CSS 2 §10.3.3: a block's inline size and position, which depend on neither floats nor the blocks before it. */
export function sizeBlock(
  box: Box,
  parent: Omit<Block, 'space'>,
  inner: ConstraintSpace,
  context: LayoutContext,
): Block {
  const space = blockLevelSpace(box, parent.box, inner);
  const last = box.cache.layouts?.space;
  const frame = last?.flow && isSameSpace(last, space) ? last.flow.frame : resolveFrame(box, space, context);
  return { box, frame, space, lineLeft: parent.lineLeft + lineLeftOf(box, frame, parent.box, parent.frame) };
}

/** Where the search starts, in the block formatting context. */
interface Origin {
  readonly exclusions: Exclusions;
  /** The last edge that is settled, and the margins that follow it. */
  readonly offset: number;
  readonly margins: MarginStrut;
  /** The block's own clearance keeps it below this. */
  readonly floor: number;
}

/**
 * CSS 2 §8.3.1: a block's position depends on the start margins of its first descendants, and their layout depends on
 * that position wherever there are floats. This walks down the adjoining margins ahead of layout to break the circle.
 */
export class LeadingMargins {
  /** The margins found so far. */
  margins: MarginStrut = NO_MARGINS;
  /** Floats whose position follows the margins being collected. */
  private readonly adjoiningFloats: Box[] = [];
  private hasLeftFloat = false;
  private hasRightFloat = false;

  constructor(
    private readonly origin: Origin,
    private readonly context: LayoutContext,
  ) {}

  /** Where the border edge lies, given the margins so far. */
  get position(): number {
    const { offset, margins } = this.origin;
    return offset + collapsedMargin(joinStruts(margins, this.margins));
  }

  /** Collects a block's start margin and those that adjoin it. Gives nothing where none can. */
  enter(block: Block): Leading | undefined {
    const { box, frame } = block;
    this.margins = withMargin(this.margins, frame.margin.blockStart);
    if (frame.inset.blockStart > 0) return undefined;
    if (box.kind === 'lines') {
      if (box.children.some(makesLineBox)) return undefined;
      this.collectFloats(box.children, frame.mode);
      return ALL_ADJOINING;
    }
    const inner = childSpace(box, frame, block.space, this.context);
    for (const child of box.children as Box[]) {
      if (isFloating(child)) this.addFloat(child, frame.mode);
      else if (!isPositionedOutOfFlow(child)) {
        const leading = this.visit(child, block, inner);
        if (leading) return leading;
      }
    }
    return ALL_ADJOINING;
  }

  /** Gives nothing where margins collapse through the child. */
  private visit(child: Box, parent: Block, inner: ConstraintSpace): Leading | undefined {
    const { mode } = parent.frame;
    const before = this.margins;
    const separated = (): Leading => {
      this.margins = before;
      return { child, isSeparated: true, inner: undefined };
    };
    const clear = lineSide(child.style.clear, mode);
    const clearsAdjoining = (clear !== 'right' && this.hasLeftFloat) || (clear !== 'left' && this.hasRightFloat);
    if (clear !== 'none' && clearsAdjoining) return separated();
    const needsClearance = (): boolean =>
      Math.max(this.position, this.origin.floor) < this.origin.exclusions.bottom(clear);

    if (isFormattingRoot(child, mode)) {
      this.margins = withMargin(before, toLogicalEdges(marginOf(child.style, inner.percentEdges), mode).blockStart);
      if (needsClearance() || (this.margins !== before && this.isPushedDown(child, parent, inner))) return separated();
      return { child, isSeparated: false, inner: undefined };
    }
    const block = sizeBlock(child, parent, inner, this.context);
    const { frame } = block;
    const leading = this.enter(block);
    if (needsClearance()) return separated();
    if (!collapsesThrough(frame, leading)) return { child, isSeparated: false, inner: leading };
    this.margins = withMargin(this.margins, frame.margin.blockEnd);
    return undefined;
  }

  private addFloat(float: Box, mode: FlowMode): void {
    this.adjoiningFloats.push(float);
    if (lineSide(float.style.float, mode) === 'left') this.hasLeftFloat = true;
    else this.hasRightFloat = true;
  }

  private collectFloats(nodes: readonly BoxNode[], mode: FlowMode): void {
    for (const node of nodes) {
      if (node.kind === 'inline') this.collectFloats(node.children, mode);
      else if (isFloating(node)) this.addFloat(node as Box, mode);
    }
  }

  /** Whether a formatting root would have to go below floats, were its margin to collapse. */
  private isPushedDown(root: Box, { box, frame, space, lineLeft }: Block, inner: ConstraintSpace): boolean {
    const { exclusions, floor } = this.origin;
    const blockOffset = Math.max(this.position, floor);
    if (this.adjoiningFloats.length === 0 && exclusions.bottom('both') <= blockOffset) return false;
    const flow: FlowInput = {
      frame,
      exclusions,
      lineLeft,
      blockOffset,
      roomBefore: 0,
      leading: undefined,
      clamp: undefined,
    };
    const floats = new FloatArea(box, frame, { ...space, flow }, this.context);
    for (const float of this.adjoiningFloats) floats.place(floats.layoutFloat(float), 0);
    return placeFormattingRoot(root, 0, { box, frame, inner, floats }, this.context).blockOffset > 0;
  }
}

/** Whether a block's own start and end margins adjoin. */
export function collapsesThrough(frame: Frame, leading: Leading | undefined): boolean {
  return leading === ALL_ADJOINING && usedBlockSize(frame, 0) === 0 && blockSum(frame.inset) === 0;
}
