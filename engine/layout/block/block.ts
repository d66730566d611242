import { blockSizeOf, toLogicalEdges, toPhysicalSize } from '../../geometry/logical.ts';
import { isFloating, isInFlow, isPositionedOutOfFlow, isScrollContainer, type Box } from '../box.ts';
import { marginOf } from '../edges.ts';
import type { Content, FormattingContext, Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import { lineClampOf } from '../inline/line-clamp.ts';
import { createPlaceholder } from '../placement.ts';
import { alignmentEdge } from '../alignment/align.ts';
import { resolveFrame, usedBlockSize } from '../sizing.ts';
import type { ConstraintSpace } from '../space.ts';
import { blockLevelSpace, inlineOffsetOf, lineLeftOf, placeFormattingRoot, type Container } from './block-level.ts';
import { blockContentSizes } from './content-sizes.ts';
import { FloatArea, type Leading, type LineClamp } from './flow.ts';
import { ALL_ADJOINING, collapsesThrough, LeadingMargins } from './leading-margins.ts';
import { collapsedMargin, joinStruts, NO_MARGINS, withMargin, type MarginStrut } from './margin-strut.ts';
import { isFormattingRoot } from './participation.ts';

export const blockContext: FormattingContext = {
  contentSizes: blockContentSizes,
  layout: (box, frame, space, context) => new BlockLayout(box, frame, space, context).run(),
};

/** CSS 2 §9.4.1: stacks the block-level children of one block container. */
class BlockLayout implements Container {
  readonly box: Box;
  readonly frame: Frame;
  readonly inner: ConstraintSpace;
  readonly floats: FloatArea;
  private readonly isRoot: boolean;
  private readonly context: LayoutContext;
  private readonly children: LogicalChild[] = [];
  /** The last edge that is settled, and the margins that follow it. */
  private offset = 0;
  private margins: MarginStrut = NO_MARGINS;
  /** Set for as long as margins adjoin the container's start, whose position already counts them. */
  private leading: Leading | undefined;
  /** The margins after an empty block with clearance do not collapse with the container's end. */
  private endsInClearance = false;
  private readonly clamp: LineClamp;
  private lineCount = 0;
  /** Where the last line that `line-clamp` allows ends. What comes after it overflows. */
  private clampedSize: number | undefined;
  private firstBaseline: number | undefined;
  private lastBaseline: number | undefined;

  constructor(box: Box, frame: Frame, space: ConstraintSpace, context: LayoutContext) {
    this.box = box;
    this.frame = frame;
    this.floats = new FloatArea(box, frame, space, context);
    this.inner = this.floats.inner;
    this.isRoot = !space.flow;
    this.context = context;
    this.leading = space.flow?.leading;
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
    return { children, firstBaseline, lastBaseline, blockSize, flow };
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
    const { alignSelf, justifySelf } = child.style;
    const justify = justifySelf.keyword === 'auto' ? this.box.style.justifyItems : justifySelf;
    const fragment = createPlaceholder(
      child,
      mode,
      toPhysicalSize(inlineSize, 0, mode),
      alignmentEdge(justify.keyword, { mode, axis: 'inline' }, child.style),
      alignmentEdge(alignSelf.keyword, { mode, axis: 'block' }, child.style),
    );
    this.children.push({ fragment, inlineOffset: 0, blockOffset: this.nextEdge });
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

  private addBlock(child: Box): void {
    const { floats, leading, context } = this;
    const space = blockLevelSpace(child, this.box, this.inner);
    const frame = resolveFrame(child, space, context);
    const lineLeft = floats.span.left + lineLeftOf(child, frame, this.box, this.frame);
    const layOut = (blockOffset: number, inner: Leading | undefined): BoxFragment => {
      const top = floats.top + blockOffset + frame.inset.blockStart;
      const flow = {
        frame,
        exclusions: floats.exclusions,
        lineLeft,
        blockOffset: top,
        leading: inner,
        clamp: this.clampFor(child),
      };
      const fragment = context.layout(child, { ...space, flow });
      floats.exclusions = fragment.flow?.exclusions ?? floats.exclusions;
      this.add(fragment, inlineOffsetOf(child, frame, this.box, this.frame), blockOffset);
      return fragment;
    };
    const layOutSolid = (blockOffset: number, inner: Leading | undefined): void => {
      const fragment = layOut(blockOffset, inner);
      const endMargins = withMargin(fragment.flow?.endMargins ?? NO_MARGINS, frame.margin.blockEnd);
      this.settle(blockOffset + blockSizeOf(fragment, frame.mode), endMargins);
      this.lineCount += fragment.flow?.lineCount ?? 0;
      if (this.lineCount >= this.clamp.linesLeft) this.clampedSize ??= Math.max(0, this.offset);
    };

    if (leading && leading.child !== child) return void layOut(0, ALL_ADJOINING);
    if (leading && !leading.isSeparated) return layOutSolid(0, leading.inner);

    // CSS 2 §9.5.2.
    const clearance = floats.clearance(child.style.clear);
    const { exclusions, top } = floats;
    const origin = { exclusions, offset: top + this.offset, margins: this.margins, floor: top + clearance };
    const search = new LeadingMargins(origin, context);
    const inner = search.enter({ box: child, frame, space, lineLeft });
    const hasClearance = search.position - top < clearance || (leading !== undefined && clearance > -Infinity);
    const blockOffset = hasClearance ? clearance : search.position - top;
    if (!collapsesThrough(frame, inner)) return layOutSolid(blockOffset, inner);

    layOut(blockOffset, inner);
    if (hasClearance) {
      this.settle(blockOffset - collapsedMargin(search.margins), NO_MARGINS);
      this.endsInClearance = true;
    }
    this.margins = withMargin(joinStruts(this.margins, search.margins), frame.margin.blockEnd);
  }

  private clampFor(child: Box): LineClamp | undefined {
    const linesLeft = this.clamp.linesLeft - this.lineCount;
    if (linesLeft <= 0 || linesLeft === Infinity) return undefined;
    return { linesLeft, isFollowed: this.clamp.isFollowed || child !== this.box.children.findLast(isInFlow) };
  }

  private settle(offset: number, margins: MarginStrut): void {
    this.offset = offset;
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
    if (box.replaced || !isScrollContainer(box)) return fragment.lastBaseline;
    return blockSizeOf(fragment, mode) + fragment.margin[mode.blockEnd];
  }
}
