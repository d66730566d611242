import {
  blockSum,
  flowMode,
  inlineSizeOf,
  inlineSum,
  type FlowMode,
  type LogicalEdges,
  type LogicalSize,
} from '../geometry/logical.ts';
import { clamp } from '../geometry/scalar.ts';
import { isCalcSize } from '../style/values/calc-size.ts';
import { isAnonymousBlock, isScrollContainer, type Box, type ReplacedBox } from './box.ts';
import { edgesOf } from './edges.ts';
import type { Frame, IntrinsicSizes, LayoutContext } from './formatting-context.ts';
import { fillsViewport } from './quirks.ts';
import { ratioOf, transferLimits, type Ratio, type SizeLimits } from './ratio.ts';
import { DEFAULT_OBJECT_SIZE, naturalSizeOf, replacedSize } from './replaced/replaced.ts';
import {
  axisStyle,
  calculatedSize,
  definiteSize,
  isContentBased,
  type AxisStyle,
  type SizeValue,
} from './size-values.ts';
import type { ConstraintSpace } from './space.ts';

interface BlockSizing extends SizeLimits, Pick<Frame, 'fromContent'> {
  readonly size: number | undefined;
}

/** Resolves the sizing properties of one box in one space. Sizes are those of the content box, in the box's own axes. */
export class Sizer {
  readonly mode: FlowMode;
  readonly margin: LogicalEdges;
  readonly inset: LogicalEdges;
  private readonly border: LogicalEdges;
  private readonly padding: LogicalEdges;
  private readonly inline: AxisStyle;
  private readonly block: AxisStyle;
  private readonly ratio: Ratio | undefined;
  private readonly blockLimits: SizeLimits;
  /** The block size, where it depends on neither the content nor the ratio. */
  private readonly givenBlockSize: number | undefined;

  constructor(
    private readonly box: Box,
    private readonly space: ConstraintSpace,
    private readonly context: LayoutContext,
  ) {
    const { style } = box;
    const mode = flowMode(style);
    const edges = edgesOf(style, space.percentEdges);
    this.mode = mode;
    this.margin = edges.margin;
    this.border = edges.border;
    this.padding = edges.padding;
    this.inset = edges.inset;
    this.inline = axisStyle(style, mode.isHorizontal);
    this.block = axisStyle(style, !mode.isHorizontal);
    this.ratio = ratioOf(box, mode, this.inset);
    const min = this.resolveBlock(this.block.min) ?? 0;
    this.blockLimits = { min, max: Math.max(min, this.resolveBlock(this.block.max) ?? Infinity) };
    this.givenBlockSize = this.resolveGivenBlockSize();
  }

  /** CSS 2 §10.3 and §10.6: the inline size comes first, since the block size may follow from it. */
  frame(): Frame {
    const { box, space, mode, margin, border, padding, inset } = this;
    const replaced =
      box.kind === 'replaced' ? this.replacedSize(box, space.availableInline, space.percentInline) : undefined;
    const inlineSize =
      replaced?.inlineSize ?? this.inlineSize(space.availableInline ?? inlineSizeOf(this.context.viewport, mode));
    const sizing: BlockSizing = replaced
      ? { ...this.blockLimits, size: replaced.blockSize }
      : this.blockSizing(inlineSize);
    const { size: blockSize, min, max, fromContent } = sizing;
    // A size that the parent has fixed overrides the box's own limits.
    const isFixed = space.fixedBlock !== undefined;
    const [minBlockSize, maxBlockSize] = isFixed ? [Math.min(min, blockSize!), Math.max(max, blockSize!)] : [min, max];
    // CSS 2 §9.2.1.1: percentages see through an anonymous block.
    const definite = blockSize ?? (isAnonymousBlock(box) ? space.percentBlock : undefined);
    const definiteBlockSize = space.isFixedBlockIndefinite ? undefined : definite;
    // prettier-ignore
    return {
      mode, margin, border, padding, inset, inlineSize, blockSize, definiteBlockSize, minBlockSize, maxBlockSize,
      fromContent,
    };
  }

  /** CSS Sizing §3.2: how a content-based value follows from the content's block size. Nothing for any other. */
  private blockFromContent(key: keyof AxisStyle): ((contentBlockSize: number) => number) | undefined {
    const value = this.block[key];
    if (!isContentBased(value)) return undefined;
    if (!isCalcSize(value)) return (size) => size;
    const { style } = this.box;
    const [basis, inset] = [this.space.percentBlock, blockSum(this.inset)];
    return (size) => calculatedSize(value, key === 'min' && value.basis === 'auto' ? 0 : size, basis, style, inset);
  }

