import { flowMode, OPPOSITE, type FlowMode } from '../../geometry/logical.ts';
import { clamp } from '../../geometry/scalar.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { isCalcSize } from '../../style/values/calc-size.ts';
import type { Box } from '../box.ts';
import { borderOf, computedMargins, paddingOf, usedLength } from '../edges.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import type { Subgrid } from '../grid/subgrid.ts';
import {
  axisStyle,
  calculatedSize,
  definiteSize,
  isContentBased,
  type AxisStyle,
  type SizeValue,
} from '../size-values.ts';
import { contributions, resolveFrame } from '../sizing.ts';
import { createSpace, spaceIn, type ConstraintSpace } from '../space.ts';
import { isHorizontalAxis, sizeAlong, startSide, type Axis, type PerAxis } from './axis.ts';
import { dependsOnBlockSize, hasRatio, hasRelativeSize, isInlineSizeTransferred } from './definiteness.ts';

/** An item along one axis of its container. */
export interface ItemAxis extends AxisStyle {
  readonly axis: Axis;
  /** Whether this is the item's own inline axis, whose sizes are known without layout. */
  readonly isOwnInline: boolean;
  /** The size of the containing block, where that is definite. */
  readonly available: number | undefined;
  /** Auto margins are 0. */
  readonly marginStart: number;
  readonly marginEnd: number;
  readonly margins: number;
  readonly isStartAuto: boolean;
  readonly isEndAuto: boolean;
  /** Borders and padding on both sides. */
  readonly inset: number;
  readonly insetStart: number;
  /** Whether an automatic size fills the containing block, unless a ratio decides it. */
  fills: boolean;
  /** The size that the container has decided on, once it has. */
  fixed: number | undefined;
}

const UNSIZED = {
  horizontal: { width: 'auto', minWidth: 0, maxWidth: 'none' },
  vertical: { height: 'auto', minHeight: 0, maxHeight: 'none' },
} as const;

/** A flex or grid item in its containing block: what its container may ask of it. Sizes are those of the border box. */
export class Item implements PerAxis<ItemAxis> {
  readonly inline: ItemAxis;
  readonly block: ItemAxis;
  /** Whether the item's children may not resolve percentages against `block.fixed`. */
  isBlockIndefinite = false;
  subgrid: Subgrid | undefined = undefined;
  private measured: BoxFragment | undefined = undefined;

  constructor(
    readonly box: Box,
    /** The container's. */
    readonly mode: FlowMode,
    containingBlock: PerAxis<number | undefined>,
    private readonly context: LayoutContext,
  ) {
    const { style } = box;
    const basis = containingBlock.inline ?? 0;
    const margin = computedMargins(style);
    const border = borderOf(style);
    const padding = paddingOf(style, basis);
    const along = (axis: Axis): ItemAxis => {
      const isHorizontal = isHorizontalAxis(mode, axis);
      const { size, min, max } = axisStyle(style, isHorizontal);
      const start = startSide(mode, axis);
      const end = OPPOSITE[start];
      const before = margin[start];
      const after = margin[end];
      const marginStart = before === 'auto' ? 0 : usedLength(before, basis);
      const marginEnd = after === 'auto' ? 0 : usedLength(after, basis);
      return {
        axis,
        isOwnInline: isHorizontal === flowMode(style).isHorizontal,
        available: containingBlock[axis],
        size,
        min,
        max,
        marginStart,
        marginEnd,
        margins: marginStart + marginEnd,
        isStartAuto: before === 'auto',
        isEndAuto: after === 'auto',
        inset: border[start] + border[end] + padding[start] + padding[end],
        insetStart: border[start] + padding[start],
        fills: false,
        fixed: undefined,
      };
    };
    this.inline = along('inline');
    this.block = along('block');
  }

  get style(): ComputedStyle {
    return this.box.style;
  }

  get hasRatio(): boolean {
    return hasRatio(this.box);
  }

  /** What it does not read is left out, so that more layouts are found in the cache. */
  space(): ConstraintSpace {
    const { inline, block, mode } = this;
    const readsBlock = block.isOwnInline || block.fills || hasRelativeSize(this.style, mode.isHorizontal);
    return createSpace(mode, inline.available, readsBlock ? block.available : undefined, {
      stretchInline: inline.fills,
      stretchBlock: block.fills,
      subgrid: this.subgrid,
      fixedInline: inline.fixed,
      fixedBlock: block.fixed,
      isFixedBlockIndefinite: this.isBlockIndefinite,
    });
  }

  /** Lays it out at the sizes that are fixed so far, unless it has come out at those sizes already. */
  layout(): BoxFragment {
    const { measured, inline, block } = this;
    const isAsMeasured =
      measured !== undefined &&
      this.sizeOf(measured, inline) === (inline.fixed ?? this.sizeOf(measured, inline)) &&
      this.sizeOf(measured, block) === block.fixed &&
      (this.isBlockIndefinite || !dependsOnBlockSize(this.box));
    return isAsMeasured ? measured : (this.measured = this.context.layout(this.box, this.space()));
  }

