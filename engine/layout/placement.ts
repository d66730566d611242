import { blockSizeOf, inlineSizeOf, toPhysicalRect, type FlowMode } from '../geometry/logical.ts';
import type { Point, Size } from '../geometry/rect.ts';
import type { Box } from './box.ts';
import type { Frame, LogicalChild } from './formatting-context.ts';
import type { Fragment, Placed, Placeholder, StaticAlignment } from './fragment.ts';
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

export function createPlaceholder(
  box: Box,
  mode: FlowMode,
  { width, height }: Size = { width: 0, height: 0 },
  inlineAlignment: StaticAlignment = 'start',
  blockAlignment: StaticAlignment = 'start',
): Placeholder {
  return { kind: 'placeholder', box, width, height, mode, inlineAlignment, blockAlignment };
}
