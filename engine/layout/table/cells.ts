import {
  blockSizeOf,
  blockSum,
  flowMode,
  inlineSizeOf,
  toLogicalEdges,
  toLogicalRect,
  type FlowMode,
} from '../../geometry/logical.ts';
import { addEdges } from '../../geometry/rect.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { alignedOffset, alignmentEdge } from '../alignment/align.ts';
import { hasRelativeSize } from '../alignment/definiteness.ts';
import { createBox, isInFlow, type Box, type BoxNode } from '../box.ts';
import { usedLength } from '../edges.ts';
import type { LayoutContext, LogicalChild } from '../formatting-context.ts';
import { inFlowBoxOf, type BoxFragment, type StaticAlignment } from '../fragment.ts';
import { createFragment } from '../layout-box.ts';
import { axisStyle } from '../size-values.ts';
import { createSpace, type ConstraintSpace } from '../space.ts';
import { fixedFrame } from './frames.ts';
import type { Cell } from './grid.ts';
import { lengthOf, percentOf } from './share.ts';

/** What all cells of a table are laid out with. */
export interface CellSetting {
  readonly mode: FlowMode;
  /** The inline size of a row, which percentage padding refers to. */
  readonly rowSize: number;
  readonly hasTableHeight: boolean;
  readonly context: LayoutContext;
  /** The cells of a column share the space of their first layout, by its inline size. */
  readonly spaces: Map<number, ConstraintSpace>;
}

/** A cell after its first layout, at its column's width and its content's height. */
export interface MeasuredCell {
  readonly cell: Cell;
  readonly fragment: BoxFragment;
  /** That of its columns, which in the fixed mode may be less than its borders and padding. */
  readonly inlineSize: number;
  /** What its content needs, and what its `height` asks for, as border-box sizes. */
  readonly contentSize: number;
  readonly specifiedSize: number | undefined;
  readonly percent: number | undefined;
  /** From the content edge to the border edge, at the block end. */
  readonly endInset: number;
  /** Where it takes part in its row's baseline alignment. */
  readonly baseline: number | undefined;
}

/** CSS Box Alignment §5.1.1: `align-content: normal` leaves the choice to `vertical-align`. */
function alignmentOf(style: ComputedStyle): StaticAlignment | 'baseline' {
  const { keyword } = style.alignContent;
  if (keyword.endsWith('baseline')) return 'baseline';
  if (keyword !== 'normal') return alignmentEdge(keyword, { mode: flowMode(style), axis: 'block' });
  if (style.verticalAlign === 'top') return 'start';
  if (style.verticalAlign === 'middle') return 'center';
  return style.verticalAlign === 'bottom' ? 'end' : 'baseline';
}

function cellSpace(
  { mode, rowSize }: CellSetting,
  fixedInline: number,
  fixedBlock: number | undefined,
  isFixedBlockIndefinite: boolean,
): ConstraintSpace {
  return createSpace(mode, rowSize, undefined, { fixedInline, fixedBlock, isFixedBlockIndefinite });
}

/** Whether a percentage in or below the node refers to the height of the cell. */
function needsCellHeight(node: BoxNode, mode: FlowMode): boolean {
  if (node.kind === 'text') return false;
  if (hasRelativeSize(node.style, mode.isHorizontal)) return true;
  const isSeenThrough = node.kind === 'inline' || (node.kind !== 'table' && !node.element);
  return isSeenThrough && node.children.some((child) => needsCellHeight(child, mode));
}

/**
 * CSS Tables §3.10.2: in the first layout a percentage height counts as `auto`, but as 0 on a box that scrolls. An
 * image takes its percentage of the cell's own `height`.
 */
function forFirstLayout(cell: Box, mode: FlowMode): Box {
  const key = mode.isHorizontal ? 'height' : 'width';
  const cellSize = lengthOf(cell.style[key]);
  const children = cell.children.map((child) => {
    const size = child.style[key];
    if (child.kind === 'text' || typeof size !== 'object' || !isInFlow(child)) return child;
    const overflow = mode.isHorizontal ? child.style.overflowY : child.style.overflowX;
    const scrollerBasis = overflow === 'auto' || overflow === 'scroll' ? 0 : undefined;
    const basis = child.kind === 'replaced' ? cellSize : scrollerBasis;
    if (basis === undefined) return child;
    return createBox({ ...child, style: withValues(child.style, { [key]: usedLength(size, basis) }) });
  });
  return children.some((child, index) => child !== cell.children[index]) ? createBox({ ...cell, children }) : cell;
}

