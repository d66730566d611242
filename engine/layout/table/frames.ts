import { blockSum, inlineSum, NO_LOGICAL_EDGES, toLogicalEdges, type FlowMode } from '../../geometry/logical.ts';
import { addEdges, NO_EDGES } from '../../geometry/rect.ts';
import type { Frame } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';

const NO_INSETS = { border: NO_EDGES, padding: NO_EDGES };

/** The frame of an internal table box, whose border-box size the table has decided. It has no margins. */
export function fixedFrame(
  mode: FlowMode,
  inlineSize: number,
  blockSize: number,
  { border, padding }: Pick<BoxFragment, 'border' | 'padding'> = NO_INSETS,
): Frame {
  const inset = toLogicalEdges(addEdges(border, padding), mode);
  return {
    mode,
    margin: NO_LOGICAL_EDGES,
    border: toLogicalEdges(border, mode),
    padding: toLogicalEdges(padding, mode),
    inset,
    inlineSize: inlineSize - inlineSum(inset),
    blockSize: blockSize - blockSum(inset),
    definiteBlockSize: undefined,
    minBlockSize: 0,
    maxBlockSize: Infinity,
  };
}