  /** The limits, where the content's block size is known without layout. */
  private blockLimitsAround(contentBlockSize: number): SizeLimits {
    const min = this.blockFromContent('min')?.(contentBlockSize) ?? this.blockLimits.min;
    return { min, max: Math.max(min, this.blockFromContent('max')?.(contentBlockSize) ?? this.blockLimits.max) };
  }

  /** The block size of a non-replaced box, as far as it is known before its content is laid out. */
  private blockSizing(inlineSize: number): BlockSizing {
    const { box, space, block, givenBlockSize } = this;
    if (space.fixedBlock !== undefined) {
      return { size: givenBlockSize, min: this.blockLimits.min, max: this.blockLimits.max };
    }

    // 1. CSS Sizing 4 §4.2: the size that the ratio transfers stands for that of the content.
    const transferred = this.ratio?.toBlock(inlineSize);
    const limits = transferred === undefined ? this.blockLimits : this.blockLimitsAround(transferred);
    const { max } = limits;
    let { min } = limits;

    // 2. CSS 2 §10.7: a definite preferred size is held between the minimum and the maximum.
    const size = givenBlockSize === undefined ? undefined : clamp(givenBlockSize, min, max);
    if (block.size === 'auto' && fillsViewport(box, this.context)) {
      min = clamp((space.percentBlock ?? 0) - blockSum(this.margin) - blockSum(this.inset), min, max);
    }

    // 3. Without a ratio, content-based values wait for the content.
    if (transferred === undefined) {
      if (!isCalcSize(block.size) && !isContentBased(block.min) && !isContentBased(block.max)) {
        return { size, min, max };
      }
      const fromContent = {
        size: this.blockFromContent('size'),
        min: this.blockFromContent('min'),
        max: this.blockFromContent('max'),
      };
      return { size, min, max, fromContent };
    }
    if (size !== undefined) return { size, min, max };

    // 4. CSS Sizing 4 §4.3: a size that follows the ratio has the content as its automatic minimum.
    const holdsContent = block.min === 'auto' && typeof block.size === 'string' && !isScrollContainer(box);
    const fromContent = holdsContent ? { min: (content: number) => Math.min(content, max) } : undefined;
    return {
      size: clamp(this.blockFromContent('size')?.(transferred) ?? transferred, min, max),
      min,
      max,
      fromContent,
    };
  }

  /** The inline size under a min-content and under a max-content constraint. */
  intrinsicSizes(): IntrinsicSizes {
    const { box } = this;
    if (box.kind !== 'replaced') return { min: this.inlineSize(0), max: this.inlineSize(Infinity) };
    // CSS Sizing §5.2.2: a replaced box with a percentage size can be compressed to nothing.
    const { percentInline } = this.space;
    const max = this.replacedSize(box, undefined, percentInline).inlineSize;
    return { min: Math.min(max, this.replacedSize(box, undefined, percentInline ?? 0).inlineSize), max };
  }

  private resolveBlock(value: SizeValue): number | undefined {
    const { space, inset } = this;
    if (value === 'stretch' && space.availableBlock !== undefined) {
      return Math.max(0, space.availableBlock - blockSum(this.margin) - blockSum(inset));
    }
    return isContentBased(value) ? undefined : definiteSize(value, space.percentBlock, this.box.style, blockSum(inset));
  }

  private resolveGivenBlockSize(): number | undefined {
    const { space, block, blockLimits } = this;
    if (space.fixedBlock !== undefined) return Math.max(0, space.fixedBlock - blockSum(this.inset));
    const followsRatio = this.ratio && (space.stretchInline || this.inline.size !== 'auto');
    const size = this.resolveBlock(
      block.size === 'auto' && space.stretchBlock && !followsRatio ? 'stretch' : block.size,
    );
    return size === undefined ? undefined : clamp(size, blockLimits.min, blockLimits.max);
  }

  private contentSizes(): IntrinsicSizes {
    const { box, ratio, givenBlockSize, blockLimits } = this;
    if (!ratio) return this.context.contentSizes(box, givenBlockSize);
    if (givenBlockSize !== undefined) {
      const size = ratio.toInline(givenBlockSize);
      return { min: size, max: size };
    }
    const { min, max } = this.context.contentSizes(box, undefined);
    const limits = transferLimits(blockLimits, ratio);
    return { min: clamp(min, limits.min, limits.max), max: clamp(max, limits.min, limits.max) };
  }

