import { blockSizeOf, blockSum, toLogicalEdges, type FlowMode } from '../../geometry/logical.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { Box } from '../box.ts';
import type { Content, Frame, LayoutContext, LogicalChild } from '../formatting-context.ts';
import { outerInlineSize, type BoxFragment } from '../fragment.ts';
import { childSpace, type ConstraintSpace } from '../space.ts';
import { contourOf } from './contour.ts';
import { Exclusions, type FloatSide, type LineRange } from './exclusions.ts';
import { NO_MARGINS, type MarginStrut } from './margin-strut.ts';

/**
 * What a block takes over from the formatting context that it is part of. Its parent has looked ahead at the margins
 * that collapse with its start, so its place is known and it is laid out only once.
 */
export interface FlowInput {
  readonly frame: Frame;
  readonly exclusions: Exclusions;
  /** The line-left and block-start edges of its content box, in the formatting context. */
  readonly lineLeft: number;
  readonly blockOffset: number;
  /** The margins and leading just before its border edge, which ruby and emphasis marks may reach into. */
  readonly roomBefore: number;
  /** Set where margins of its children adjoin its start. */
  readonly leading: Leading | undefined;
  /** Set inside a container with `line-clamp`, until its last line is reached. */
  readonly clamp: LineClamp | undefined;
}

export interface LineClamp {
  readonly linesLeft: number;
  /** More content comes after the block, so even its own last line may need the ellipsis. */
  readonly isFollowed: boolean;
}

/** How far the margins that adjoin a block's start reach. */
export interface Leading {
  /** The child at which they end. Margins collapse through all those before it. */
  readonly child: Box | undefined;
  /** Floats push that child down, so its own margin is not one of them. */
  readonly isSeparated: boolean;
  /** The same for that child. */
  readonly inner: Leading | undefined;
}

/** What it hands back. */
export interface FlowOutput {
  readonly exclusions: Exclusions;
  /** The margins of its descendants that adjoin its own end margin. */
  readonly endMargins: MarginStrut;
  /** How many lines it holds that count towards `line-clamp`. */
  readonly lineCount: number;
  /** The leading after its last line, where it holds lines. */
  readonly roomAfter?: number;
  /** Whether it has annotations, and so depends on `roomBefore`. */
  readonly readsRoom?: boolean;
}

function isSameLeading(a: Leading | undefined, b: Leading | undefined): boolean {
  if (!a || !b) return a === b;
  return a.child === b.child && a.isSeparated === b.isSeparated && isSameLeading(a.inner, b.inner);
}

/** Whether a block that gave `output` for `a` gives the same for `b`. Its position matters only where there are floats. */
export function isSameFlow(
  a: FlowInput | undefined,
  b: FlowInput | undefined,
  output: FlowOutput | undefined,
): boolean {
  if (!a || !b) return a === b;
  return (
    a.exclusions === b.exclusions &&
    (!output?.readsRoom || a.roomBefore === b.roomBefore) &&
    (output?.exclusions === Exclusions.NONE || (a.lineLeft === b.lineLeft && a.blockOffset === b.blockOffset)) &&
    a.clamp?.linesLeft === b.clamp?.linesLeft &&
    a.clamp?.isFollowed === b.clamp?.isFollowed &&
    isSameLeading(a.leading, b.leading)
  );
}

/** The room before the start of a block's content: its padding, and what lies before that unless a border is between. */
export function roomBeforeContent({ border, padding }: Frame, { flow }: ConstraintSpace): number {
  return padding.blockStart + (flow && border.blockStart === 0 ? flow.roomBefore : 0);
}

/** What floats leave of the content box, from its inline-start edge. */
export interface Room {
  readonly inlineOffset: number;
  readonly inlineSize: number;
  readonly isNarrowed: boolean;
}

/** A value of `float` or `clear` as a line-relative side, given the containing block's mode. */
export function lineSide<T extends ComputedStyle['clear']>(
  value: T,
  { direction }: FlowMode,
): Exclude<T, 'inline-start' | 'inline-end'> | FloatSide {
  if (value === 'inline-start') return direction === 'ltr' ? 'left' : 'right';
  if (value === 'inline-end') return direction === 'ltr' ? 'right' : 'left';
  return value as Exclude<T, 'inline-start' | 'inline-end'>;
}

