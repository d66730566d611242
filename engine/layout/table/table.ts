import { blockSum, inlineSum } from '../../geometry/logical.ts';
import type { TableBox } from '../box.ts';
import {
  moveBaseline,
  type Content,
  type FormattingContext,
  type Frame,
  type LayoutContext,
  type LogicalChild,
} from '../formatting-context.ts';
import { createFragment } from '../layout-box.ts';
import { axisStyle } from '../size-values.ts';
import type { ConstraintSpace } from '../space.ts';
import { layoutCaptions } from './captions.ts';
import { spacingOf } from './column-measures.ts';
import { fixedFrame } from './frames.ts';
import type { ColumnBox } from './grid.ts';
import { extentOf, fitGroups } from './row-heights.ts';
import { layoutRows, measureGroup, type MeasuredGroup, type RowSetting } from './rows.ts';
import { layoutColumns, tableSizes } from './table-sizes.ts';

/** CSS Tables §3, with the choices that Chromium makes where that leaves them open. */
export const tableContext: FormattingContext<TableBox> = {
  contentSizes: (box, _blockSize, context) => tableSizes(box, context),
  layout: layoutTable,
};

function moved(children: readonly LogicalChild[], inline: number, block: number): LogicalChild[] {
  return children.map(({ fragment, inlineOffset, blockOffset }) => ({
    fragment,
    inlineOffset: inlineOffset + inline,
    blockOffset: blockOffset + block,
  }));
}

function layoutTable(box: TableBox, frame: Frame, space: ConstraintSpace, context: LayoutContext): Content {
  const { mode, inset } = frame;
  const model = box.table;
  const { columns, inlineSize } = layoutColumns(box, frame.inlineSize, context);
  const spacing = columns.count > 0 ? spacingOf(box.style) : { inline: 0, block: 0 };
  const wrapperSize = inlineSize + inlineSum(inset);
  const [above, below] = (['top', 'bottom'] as const).map((side) => {
    const captions = model.captions.filter(({ style }) => style.captionSide === side);
    return layoutCaptions(captions, mode, wrapperSize, context);
  }) as [Content, Content];
  const captionsSize = above.blockSize + below.blockSize;

  const hasTableHeight = axisStyle(box.style, !mode.isHorizontal).size !== 'auto';
  const rowSize = Math.max(0, inlineSize - 2 * spacing.inline);
  const setting: RowSetting = {
    mode,
    rowSize,
    hasTableHeight,
    context,
    columns,
    spacing: spacing.block,
    spaces: new Map(),
  };
  const groups = model.groups.map((group) => measureGroup(group, model.rows, setting));
  const filled = groups.filter((group) => group.rows.length > 0);
  const naturalSize = filled.length > 0 ? extentOf(filled, spacing.block) + 2 * spacing.block : 0;

  // A height is only a minimum. One that the parent imposes includes the captions; the table's own does not.
  const isImposed = space.fixedBlock !== undefined || (space.stretchBlock && !hasTableHeight);
  let wanted = frame.blockSize === undefined ? frame.minBlockSize : frame.blockSize - (isImposed ? captionsSize : 0);
  if (context.documentMode === 'quirks' && groups.length === 0) wanted = 0; // Quirks §3.10
  fitGroups(groups, wanted, spacing.block);

  const grid = stackGroups(groups, setting);
  const isShortened = model.rows.some((row) => row.box.style.visibility === 'collapse');
  const gridSize = isShortened ? grid.blockSize : Math.max(grid.blockSize, wanted);
  const columnBoxes = layoutColumnBoxes(model.columnBoxes, 0, Math.max(0, grid.blockSize - 2 * spacing.block), setting);

  return {
    children: [
      ...moved(above.children, -inset.inlineStart, -inset.blockStart),
      ...moved(columnBoxes, spacing.inline, above.blockSize + spacing.block),
      ...moved(grid.children, spacing.inline, above.blockSize),
      ...moved(below.children, -inset.inlineStart, above.blockSize + gridSize + inset.blockEnd),
    ],
    blockSize: naturalSize + captionsSize,
    usedSize: { inlineSize, blockSize: gridSize + captionsSize },
    firstBaseline: moveBaseline(grid.firstBaseline, above.blockSize),
    lastBaseline: moveBaseline(grid.lastBaseline, above.blockSize),
    table: {
      gridBox: {
        inlineOffset: 0,
        blockOffset: above.blockSize,
        inlineSize: wrapperSize,
        blockSize: gridSize + blockSum(inset),
      },
      columnLines: Array.from({ length: columns.count + 1 }, (_, i) => inset.inlineStart + columns.startOf(i)),
      rowLines: grid.rowLines.map((line) => inset.blockStart + above.blockSize + line),
    },
  };
}

/** The row groups, one after the other. A group that shows no row takes no spacing. */
function stackGroups(groups: readonly MeasuredGroup[], setting: RowSetting): Content & { rowLines: number[] } {
  const { mode, rowSize, spacing, context } = setting;
  const children: LogicalChild[] = [];
  const rowLines: number[] = [];
  let firstBaseline: number | undefined;
  let lastBaseline: number | undefined;
  let end = 0;
  let endSpacing = 0;
  for (const group of groups) {
    const content = layoutRows(group, setting);
    const { positions, blockSize } = content;
    const gap = positions.outerSize > 0 ? spacing : 0;
    const blockOffset = end + gap;
    const fragment = createFragment(group.group.box, fixedFrame(mode, rowSize, blockSize), content, context);
    children.push({ fragment, inlineOffset: 0, blockOffset });
    for (let row = 0; row < positions.count; row++) rowLines.push(blockOffset + positions.startOf(row));
    if (content.firstBaseline !== undefined) firstBaseline ??= blockOffset + content.firstBaseline;
    if (content.lastBaseline !== undefined) lastBaseline = blockOffset + content.lastBaseline;
    end = blockOffset + blockSize;
    endSpacing ||= gap;
  }
  rowLines.push(end);
  return { children, blockSize: end + endSpacing, firstBaseline, lastBaseline, rowLines };
}

/** Columns hold nothing, but their backgrounds are positioned in these boxes. Offsets are from column `first`. */
function layoutColumnBoxes(
  columnBoxes: readonly ColumnBox[],
  first: number,
  blockSize: number,
  setting: RowSetting,
): LogicalChild[] {
  const { mode, columns, context } = setting;
  return columnBoxes.map(({ box, start, span, children }) => {
    const frame = fixedFrame(mode, columns.sizeOf(start, span), blockSize);
    const content = { children: layoutColumnBoxes(children, start, blockSize, setting), blockSize };
    const inlineOffset = columns.startOf(start) - columns.startOf(first);
    return { fragment: createFragment(box, frame, content, context), inlineOffset, blockOffset: 0 };
  });
}