  /** `room` is what the content box could fill. An infinite one stands for a max-content constraint. */
  private resolveInline(value: SizeValue, room: number, basis: number | undefined): number | undefined {
    if (!isContentBased(value)) {
      if (value !== 'stretch') return definiteSize(value, basis, this.box.style, inlineSum(this.inset));
      return this.space.availableInline === undefined ? undefined : room;
    }
    if (isCalcSize(value)) {
      const fills = this.space.stretchInline && this.space.availableInline !== undefined;
      const size = this.resolveInline(value.basis === 'auto' ? 'fit-content' : value.basis, room, basis)!;
      return calculatedSize(
        value,
        value.basis === 'auto' && fills ? room : size,
        basis,
        this.box.style,
        inlineSum(this.inset),
      );
    }
    const { min, max: contentMax, preferred = contentMax } = this.contentSizes();
    const max = room === Infinity ? contentMax : preferred;
    if (value === 'min-content' || value === 'max-content') return value === 'min-content' ? min : max;
    return clamp(definiteSize(value, basis, this.box.style, inlineSum(this.inset)) ?? room, min, max);
  }

  private minInlineSize(room: number, basis: number | undefined): number {
    const { min } = this.inline;
    if (!isCalcSize(min) || min.basis !== 'auto') return this.resolveInline(min, room, basis ?? 0) ?? 0;
    return calculatedSize(min, 0, basis, this.box.style, inlineSum(this.inset));
  }

  private roomIn(available: number): number {
    return Math.max(0, available - inlineSum(this.margin) - inlineSum(this.inset));
  }

  /** CSS Tables §3.9.1: whatever its sizing properties say, a table is wide enough for its columns. */
  private inlineSize(available: number): number {
    const size = this.preferredInlineSize(available);
    return this.box.kind === 'table' ? Math.max(size, this.context.contentSizes(this.box, undefined).min) : size;
  }

  private preferredInlineSize(available: number): number {
    const { box, space, inline, ratio, givenBlockSize } = this;
    if (space.fixedInline !== undefined) return Math.max(0, space.fixedInline - inlineSum(this.inset));
    const room = this.roomIn(available);
    const basis = space.percentInline;
    const max = this.resolveInline(inline.max, room, basis) ?? Infinity;
    let min = this.minInlineSize(room, basis);
    let size = this.resolveInline(inline.size, room, basis);

    const followsRatio =
      ratio !== undefined && givenBlockSize !== undefined && (size === undefined || isContentBased(inline.size));
    if (size === undefined) {
      const stretches = space.stretchInline && space.availableInline !== undefined && !followsRatio;
      size = stretches ? room : this.resolveInline('fit-content', room, basis)!;
      if (ratio && stretches) {
        const limits = transferLimits(this.blockLimits, ratio);
        size = clamp(size, limits.min, limits.max);
      }
    }
    // CSS Sizing 4 §4.3: a size that comes from the ratio still holds the content.
    if (followsRatio && inline.min === 'auto' && !isScrollContainer(box)) {
      min = Math.min(max, this.context.contentSizes(box, givenBlockSize).min);
    }
    return clamp(size, min, max);
  }

  private replacedSize(box: ReplacedBox, available: number | undefined, basis: number | undefined): LogicalSize {
    const { space, inline, block, ratio } = this;
    const natural = naturalSizeOf(box, this.mode, ratio);
    const room = this.roomIn(available ?? Infinity);
    const resolve = (value: SizeValue): number | undefined => this.resolveInline(value, room, basis);
    const min = this.minInlineSize(room, basis);
    const inlineLimits = { min, max: Math.max(min, resolve(inline.max) ?? Infinity) };
    let inlineSize = resolve(inline.size === 'auto' && space.stretchInline ? 'stretch' : inline.size);
    if (inlineSize !== undefined) inlineSize = clamp(inlineSize, inlineLimits.min, inlineLimits.max);
    if (space.fixedInline !== undefined) inlineSize = Math.max(0, space.fixedInline - inlineSum(this.inset));

    const content = ratio && inlineSize !== undefined ? ratio.toBlock(inlineSize) : (natural?.blockSize ?? 0);
    const blockLimits = this.blockLimitsAround(content);
    let blockSize =
      this.givenBlockSize ?? (isCalcSize(block.size) ? this.blockFromContent('size')!(content) : undefined);
    if (blockSize !== undefined && space.fixedBlock === undefined) {
      blockSize = clamp(blockSize, blockLimits.min, blockLimits.max);
    }
    const fillOfNoRoom = typeof inline.size === 'object' ? DEFAULT_OBJECT_SIZE.width : 0;
    const fill = available === undefined ? fillOfNoRoom : room;
    return replacedSize({ inlineSize, blockSize, inlineLimits, blockLimits, natural, ratio, fill });
  }
}
