import { blockSum, flowMode, inlineSizeOf, inlineSum, toLogicalEdges, type FlowMode } from '../geometry/logical.ts';
import { addEdges } from '../geometry/rect.ts';
import { clamp } from '../geometry/scalar.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { Box } from './box.ts';
import { borderOf, marginOf, paddingOf, toLayoutUnit, usedLength } from './edges.ts';
import type { Frame, IntrinsicSizes, LayoutContext } from './formatting-context.ts';
import { spaceIn, type ConstraintSpace } from './space.ts';

export type SizeValue = ComputedStyle['width'] | ComputedStyle['maxWidth'];

/** The three sizing properties of one axis. */
export interface AxisStyle {
  readonly size: SizeValue;
  readonly min: SizeValue;
  readonly max: SizeValue;
}

export function axisStyle(style: ComputedStyle, isHorizontal: boolean): AxisStyle {
  if (isHorizontal) return { size: style.width, min: style.minWidth, max: style.maxWidth };
  return { size: style.height, min: style.minHeight, max: style.maxHeight };
}

/** A length or percentage as a content-box size. Nothing for a keyword, or a percentage of an indefinite size. */
export function definiteSize(
  value: SizeValue,
  basis: number | undefined,
  style: ComputedStyle,
  inset: number,
): number | undefined {
  if (typeof value === 'string' || (typeof value !== 'number' && basis === undefined)) return undefined;
  return Math.max(0, usedLength(value, basis ?? 0) - (style.boxSizing === 'border-box' ? inset : 0));
}

/** The preferred aspect ratio, as inline size over block size. */
export function preferredRatio({ style, replaced }: Box, mode: FlowMode): number | undefined {
  const { auto, ratio } = style.aspectRatio;
  const physical = (auto ? replaced?.naturalSize.ratio : undefined) ?? ratio;
  return physical && (mode.isHorizontal ? physical : 1 / physical);
}

/** CSS Sizing §3: the box's edges and its size, as far as they do not depend on laying out its content. */
export function resolveFrame(box: Box, space: ConstraintSpace, context: LayoutContext): Frame {
  const { style } = box;
  const mode = flowMode(style);
  const [physicalBorder, physicalPadding] = [borderOf(style), paddingOf(style, space.percentEdges)];
  const margin = toLogicalEdges(marginOf(style, space.percentEdges), mode);
  const inset = toLogicalEdges(addEdges(physicalBorder, physicalPadding), mode);
  const ratio = preferredRatio(box, mode);

  const block = axisStyle(style, !mode.isHorizontal);
  const resolveBlock = (value: SizeValue): number | undefined =>
    definiteSize(value, space.percentBlock, style, blockSum(inset));
  const minBlockSize = resolveBlock(block.min) ?? 0;
  const maxBlockSize = resolveBlock(block.max) ?? Infinity;
  let blockSize = resolveBlock(block.size);
  if (block.size === 'auto' && space.stretchBlock && space.availableBlock !== undefined) {
    blockSize = space.availableBlock - blockSum(margin) - blockSum(inset);
  }
  blockSize &&= clamp(blockSize, minBlockSize, maxBlockSize);
  if (blockSize === 0) blockSize = minBlockSize;
  if (space.fixedBlock !== undefined) blockSize = Math.max(0, space.fixedBlock - blockSum(inset));

  const inline = axisStyle(style, mode.isHorizontal);
  const room = (space.availableInline ?? inlineSizeOf(context.viewport, mode)) - inlineSum(margin) - inlineSum(inset);
  const resolveInline = (value: SizeValue): number | undefined => {
    if (value === 'stretch') return Math.max(0, room);
    if (value !== 'min-content' && value !== 'max-content' && value !== 'fit-content') {
      return definiteSize(value, space.percentInline, style, inlineSum(inset));
    }
    if (ratio && blockSize !== undefined) return toLayoutUnit(blockSize * ratio);
    const { min, max } = context.contentSizes(box, blockSize);
    return value === 'min-content' ? min : value === 'max-content' ? max : clamp(room, min, max);
  };
  const stretches = space.stretchInline && !(ratio && blockSize !== undefined);
  const inlineSize =
    space.fixedInline === undefined
      ? clamp(
          resolveInline(inline.size) ?? resolveInline(stretches ? 'stretch' : 'fit-content')!,
          resolveInline(inline.min) ?? 0,
          resolveInline(inline.max) ?? Infinity,
        )
      : Math.max(0, space.fixedInline - inlineSum(inset));
  if (ratio) blockSize ??= clamp(toLayoutUnit(inlineSize / ratio), minBlockSize, maxBlockSize);

  return {
    mode,
    margin,
    border: toLogicalEdges(physicalBorder, mode),
    padding: toLogicalEdges(physicalPadding, mode),
    inset,
    inlineSize,
    blockSize,
    definiteBlockSize: space.isFixedBlockIndefinite ? undefined : blockSize,
    minBlockSize,
    maxBlockSize,
  };
}

/** The block size of the content box, once the content's own is known. */
export function usedBlockSize(frame: Frame, contentBlockSize: number): number {
  return frame.blockSize ?? clamp(contentBlockSize, frame.minBlockSize, frame.maxBlockSize);
}

/**
 * CSS Sizing §5.2: the min-content and max-content contribution of a box's margin box, along the inline axis of
 * `space`, which should have no inline size.
 */
export function contributions(box: Box, space: ConstraintSpace, context: LayoutContext): IntrinsicSizes {
  const mode = flowMode(box.style);
  const margins = inlineSum(toLogicalEdges(marginOf(box.style, space.percentEdges), space.mode));
  if (mode.isHorizontal !== space.mode.isHorizontal) {
    const size = inlineSizeOf(context.layout(box, space), space.mode) + margins;
    return { min: size, max: size };
  }
  const within = (availableInline: number): number => {
    const frame = resolveFrame(box, { ...spaceIn(mode, space), availableInline, stretchInline: false }, context);
    return frame.inlineSize + inlineSum(frame.inset) + margins;
  };
  return { min: within(0), max: within(Infinity) };
}