export function measureCell(cell: Cell, inlineSize: number, setting: CellSetting): MeasuredCell {
  const { mode, context, spaces } = setting;
  const { style } = cell.box;
  const { size } = axisStyle(style, !mode.isHorizontal);
  const length = lengthOf(size);
  const box = setting.hasTableHeight || length !== undefined ? forFirstLayout(cell.box, mode) : cell.box;
  if (!spaces.has(inlineSize)) spaces.set(inlineSize, cellSpace(setting, inlineSize, undefined, true));
  const fragment = context.layout(box, spaces.get(inlineSize)!);
  const inset = toLogicalEdges(addEdges(fragment.border, fragment.padding), mode);
  const isParallel = flowMode(style).isHorizontal === mode.isHorizontal;
  const contentSize = isParallel ? fragment.autoBlockSize : blockSizeOf(fragment, mode);

  // Quirks §3.14: the height of a cell is that of its border box.
  const isBorderBox = style.boxSizing === 'border-box' || context.documentMode === 'quirks';
  const hasContent = fragment.children.some((child) => child.fragment.kind !== 'placeholder');
  const hasBaseline = isParallel && hasContent && alignmentOf(style) === 'baseline';
  return {
    cell,
    fragment,
    inlineSize,
    contentSize,
    specifiedSize: length === undefined || isBorderBox ? length : length + blockSum(inset),
    percent: percentOf(size),
    endInset: inset.blockEnd,
    baseline: hasBaseline ? (fragment.firstBaseline ?? contentSize - inset.blockEnd) : undefined,
  };
}

/** CSS 2 §17.5.3: gives a cell the height of its rows, and aligns its content in it. */
export function finishCell(
  measured: MeasuredCell,
  blockSize: number,
  rowBaseline: number,
  setting: CellSetting,
): BoxFragment {
  const { mode, context } = setting;
  const { box } = measured.cell;
  const isParallel = flowMode(box.style).isHorizontal === mode.isHorizontal;
  const { inlineSize } = measured;

  const hasGrown = setting.hasTableHeight && blockSize > measured.contentSize;
  const isDefinite = measured.specifiedSize !== undefined || hasGrown;
  const isStale =
    !isParallel ||
    measured.fragment.box !== box ||
    (isDefinite && box.children.some((child) => needsCellHeight(child, mode)));
  const fragment = isStale
    ? context.layout(box, cellSpace(setting, inlineSize, blockSize, isParallel && !isDefinite))
    : measured.fragment;

  const [ownInline, ownBlock] = isParallel ? [inlineSize, blockSize] : [blockSize, inlineSize];
  const free = Math.max(0, ownBlock - fragment.autoBlockSize);
  const alignment = alignmentOf(box.style);
  let shift = alignment === 'baseline' ? 0 : alignedOffset(alignment, free, true);
  if (measured.baseline !== undefined) {
    shift = Math.max(0, rowBaseline - (fragment.firstBaseline ?? fragment.autoBlockSize - measured.endInset));
  }
  const fits = inlineSizeOf(fragment, mode) === inlineSize && blockSizeOf(fragment, mode) === blockSize;
  if (shift === 0 && fits) return fragment;
  return resize(fragment, ownInline, ownBlock, shift, context);
}

/** The same content in a box of another height, moved along the block axis. */
function resize(
  fragment: BoxFragment,
  inlineSize: number,
  blockSize: number,
  shift: number,
  context: LayoutContext,
): BoxFragment {
  const mode = flowMode(fragment.box.style);
  const frame = fixedFrame(mode, inlineSize, blockSize, fragment);
  const children = fragment.children.map((child): LogicalChild => {
    const { inlineOffset, blockOffset } = toLogicalRect(inFlowBoxOf(child), mode, fragment);
    return {
      fragment: child.fragment,
      inlineOffset: inlineOffset - frame.inset.inlineStart,
      blockOffset: blockOffset - frame.inset.blockStart + shift,
    };
  });
  return createFragment(fragment.box, frame, { children, blockSize: frame.blockSize! }, context);
}
