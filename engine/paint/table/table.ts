import type { Recorder } from '../../display/recorder.ts';
import { flowMode, toPhysicalRect } from '../../geometry/logical.ts';
import { moveRect, snapRect } from '../../geometry/rect.ts';
import { rectShape } from '../../geometry/shape.ts';
import type { Box, TableBox } from '../../layout/box.ts';
import type { ColumnBox } from '../../layout/table/grid.ts';
import { paddingBoxOf, type SceneBox } from '../../scene/scene.ts';
import { stackingReason } from '../../scene/stacking.ts';
import { hasBackground, paintBackground } from '../box/background.ts';
import { paintDecorations, paintShadowsAndBackground } from '../box/decorations.ts';
import { paintInnerShadows, paintOuterShadows } from '../box/shadows.ts';
import type { PaintContext } from '../context.ts';

export function isPartOfTable({ fragment: { box }, parent }: SceneBox): boolean {
  return box.kind === 'table' || box.kind === 'table-part' || parent?.fragment.box.kind === 'table-part';
}

export function hasCollapsedBorders({ fragment }: SceneBox): boolean {
  return fragment.box.kind === 'table' && fragment.box.table.borders !== undefined;
}

/** CSS 2 §17.5.1: the layers of a table. Tree order paints them from the table up to the cells. */
export function paintTableDecorations(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { box } = node.fragment;
  if (box.kind === 'table') paintTable(node, recorder, context);
  else if (box.kind !== 'table-part') paintCell(node, recorder, context);
  else if (!isColumn(node)) paintRows(node, recorder, context);
}

function isColumn({ style }: SceneBox): boolean {
  return style.display.startsWith('table-column');
}

/** The children of a table and of its parts are all boxes. */
function partsOf(node: SceneBox): readonly SceneBox[] {
  return node.children as readonly SceneBox[];
}

function paintTable(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { fragment, style, rect } = node;
  const gridBox = moveRect(toPhysicalRect(fragment.table!.gridBox, flowMode(style), fragment), rect.x, rect.y);
  const paint = hasCollapsedBorders(node) ? paintShadowsAndBackground : paintDecorations;
  paint({ ...node, rect: gridBox }, recorder, context);
  paintColumns(node, recorder.at(node.inside.space, node.inside.clip).as('background'), context);
}

/** CSS 2 §17.6.1.1: `empty-cells: hide` leaves out a cell's own border and background. */
function isHidden({ style, fragment }: SceneBox): boolean {
  return style.emptyCells === 'hide' && style.borderCollapse === 'separate' && fragment.children.length === 0;
}

function paintCell(cell: SceneBox, recorder: Recorder, context: PaintContext): void {
  if (isHidden(cell)) return;
  if (!hasCollapsedBorders(tableOf(cell))) paintDecorations(cell, recorder, context);
  else if (isOverBorders(cell)) {
    paintOuterShadows(cell, recorder.as('shadow'));
    paintShadowsAndBackground(cell, insideBorders(cell, recorder), context);
  } else paintShadowsAndBackground(cell, recorder, context);
}

function tableOf(part: SceneBox): SceneBox {
  return part.fragment.table ? part : tableOf(part.parent!);
}

/** A part in a layer of its own is painted after the table's collapsed borders, and must not cover them. */
function isOverBorders(part: SceneBox): boolean {
  if (part.fragment.table) return false;
  return part.style.position !== 'static' || stackingReason(part) !== undefined || isOverBorders(part.parent!);
}

function insideBorders(cell: SceneBox, recorder: Recorder): Recorder {
  return recorder.clipped(rectShape(snapRect(paddingBoxOf(cell))));
}

/** Calls `visit` with each cell of a row or a row group, where layout has put it in the part's own space. */
function eachCell(part: SceneBox, x: number, y: number, visit: (cell: SceneBox) => void): void {
  const laidOut = part.fragment.children;
  let index = 0;
  for (const child of partsOf(part)) {
    // A scene may leave out the rows that are out of view.
    while (laidOut[index]!.fragment.kind === 'box' && laidOut[index]!.fragment !== child.fragment) index++;
    const placed = laidOut[index++]!;

    if (child.fragment.box.kind === 'table-part') eachCell(child, x + placed.x, y + placed.y, visit);
    else visit({ ...child, rect: { ...child.rect, x: x + placed.x, y: y + placed.y } });
  }
}

/** A row or a row group has no border of its own, and shows its background only behind its cells. */
function paintRows(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  paintOuterShadows(node, recorder.as('shadow'));
  if (hasBackground(node.style)) {
    const background = recorder.as('background');
    const isClipped = hasCollapsedBorders(tableOf(node)) && isOverBorders(node);
    eachCell(node, node.rect.x, node.rect.y, (cell) => {
      if (cell.style.visibility === 'visible') {
        paintBackground(node, isClipped ? insideBorders(cell, background) : background, context, cell);
      }
    });
  }
  paintInnerShadows(node, recorder.as('shadow'));
}

/** A column or a column group shows its background behind the cells that start in it. */
function paintColumns(table: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { columnBoxes, rows } = (table.fragment.box as TableBox).table;
  const layers: SceneBox[][] = [];
  const collect = (boxes: readonly ColumnBox[], nodes: readonly SceneBox[]): void => {
    for (const [index, { start, span, children }] of boxes.entries()) {
      const node = nodes[index]!;
      const painted = hasBackground(node.style) ? span : 0;
      for (let column = start; column < start + painted; column++) (layers[column] ??= []).push(node);
      collect(children, partsOf(node));
    }
  };
  collect(columnBoxes, partsOf(table).filter(isColumn));
  if (layers.length === 0) return;

  const columnOf = new Map<Box, number>();
  for (const { cells } of rows) for (const { box, column } of cells) columnOf.set(box, column);
  eachCell(table, table.rect.x - table.scroll.x, table.rect.y - table.scroll.y, (cell) => {
    if (cell.style.visibility !== 'visible') return;
    for (const column of layers[columnOf.get(cell.fragment.box) ?? -1] ?? []) {
      paintBackground(column, recorder.for(column.element), context, cell);
    }
  });
}