  /** Takes over what was measured in another containing block, if the difference cannot have mattered. */
  reuse(earlier: Item): void {
    const isSameWidth = earlier.inline.available === this.inline.available;
    if (isSameWidth && !this.block.isOwnInline && !this.hasRatio) this.measured = earlier.measured;
  }

  sizeOf(fragment: BoxFragment, { axis }: ItemAxis): number {
    return sizeAlong(fragment, this.mode, axis);
  }

  /** A length, or a percentage of a definite size. */
  definite(along: ItemAxis, value: SizeValue): number | undefined {
    const { available, inset, margins } = along;
    if (value === 'stretch') return available === undefined ? undefined : Math.max(inset, available - margins);
    const size = isContentBased(value) ? undefined : definiteSize(value, available, this.style, inset);
    return size === undefined ? undefined : size + inset;
  }

  /** Any sizing value. Nothing for `auto`, `none` and a percentage of an indefinite size. */
  resolve(along: ItemAxis, value: SizeValue): number | undefined {
    if (!isContentBased(value)) return this.definite(along, value);
    if (isCalcSize(value)) {
      const automatic = value === along.min ? 'min-content' : 'max-content';
      const size = this.resolve(along, value.basis === 'auto' ? automatic : value.basis)! - along.inset;
      return calculatedSize(value, size, along.available, this.style, along.inset) + along.inset;
    }
    const { min, max } = this.contentSizes(along);
    if (value === 'min-content' || value === 'max-content') return value === 'min-content' ? min : max;
    const limit = definiteSize(value, along.available, this.style, along.inset);
    return clamp(limit === undefined ? (along.available ?? Infinity) - along.margins : limit + along.inset, min, max);
  }

  /** Between its own minimum and maximum. */
  clamp(along: ItemAxis, size: number): number {
    return clamp(size, this.resolve(along, along.min) ?? along.inset, this.resolve(along, along.max) ?? Infinity);
  }

  /** Fixes its size so that its margin box fills `room`, as far as its minimum and maximum allow. */
  stretch(along: ItemAxis, room: number): void {
    along.fixed = this.clamp(along, room - along.margins);
  }

  /** The min-content and max-content size: what its ratio gives, or else its content. */
  contentSizes(along: ItemAxis): IntrinsicSizes {
    return (this.hasRatio ? this.sizesByRatio(along) : undefined) ?? this.intrinsicSizes(along);
  }

  /** The same, from its content alone. */
  intrinsicSizes(along: ItemAxis): IntrinsicSizes {
    const across = along === this.inline ? this.block : this.inline;
    if (along.isOwnInline) {
      const { min, max } = this.context.contentSizes(this.box, this.definiteContentSize(across));
      return { min: min + along.inset, max: max + along.inset };
    }
    // Percentages inside it must not resolve against a size of its own.
    const space = { ...this.spaceWithout(along), isFixedBlockIndefinite: along.size !== 'auto' };
    this.measured = this.context.layout(this.box, space);
    return { min: this.measured.autoBlockSize, max: this.measured.autoBlockSize };
  }

  /** CSS Sizing §5.2: the min-content and max-content contribution of its margin box. */
  contributions(along: ItemAxis): IntrinsicSizes {
    if (along.isOwnInline) return contributions(this.box, spaceIn(flowMode(this.style), this.space()), this.context);
    const size = this.sizeOf(this.layout(), along) + along.margins;
    return { min: size, max: size };
  }

  private spaceWithout({ axis }: ItemAxis): ConstraintSpace {
    return { ...this.space(), [axis === 'inline' ? 'fixedInline' : 'fixedBlock']: undefined };
  }

  /** Its own block size, where its content can tell. */
  private definiteContentSize(ownBlock: ItemAxis): number | undefined {
    const size = ownBlock.fixed ?? this.definite(ownBlock, ownBlock.size);
    if (size === undefined || !isInlineSizeTransferred(this.box)) return undefined;
    const min = this.definite(ownBlock, ownBlock.min) ?? 0;
    return (ownBlock.fixed ?? clamp(size, min, this.definite(ownBlock, ownBlock.max) ?? Infinity)) - ownBlock.inset;
  }

  /** The size that it would take with no sizing properties along this axis. */
  private sizesByRatio(along: ItemAxis): IntrinsicSizes | undefined {
    const style = withValues(this.style, UNSIZED[isHorizontalAxis(this.mode, along.axis) ? 'horizontal' : 'vertical']);
    const box = { ...this.box, style };
    const space = spaceIn(flowMode(style), this.spaceWithout(along));
    if (along.isOwnInline && box.kind !== 'replaced') {
      const { min, max } = contributions(box, space, this.context);
      return { min: min - along.margins, max: max - along.margins };
    }
    const frame = resolveFrame(box, space, this.context);
    const size = along.isOwnInline ? frame.inlineSize : frame.blockSize;
    return size === undefined ? undefined : { min: size + along.inset, max: size + along.inset };
  }
}
