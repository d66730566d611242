import type { FlowMode } from '../geometry/logical.ts';
import type { FlowInput } from './block/flow.ts';
import type { Box } from './box.ts';
import type { Frame, LayoutContext } from './formatting-context.ts';
import type { Subgrid } from './grid/subgrid.ts';
import { fillsViewport, passesPercentages } from './quirks.ts';

/** All that a parent tells a child. The parent speaks in its own axes, those of `mode`. */
export interface ConstraintSpace {
  readonly mode: FlowMode;
  /** Room for the margin box. Nothing means indefinite. */
  readonly availableInline: number | undefined;
  readonly availableBlock: number | undefined;
  /** What percentage sizes refer to. Nothing means indefinite. */
  readonly percentInline: number | undefined;
  readonly percentBlock: number | undefined;
  /** What percentage margins and padding refer to. */
  readonly percentEdges: number;
  /** Whether an `auto` size fills the available room instead of fitting the content. */
  readonly stretchInline: boolean;
  readonly stretchBlock: boolean;
  /** A border-box size that the parent has decided. It overrides the child's own, with its minimum and maximum. */
  readonly fixedInline: number | undefined;
  readonly fixedBlock: number | undefined;
  /** The child's own children may not resolve percentages against `fixedBlock`. */
  readonly isFixedBlockIndefinite: boolean;
  /** Set for a block that takes part in its parent's block formatting context. */
  readonly flow: FlowInput | undefined;
  /** Set for a grid that adopts its parent's tracks. */
  readonly subgrid: Subgrid | undefined;
}

/** The space inside a containing block of the given size, with any changes. Gives all spaces one shape. */
export function createSpace(
  mode: FlowMode,
  inlineSize: number | undefined,
  blockSize: number | undefined,
  changes?: Partial<ConstraintSpace>,
): ConstraintSpace {
  const space: ConstraintSpace = {
    mode,
    availableInline: inlineSize,
    availableBlock: blockSize,
    percentInline: inlineSize,
    percentBlock: blockSize,
    percentEdges: inlineSize ?? 0,
    stretchInline: false,
    stretchBlock: false,
    fixedInline: undefined,
    fixedBlock: undefined,
    isFixedBlockIndefinite: false,
    flow: undefined,
    subgrid: undefined,
  };
  return changes ? Object.assign(space, changes) : space;
}

/** The space for the children of a block container. */
export function childSpace(box: Box, frame: Frame, space: ConstraintSpace, context: LayoutContext): ConstraintSpace {
  const inner = createSpace(frame.mode, frame.inlineSize, frame.definiteBlockSize);
  if (frame.definiteBlockSize !== undefined) return inner;
  if (!passesPercentages(box, context)) return inner;
  return { ...inner, percentBlock: fillsViewport(box, context) ? frame.minBlockSize : space.percentBlock };
}

/** The same constraints in the axes of `mode`. This is the one place that knows about orthogonal flows. */
export function spaceIn(mode: FlowMode, space: ConstraintSpace): ConstraintSpace {
  if (mode.isHorizontal === space.mode.isHorizontal) return space;
  return createSpace(mode, space.availableBlock, space.availableInline, {
    percentInline: space.percentBlock,
    percentBlock: space.percentInline,
    percentEdges: space.percentEdges,
    stretchInline: space.stretchBlock,
    stretchBlock: space.stretchInline,
    fixedInline: space.fixedBlock,
    fixedBlock: space.fixedInline,
    subgrid: space.subgrid,
  });
}

/** Apart from `flow`. */
export function isSameSpace(a: ConstraintSpace, b: ConstraintSpace): boolean {
  return (
    a.availableInline === b.availableInline &&
    a.availableBlock === b.availableBlock &&
    a.fixedInline === b.fixedInline &&
    a.fixedBlock === b.fixedBlock &&
    a.percentInline === b.percentInline &&
    a.percentBlock === b.percentBlock &&
    a.percentEdges === b.percentEdges &&
    a.stretchInline === b.stretchInline &&
    a.stretchBlock === b.stretchBlock &&
    a.isFixedBlockIndefinite === b.isFixedBlockIndefinite &&
    a.mode === b.mode &&
    a.subgrid?.key === b.subgrid?.key
  );
}
