import { inVisualOrder } from '../../host/bidi.ts';
import { FloatArea, roomBeforeContent, type LineClamp, type Room } from '../block/flow.ts';
import { NO_MARGINS } from '../block/margin-strut.ts';
import type { Box, LinesBox } from '../box.ts';
import type { Content, FormattingContext, Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import { outerInlineSize } from '../fragment.ts';
import { childSpace, type ConstraintSpace } from '../space.ts';
import { AnnotationRoom, isAnnotated } from './annotations.ts';
import { inlineContentSizes } from './content-sizes.ts';
import { edgeSize } from './edges.ts';
import { withEllipsis } from './ellipsis.ts';
import { wraps } from './items.ts';
import { leavesOf, type Leaf } from './leaves.ts';
import { breakLine, indentAfter, TOLERANCE, type Line, type LineConstraints } from './line-breaker.ts';
import { lineClampOf } from './line-clamp.ts';
import { LineFloats } from './line-floats.ts';
import { FragmentBuilder, type LineBox } from './line-fragments.ts';
import { buildLineTree, type InlineNode } from './line-tree.ts';
import { hasCentralBaseline, lineMode } from './orientation.ts';
import { withEmergencyBreaks } from './overflow-wrap.ts';
import { paragraphOf, resumeIn, type Paragraph } from './paragraph.ts';
import { withRubyBreak } from './ruby-column.ts';
import { spanColumn } from './ruby.ts';
import { alignLine } from './text-align.ts';
import { trimTextBox } from './text-box.ts';
import { alignVertically, type LineSetting } from './vertical-align.ts';
import { lineLimitOf, NO_LIMIT } from './wrap-style.ts';

/** CSS 2 §9.4.2: a block container whose content is laid out in lines. */
export const inlineContext: FormattingContext<LinesBox> = {
  contentSizes: inlineContentSizes,
  layout: (box, frame, space, context) =>
    trimTextBox(new InlineLayout(box, frame, space, context).run(), box.style, context.host),
};

class InlineLayout {
  private readonly setting: LineSetting;
  private readonly floats: LineFloats;
  private readonly clamp: LineClamp;
  private readonly roomBefore: number;
  private paragraph: Paragraph;
  /** The next segment, and the line before it. */
  private position = 0;
  private previous: Line | undefined;
  private lineCount = 0;
  private hasSplitWords = false;
  private readonly hasAnnotations: boolean;
  /** Lines are broken as if they had no more room than this. */
  private limitAt = NO_LIMIT;

  constructor(
    private readonly box: LinesBox,
    private readonly frame: Frame,
    space: ConstraintSpace,
    private readonly context: LayoutContext,
  ) {
    this.clamp = lineClampOf(box, space);
    this.roomBefore = roomBeforeContent(frame, space);
    this.floats = new LineFloats(new FloatArea(box, frame, space, context));
    this.paragraph = paragraphOf(box.firstLine ?? box, context);
    this.hasAnnotations = !box.isRubyPart && this.paragraph.items.some(isAnnotated);
    let inner: ConstraintSpace | undefined;
    this.setting = {
      mode: lineMode(frame.mode),
      isCentral: hasCentralBaseline(box.style),
      isQuirky: context.documentMode !== 'no-quirks',
      atomicFragment: (atomic) => context.layout(atomic, (inner ??= childSpace(box, frame, space, context))),
      host: context.host,
    };
  }

  run(): Content {
    const { box, frame, floats } = this;
    this.limitAt = lineLimitOf(this.paragraph, frame.inlineSize, this.atomicSize);
    const builder = new FragmentBuilder(frame, this.setting, floats.placed, this.paragraph.bidi !== undefined);
    const annotations = this.hasAnnotations
      ? new AnnotationRoom(this.paragraph.items, this.roomBefore, frame.mode)
      : undefined;
    const lineLimit = this.clamp.linesLeft;
    const children: LogicalChild[] = [];
    let [offset, blockSize] = [0, 0];
    let firstBaseline: number | undefined;
    let lastBaseline: number | undefined;

    while (this.position < this.paragraph.segments.length) {
      this.context.host.checkDeadline();
      const [line, fitted] = this.fitLine(offset, this.lineCount + 1 === lineLimit);
      const shift = annotations && !fitted.isPhantom ? annotations.shiftFor(builder.build(fitted).fragment) : 0;
      const lineBox = shift === 0 ? fitted : { ...fitted, blockOffset: fitted.blockOffset + shift };
      if (!lineBox.isPhantom) offset = lineBox.blockOffset + lineBox.blockSize;
      floats.finishLine(this.paragraph.segments, line, offset);
      children.push(builder.build(lineBox));
      offset = Math.max(offset, this.clearanceAfter(line));
      if (!lineBox.isPhantom && this.lineCount++ < lineLimit) {
        const { baseline } = lineBox.root;
        lastBaseline =
          lineBox.blockOffset + (frame.mode.writingMode === 'vertical-lr' ? lineBox.blockSize - baseline : baseline);
        firstBaseline ??= lastBaseline;
        blockSize = offset;
      }
      this.position = line.end;
      if (box.firstLine && !this.previous) {
        this.switchTo(paragraphOf(box, this.context));
        this.hasSplitWords = false;
      }
      this.previous = line;
    }
    const { emDescent } = this.paragraph.root.font.metrics;
    const leading =
      annotations?.room ??
      blockSize - (lastBaseline ?? 0) - (this.setting.isCentral ? box.style.fontSize / 2 : Math.ceil(emDescent));
    const roomAfter = leading + frame.padding.blockEnd;
    if (annotations) blockSize += Math.max(0, -roomAfter);
    const finished = floats.area.finish(blockSize, this.lineCount, NO_MARGINS, Math.max(0, roomAfter));
    const flow = annotations && finished.flow ? { ...finished.flow, readsRoom: true } : finished.flow;
    return { children, firstBaseline, lastBaseline, blockSize: finished.blockSize, flow };
  }

  private readonly atomicSize = (atomic: Box): number =>
    outerInlineSize(this.setting.atomicFragment(atomic), this.frame.mode);

  private switchTo(paragraph: Paragraph): void {
    [this.paragraph, this.position] = resumeIn(paragraph, this.paragraph, this.position);
  }

  /** Finds the first place, from `start` down, where floats leave room for the next line (CSS 2 §9.5). */
  private fitLine(start: number, isClamped: boolean): [Line, LineBox] {
    const { floats } = this;
    const { area } = floats;
    floats.placeLeading(this.paragraph.segments, this.position, start);
    if (this.hasAnnotations) this.breakRuby(start);
    let [offset, height] = [start, 0];
    for (;;) {
      // The line's own floats would come down with it, so only earlier ones are worth moving past.
      const next = area.lineRoomAt(offset, height).isNarrowed ? area.nextOffset(offset, 'line') : undefined;
      const line = this.breakLineAt(offset, height);
      const room = area.lineRoomAt(offset, height);
      if (line.overflows && this.splitWords()) continue;
      const below = line.overflows && wraps(this.box.style) ? next : undefined;
      const isFollowed = this.clamp.isFollowed || line.end < this.paragraph.segments.length;
      const lineBox = this.arrange(line, room, offset, isClamped && isFollowed);
      if (below !== undefined && !lineBox.isPhantom) [offset, height] = [below, 0];
      else if (lineBox.blockSize > height && area.lineRoomAt(offset, lineBox.blockSize).inlineSize < room.inlineSize) {
        height = lineBox.blockSize;
      } else return [line, lineBox];
      floats.undoFrom(line.start);
    }
  }

  private constraintsIn(room: Room): LineConstraints {
    const { inlineSize } = this.frame;
    return {
      available: Math.min(room.inlineSize, this.limitAt(this.position)),
      indent: indentAfter(this.previous, this.box, inlineSize),
      tabOrigin: room.inlineOffset,
      percentBasis: inlineSize,
      atomicSize: this.atomicSize,
    };
  }

  /** Not where the paragraph's segments have been counted already, for a first line or for `text-wrap-style`. */
  private breakRuby(offset: number): void {
    const { paragraph, box } = this;
    if (this.limitAt !== NO_LIMIT || (box.firstLine && !this.previous)) return;
    const constraints = this.constraintsIn(this.floats.area.lineRoomAt(offset, 0));
    const line = breakLine(paragraph, this.position, constraints);
    this.paragraph = withRubyBreak(paragraph, line, constraints, this.context) ?? paragraph;
  }

  private breakLineAt(offset: number, height: number): Line {
    const { floats, paragraph } = this;
    let room = floats.area.lineRoomAt(offset, height);
    const line = breakLine(paragraph, this.position, this.constraintsIn(room), (index, used) => {
      floats.meet(paragraph.segments[index]!.item.node as Box, index, room.inlineSize - used, offset);
      room = floats.area.lineRoomAt(offset, height);
      return this.constraintsIn(room).available;
    });
    floats.undoFrom(line.end);
    return line;
  }

  /** Words are split for `overflow-wrap` only once a line has overflowed. Says whether that has changed anything. */
  private splitWords(): boolean {
    const split = this.hasSplitWords ? undefined : withEmergencyBreaks(this.paragraph, 'layout');
    this.hasSplitWords = true;
    if (!split) return false;
    this.floats.undoFrom(0);
    this.switchTo(split);
    return true;
  }

  /** Aligns a line's content along the line and across it. */
  private arrange(line: Line, room: Room, blockOffset: number, isClamped: boolean): LineBox {
    const { paragraph, frame, setting } = this;
    const { style } = this.box;
    const isRtl = (paragraph.bidi?.paragraphLevels[paragraph.segments[line.start]!.start] ?? 0) === 1;
    const logical = leavesOf(paragraph, line, this.atomicSize);
    const indent = indentAfter(this.previous, this.box, frame.inlineSize);
    const inset = indent - line.trim + alignLine(logical, line, room.inlineSize, this.box, isRtl);
    const visual = paragraph.bidi ? inVisualOrder(logical) : logical;
    let root = buildLineTree(visual, paragraph, line, setting.mode, frame.inlineSize);
    if (this.box.isRubyPart) spanColumn(root, inset, room.inlineSize, isRtl);
    const isCutShort =
      style.textOverflow === 'ellipsis' &&
      (style.overflowX !== 'visible' || !this.box.element) &&
      line.width > room.inlineSize + TOLERANCE;
    const bounds = isPhantom(root) ? undefined : alignVertically(root, setting);
    if (bounds && (isClamped || isCutShort)) {
      const shown = withEllipsis(visual, root, room.inlineSize - inset, isRtl);
      const { baseline } = root;
      root = buildLineTree(shown, paragraph, line, setting.mode, frame.inlineSize);
      // What is hidden still counts for the height of the line.
      alignVertically(root, setting, baseline);
    }

    const roomLeft =
      frame.mode.direction === 'ltr' ? room.inlineOffset : frame.inlineSize - room.inlineOffset - room.inlineSize;
    const left = roomLeft + (isRtl ? room.inlineSize - inset - root.size : inset);
    const blockSize = bounds ? Math.max(0, bounds.ascent + bounds.descent) : 0;
    return { root, left, blockOffset, blockSize, isPhantom: !bounds, below: blocksAfterContent(logical) };
  }

  /** A `<br>` may clear floats. */
  private clearanceAfter({ start, end, ending }: Line): number {
    for (let index = end - 1; ending === 'forced' && index >= start; index--) {
      const { node } = this.paragraph.segments[index]!.item;
      if (node.kind === 'line-break') return this.floats.area.clearance(node.style.clear);
    }
    return -Infinity;
  }
}

function takesRoom({ run, item }: Leaf): boolean {
  return run !== undefined || item.kind === 'atomic' || item.kind === 'break';
}

function isPhantom({ edges, children }: InlineNode): boolean {
  return (
    edgeSize(edges, 'inlineStart') === 0 &&
    edgeSize(edges, 'inlineEnd') === 0 &&
    children.every((child) => (child.leaf ? !takesRoom(child.leaf) : isPhantom(child)))
  );
}

function blocksAfterContent(leaves: readonly Leaf[]): Set<Leaf> | undefined {
  let found: Set<Leaf> | undefined;
  let hasContent = false;
  for (const leaf of leaves) {
    if (hasContent && leaf.item.kind === 'absolute' && !leaf.item.node.style.wasInlineLevel) {
      (found ??= new Set()).add(leaf);
    }
    hasContent ||= takesRoom(leaf);
  }
  return found;
}