/** The floats as one block container sees them while it is laid out. Offsets are from the start of its content box. */
export class FloatArea {
  /** Immutable: keep it and put it back to undo a trial. */
  exclusions: Exclusions;
  /** The content box in the formatting context. */
  readonly span: LineRange;
  readonly top: number;
  private readonly isRoot: boolean;
  /** The space of the content box, which is also that of each float. */
  readonly inner: ConstraintSpace;

  constructor(
    box: Box,
    private readonly frame: Frame,
    space: ConstraintSpace,
    private readonly context: LayoutContext,
  ) {
    const { flow } = space;
    const left = flow?.lineLeft ?? 0;
    this.exclusions = flow?.exclusions ?? Exclusions.NONE;
    this.span = { left, right: left + frame.inlineSize };
    this.top = flow?.blockOffset ?? 0;
    this.isRoot = !flow;
    this.inner = childSpace(box, frame, space, context);
  }

  /** The room for a box that starts at `blockOffset`. */
  roomAt(blockOffset: number, blockSize: number): Room {
    return this.roomIn(this.exclusions.room(this.span, this.top + blockOffset, blockSize));
  }

  lineRoomAt(blockOffset: number, blockSize: number): Room {
    return this.roomIn(this.exclusions.lineRoom(this.span, this.top + blockOffset, blockSize));
  }

  private roomIn({ left, right }: LineRange): Room {
    const { span } = this;
    return {
      inlineOffset: this.frame.mode.direction === 'ltr' ? left - span.left : span.right - right,
      inlineSize: Math.max(0, right - left),
      isNarrowed: left > span.left || right < span.right,
    };
  }

  /** The next offset at which the room may change. Nothing below the last float. */
  nextOffset(blockOffset: number, kind: 'box' | 'line' = 'box'): number | undefined {
    const offset = this.top + blockOffset;
    const next = kind === 'line' ? this.exclusions.nextLineChange(offset) : this.exclusions.nextChange(offset);
    return next === undefined ? undefined : next - this.top;
  }

  /** The offset below the floats that `clear` names; -Infinity where there are none. */
  clearance(clear: ComputedStyle['clear']): number {
    return this.exclusions.bottom(lineSide(clear, this.frame.mode)) - this.top;
  }

  layoutFloat(box: Box): BoxFragment {
    return this.context.layout(box, this.inner);
  }

  /** The inline size of a float's margin box. */
  outerSize(float: BoxFragment): number {
    return outerInlineSize(float, this.frame.mode);
  }

  /** CSS 2 §9.5.1: puts a float as high as it fits, but not above `blockOffset`. */
  place(float: BoxFragment, blockOffset: number): LogicalChild {
    const { exclusions, span } = this;
    const { mode } = this.frame;
    const { style } = float.box;
    const margin = toLogicalEdges(float.margin, mode);
    const outerSize = this.outerSize(float);

    let top = Math.max(this.top + blockOffset, exclusions.lastTop, exclusions.bottom(lineSide(style.clear, mode)));
    let room = exclusions.room(span, top, 0);
    while (room.right - room.left < outerSize && (room.left > span.left || room.right < span.right)) {
      top = exclusions.nextChange(top)!;
      room = exclusions.room(span, top, 0);
    }

    const side = lineSide(style.float, mode) === 'right' ? 'right' : 'left';
    const left = side === 'left' ? room.left : room.right - outerSize;
    const edge = side === 'left' ? room.left + Math.max(0, outerSize) : room.right - Math.max(0, outerSize);
    const bottom = top + Math.max(0, blockSizeOf(float, mode) + blockSum(margin));
    const contour = mode.isHorizontal
      ? contourOf(float, { x: left, y: top }, side === 'left', this.frame.inlineSize)
      : undefined;
    this.exclusions = exclusions.add(side, edge, top, bottom, contour);
    const start = mode.direction === 'ltr' ? left - span.left : span.right - left - outerSize;
    return {
      fragment: float,
      inlineOffset: start + margin.inlineStart,
      blockOffset: top - this.top + margin.blockStart,
    };
  }

  /** The last fields of the content. The root of a formatting context grows to hold its floats (CSS 2 §10.6.7). */
  finish(
    blockSize: number,
    lineCount: number,
    endMargins: MarginStrut = NO_MARGINS,
    roomAfter?: number,
  ): Pick<Content, 'blockSize' | 'flow'> {
    if (this.isRoot) return { blockSize: Math.max(blockSize, this.clearance('both')) };
    return { blockSize, flow: { exclusions: this.exclusions, endMargins, lineCount, roomAfter } };
  }
}
