import type { FlowMode } from '../geometry/logical.ts';
import type { Side } from '../geometry/rect.ts';
import type { AlignmentKeyword } from '../style/properties/alignment.ts';
import type { StaticAlignment } from './fragment.ts';

/** How much of the free space goes before a box. */
export const ALIGNMENT_FRACTIONS: Record<StaticAlignment, number> = { start: 0, center: 0.5, end: 1 };

export function isStartSide(side: Side, mode: FlowMode): boolean {
  return side === mode.inlineStart || side === mode.blockStart;
}

/** CSS Box Alignment §4.1, outside flex and grid containers, along the axis of `container` that begins at `start`. */
export function selfAlignmentEdge(
  keyword: AlignmentKeyword,
  start: Side,
  container: FlowMode,
  self: FlowMode,
): StaticAlignment {
  switch (keyword) {
    case 'center':
      return 'center';
    case 'end':
    case 'flex-end':
    case 'last baseline':
      return 'end';
    case 'self-start':
    case 'self-end':
      return isStartSide(start, self) === (keyword === 'self-start') ? 'start' : 'end';
    case 'left':
    case 'right':
      return (container.direction === 'ltr') === (keyword === 'left') ? 'start' : 'end';
    default:
      return 'start';
  }
}
