import { blockSum, inlineSum, type FlowMode, type LogicalEdges } from '../geometry/logical.ts';
import type { Box } from './box.ts';
import { isContained } from './containment.ts';
import { toLayoutUnit } from './edges.ts';
import { shownSizeOf } from './replaced/view-box.ts';

/** The minimum and maximum of a size. The maximum is never the smaller. */
export interface SizeLimits {
  readonly min: number;
  readonly max: number;
}

/** Carries a content-box size from one axis to the other. */
export interface Ratio {
  toInline(blockSize: number): number;
  toBlock(inlineSize: number): number;
}

/** The preferred aspect ratio (CSS Sizing 4 §4.1), as inline size over block size. */
export function preferredRatio(box: Box, mode: FlowMode): number | undefined {
  const { auto, ratio } = box.style.aspectRatio;
  const natural =
    auto && box.kind === 'replaced' && !isContained(box, 'inline-size') ? shownSizeOf(box).ratio : undefined;
  const physical = natural || ratio;
  if (!physical || physical === Infinity || box.style.display === 'table-cell') return undefined;
  return mode.isHorizontal ? physical : 1 / physical;
}

/** A bare `<ratio>` is that of the box which `box-sizing` names; with `auto` it is always that of the content box. */
export function ratioOf(box: Box, mode: FlowMode, inset: LogicalEdges): Ratio | undefined {
  const ratio = preferredRatio(box, mode);
  if (ratio === undefined) return undefined;
  const isOuter = !box.style.aspectRatio.auto && box.style.boxSizing === 'border-box';
  const [inline, block] = isOuter ? [inlineSum(inset), blockSum(inset)] : [0, 0];
  return {
    toInline: (size) => Math.max(0, toLayoutUnit((size + block) * ratio) - inline),
    toBlock: (size) => Math.max(0, toLayoutUnit((size + inline) / ratio) - block),
  };
}

/** CSS Sizing 4 §4.4: the limits that those of the block size put on the inline size. */
export function transferLimits({ min, max }: SizeLimits, ratio: Ratio): SizeLimits {
  return { min: ratio.toInline(min), max: max === Infinity ? max : ratio.toInline(max) };
}
