import {
  blockSizeOf,
  inlineSizeOf,
  toPhysicalRect,
  toPhysicalSize,
  type FlowMode,
  type LogicalRect,
} from '../geometry/logical.ts';
import type { Point, Size } from '../geometry/rect.ts';
import type { PerAxis } from './alignment/axis.ts';
import type { Box } from './box.ts';
import type { Frame, LogicalChild } from './formatting-context.ts';
import type { Fragment, Placed, StaticAlignment } from './fragment.ts';
import { relativeOffsetOf } from './positioned/relative.ts';

export function place<F extends Fragment>(fragment: F, x: number, y: number, relativeOffset?: Point): Placed<F> {
  return { fragment, x: x + (relativeOffset?.x ?? 0), y: y + (relativeOffset?.y ?? 0), relativeOffset };
}

/** From logical to physical, once the parent's size is known. Relative positioning is applied here. */
export function placeChild(child: LogicalChild, frame: Frame, borderBox: Size): Placed {
  const { fragment, containingBlock } = child;
  const { mode, inset } = frame;
  const { x, y } = toPhysicalRect(
    {
      inlineOffset: child.inlineOffset + inset.inlineStart,
      blockOffset: child.blockOffset + inset.blockStart,
      inlineSize: inlineSizeOf(fragment, mode),
      blockSize: blockSizeOf(fragment, mode),
    },
    mode,
    borderBox,
  );
  if (fragment.kind !== 'box') return place(fragment, x, y);
  const inlineBasis = containingBlock?.inlineSize ?? frame.inlineSize;
  const blockBasis = containingBlock?.blockSize ?? frame.definiteBlockSize;
  return place(fragment, x, y, relativeOffsetOf(fragment.box.style, mode, inlineBasis, blockBasis));
}

const AT_START: PerAxis<StaticAlignment> = { inline: 'start', block: 'start' };

/** What an out-of-flow child leaves behind. `area` is its static-position rectangle, by default a point at the start. */
export function placeholderIn(
  box: Box,
  mode: FlowMode,
  { inlineOffset = 0, blockOffset = 0, inlineSize = 0, blockSize = 0 }: Partial<LogicalRect>,
  alignment = AT_START,
): LogicalChild {
  const { width, height } = toPhysicalSize(inlineSize, blockSize, mode);
  return { fragment: { kind: 'placeholder', box, width, height, mode, alignment }, inlineOffset, blockOffset };
}
