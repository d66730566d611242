import { blockSizeOf, toLogicalEdges } from '../../geometry/logical.ts';
import { alignmentEdge, selfAlignmentIn } from '../alignment/align.ts';
import { perAxis } from '../alignment/axis.ts';
import { isFloating, isInFlow, isPositionedOutOfFlow, isScrollContainer, type Box } from '../box.ts';
import { marginOf } from '../edges.ts';
import type { Content, FormattingContext, Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import { lineClampOf } from '../inline/line-clamp.ts';
import { placeholderIn } from '../placement.ts';
import { usedBlockSize } from '../sizing.ts';
import type { ConstraintSpace } from '../space.ts';
import { inlineOffsetOf, placeFormattingRoot, type Container } from './block-level.ts';
import { blockContentSizes } from './content-sizes.ts';
import { FloatArea, roomBeforeContent, type Leading, type LineClamp } from './flow.ts';
import { ALL_ADJOINING, collapsesThrough, LeadingMargins, sizeBlock, type Block } from './leading-margins.ts';
import { collapsedMargin, joinStruts, NO_MARGINS, withMargin, type MarginStrut } from './margin-strut.ts';
import { isFormattingRoot } from './participation.ts';

export const blockContext: FormattingContext = {
  contentSizes: blockContentSizes,
  layout: (box, frame, space, context) => new BlockLayout(box, frame, space, context).run(),
};

/** CSS 2 §9.4.1: stacks the block-level children of one block container. */
class BlockLayout implements Container {
  readonly inner: ConstraintSpace;
  readonly floats: FloatArea;
  readonly lineLeft: number;
  private readonly isRoot: boolean;
  private readonly children: LogicalChild[] = [];
  /** The last edge that is settled, and the margins that follow it. */
  private offset = 0;
  private margins: MarginStrut = NO_MARGINS;
  /** Set for as long as margins adjoin the container's start, whose position already counts them. */
  private leading: Leading | undefined;
  /** The margins after an empty block with clearance do not collapse with the container's end. */
  private endsInClearance = false;
  /** What is empty before the last edge that is settled. */
  private room: number;
  private readsRoom = false;
  private readonly clamp: LineClamp;
  private lineCount = 0;
  /** Where the last line that `line-clamp` allows ends. What comes after it overflows. */
  private clampedSize: number | undefined;
  private firstBaseline: number | undefined;
  private lastBaseline: number | undefined;

  constructor(
    readonly box: Box,
    readonly frame: Frame,
    space: ConstraintSpace,
    private readonly context: LayoutContext,
  ) {
    this.floats = new FloatArea(box, frame, space, context);
    this.inner = this.floats.inner;
    this.lineLeft = this.floats.span.left;
    this.isRoot = !space.flow;
    this.leading = space.flow?.leading;
    this.room = roomBeforeContent(frame, space);
    this.clamp = lineClampOf(box, space);
  }

  run(): Content {
    const { floats } = this;
    for (const child of this.box.children as Box[]) {
      if (isPositionedOutOfFlow(child)) this.addPlaceholder(child);
      else if (isFloating(child)) this.children.push(floats.place(floats.layoutFloat(child), this.nextEdge));
      else if (isFormattingRoot(child, this.frame.mode)) this.addFormattingRoot(child);
      else this.addBlock(child);
    }
    const { children, firstBaseline, lastBaseline } = this;
    const { blockSize, flow } = this.finish();
    return {
      children,
      firstBaseline,
      lastBaseline,
      blockSize,
      flow: flow && this.readsRoom ? { ...flow, readsRoom: true } : flow,
    };
  }

  private get nextEdge(): number {
    return this.offset + collapsedMargin(this.margins);
  }

  /** CSS 2 §10.6.3: the last margins either count towards the block size or collapse with the container's own. */
  private finish(): Pick<Content, 'blockSize' | 'flow'> {
    const { frame, floats, lineCount } = this;
    if (this.clampedSize !== undefined) return floats.finish(this.clampedSize, lineCount);
    if (this.isRoot || frame.inset.blockEnd > 0 || this.endsInClearance) {
      return floats.finish(Math.max(0, this.nextEdge), lineCount);
    }
    const blockSize = Math.max(0, this.offset);
    const adjoins = frame.blockSize === undefined && usedBlockSize(frame, blockSize) === blockSize;
    return floats.finish(blockSize, lineCount, adjoins ? this.margins : NO_MARGINS);
  }

  private addPlaceholder(child: Box): void {
    const { mode, inlineSize } = this.frame;
    const { style } = child;
    const own = { inline: selfAlignmentIn(this.box, style, 'inline'), block: style.alignSelf };
    const alignment = perAxis((axis) => alignmentEdge(own[axis].keyword, { mode, axis }, style));
    this.children.push(placeholderIn(child, mode, { inlineSize, blockOffset: this.nextEdge }, alignment));
  }

  private addFormattingRoot(child: Box): void {
    const { mode } = this.frame;
    const margin = toLogicalEdges(marginOf(child.style, this.inner.percentEdges), mode);
    const hypothetical = this.leading ? 0 : this.offset + collapsedMargin(withMargin(this.margins, margin.blockStart));
    const highest = Math.max(hypothetical, this.floats.clearance(child.style.clear));
    const placed = placeFormattingRoot(child, highest, this, this.context);
    this.add(placed.fragment, placed.inlineOffset, placed.blockOffset);
    this.settle(placed.blockOffset + blockSizeOf(placed.fragment, mode), withMargin(NO_MARGINS, margin.blockEnd));
  }

  /** CSS 2 §8.3.1 and §9.5.2: collapsing margins, and clearance. */
  private addBlock(child: Box): void {
    const { floats, leading } = this;
    const block = sizeBlock(child, this, this.inner, this.context);

    // Margins that adjoin the container's own start margin have moved the container, and do not count again.
    if (leading && leading.child !== child) return void this.layOut(block, 0, ALL_ADJOINING);
    if (leading && !leading.isSeparated) return this.stack(block, 0, leading.inner);

    // 1. The hypothetical position: where its border edge would be had `clear` been `none`. Its start margin
    // collapses with the margins before it, and with those of its first descendants.
    const floatEdge = floats.clearance(child.style.clear);
    const { exclusions, top } = floats;
    const origin = { exclusions, offset: top + this.offset, margins: this.margins, floor: top + floatEdge };
    const adjoining = new LeadingMargins(origin, this.context);
    const inner = adjoining.enter(block);
    const hypothetical = adjoining.position - top;

    // 2. Clearance is introduced if that is not past the floats to be cleared, or if those floats would move with
    // its margin. It puts the border edge level with their bottom outer edge.
    const hasClearance = hypothetical < floatEdge || (leading !== undefined && floatEdge > -Infinity);
    const borderEdge = hasClearance ? floatEdge : hypothetical;

    // 3. A block whose own start and end margins do not adjoin separates the margins around it.
    if (!collapsesThrough(block.frame, inner)) return this.stack(block, borderEdge, inner);

    // 4. Margins collapse through any other. Clearance parts them from the margins before, and from the container's end.
    this.layOut(block, borderEdge, inner);
    if (hasClearance) {
      this.settle(borderEdge - collapsedMargin(adjoining.margins), NO_MARGINS);
      this.endsInClearance = true;
    }
    this.margins = withMargin(joinStruts(this.margins, adjoining.margins), block.frame.margin.blockEnd);
  }

  /** Lays out a block, and goes on from its end border edge. Its end margin adjoins that of its last child. */
  private stack(block: Block, borderEdge: number, inner: Leading | undefined): void {
    const { mode, margin } = block.frame;
    const fragment = this.layOut(block, borderEdge, inner);
    this.settle(
      borderEdge + blockSizeOf(fragment, mode),
      withMargin(fragment.flow?.endMargins ?? NO_MARGINS, margin.blockEnd),
    );
    this.room = fragment.flow?.roomAfter ?? 0;
    this.lineCount += fragment.flow?.lineCount ?? 0;
    if (this.lineCount >= this.clamp.linesLeft) this.clampedSize ??= Math.max(0, this.offset);
  }

  /** The block shares this formatting context: it sees the floats so far, and adds its own. */
  private layOut(
    { box, frame, space, lineLeft }: Block,
    borderEdge: number,
    leading: Leading | undefined,
  ): BoxFragment {
    const { floats } = this;
    const blockOffset = floats.top + borderEdge + frame.inset.blockStart;
    const roomBefore = Math.max(0, this.room + borderEdge - this.offset);
    const flow = {
      frame,
      exclusions: floats.exclusions,
      lineLeft,
      blockOffset,
      roomBefore,
      leading,
      clamp: this.clampFor(box),
    };
    const fragment = this.context.layout(box, { ...space, flow });
    floats.exclusions = fragment.flow?.exclusions ?? floats.exclusions;
    if (fragment.flow?.readsRoom) this.readsRoom = true;
    this.add(fragment, inlineOffsetOf(box, frame, this.box, this.frame), borderEdge);
    return fragment;
  }

  private clampFor(child: Box): LineClamp | undefined {
    const linesLeft = this.clamp.linesLeft - this.lineCount;
    if (linesLeft <= 0 || linesLeft === Infinity) return undefined;
    return { linesLeft, isFollowed: this.clamp.isFollowed || child !== this.box.children.findLast(isInFlow) };
  }

  private settle(offset: number, margins: MarginStrut): void {
    this.offset = offset;
    this.room = 0;
    this.margins = margins;
    this.leading = undefined;
    this.endsInClearance = false;
  }

  private add(fragment: BoxFragment, inlineOffset: number, blockOffset: number): void {
    this.children.push({ fragment, inlineOffset, blockOffset });
    if (fragment.box.style.writingMode !== this.frame.mode.writingMode || this.clampedSize !== undefined) return;
    if (fragment.firstBaseline !== undefined) this.firstBaseline ??= blockOffset + fragment.firstBaseline;
    const last = this.lastBaselineOf(fragment);
    if (last !== undefined) this.lastBaseline = blockOffset + last;
  }

  /** The baseline that a child lends to an inline block around it (CSS 2 §10.8.1). */
  private lastBaselineOf(fragment: BoxFragment): number | undefined {
    const { box } = fragment;
    const { mode } = this.frame;
    if (box.kind === 'table') return undefined;
    if (box.kind === 'flex' || box.kind === 'grid') return fragment.firstBaseline;
    if (box.kind === 'replaced' || !isScrollContainer(box)) return fragment.lastBaseline;
    return blockSizeOf(fragment, mode) + fragment.margin[mode.blockEnd];
  }
}
