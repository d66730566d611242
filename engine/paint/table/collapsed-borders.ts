import type { Recorder } from '../../display/recorder.ts';
import { flowMode, toPhysicalRect, type LogicalRect } from '../../geometry/logical.ts';
import { moveRect, snapRect } from '../../geometry/rect.ts';
import type { TableBox } from '../../layout/box.ts';
import { compareEdges, type CollapsedBorders, type CollapsedEdge } from '../../layout/table/collapsed-borders.ts';
import type { SceneBox } from '../../scene/scene.ts';
import { paintBorderSide } from '../box/border.ts';
import type { PaintContext } from '../context.ts';

type Edge = CollapsedEdge | undefined;

/** The four edges that meet where two grid lines cross, and the one of them that paints the crossing. */
interface Crossing {
  /** The widths of the widest edge along the row and of the widest down the column. */
  readonly rowWidth: number;
  readonly columnWidth: number;
  readonly winner: 'before' | 'after' | 'over' | 'under';
}

function beats(a: Edge, b: Edge): boolean {
  return a !== undefined && (!b || (compareEdges(a, b) || b.order - a.order) > 0);
}

function crossingAt(borders: CollapsedBorders, row: number, column: number): Crossing {
  const [before, after] = [borders.above(row, column - 1), borders.above(row, column)];
  const [over, under] = [borders.before(row - 1, column), borders.before(row, column)];
  const [isBefore, isOver] = [beats(before, after), beats(over, under)];
  const [along, down] = [isBefore ? before : after, isOver ? over : under];
  const inRow = isBefore ? 'before' : 'after';
  const inColumn = isOver ? 'over' : 'under';
  const winner = beats(down, along) ? inColumn : inRow;
  return { rowWidth: along?.width ?? 0, columnWidth: down?.width ?? 0, winner };
}

/** CSS 2 §17.6.2: each edge is centred on its grid line, and the strongest of four takes their crossing. */
export function paintCollapsedBorders(table: SceneBox, outer: Recorder, { scene }: PaintContext): void {
  if (table.style.visibility !== 'visible') return;
  const { fragment, inside, scroll } = table;
  const borders = (fragment.box as TableBox).table.borders!;
  const { rowLines, columnLines } = fragment.table!;
  const mode = flowMode(table.style);
  const recorder = outer.at(inside.space, inside.clip, table.element).as('border');

  const paint = (edge: CollapsedEdge, area: LogicalRect, isAlongRow: boolean): void => {
    if (area.inlineSize <= 0 || area.blockSize <= 0) return;
    const bounds = moveRect(toPhysicalRect(area, mode, fragment), table.rect.x - scroll.x, table.rect.y - scroll.y);
    paintBorderSide(snapRect(bounds), isAlongRow === mode.isHorizontal ? 'top' : 'left', edge, recorder);
  };
  /** How far an edge reaches past the middle of a crossing. */
  const reach = (width: number, wins: boolean): number => (wins ? width : -width) / 2;
  const crossingsOf = (row: number): Crossing[] =>
    Array.from({ length: borders.columnCount + 1 }, (_, column) => crossingAt(borders, row, column));

  let crossings = crossingsOf(0);
  for (const [row, top] of rowLines.entries()) {
    scene.host.checkDeadline();
    const bottom = rowLines[row + 1] ?? top;
    const below = crossingsOf(row + 1);
    for (const [column, here] of crossings.entries()) {
      const left = columnLines[column] ?? columnLines.at(-1)!;
      const right = columnLines[column + 1] ?? left;
      const down = borders.before(row, column);
      if (down && bottom > top) {
        const { rowWidth, winner } = below[column]!;
        const start = top - reach(here.rowWidth, here.winner === 'under');
        const blockSize = bottom + reach(rowWidth, winner === 'over') - start;
        paint(
          down,
          { inlineOffset: left - down.width / 2, inlineSize: down.width, blockOffset: start, blockSize },
          false,
        );
      }
      const along = borders.above(row, column);
      if (along && right > left) {
        const { columnWidth, winner } = crossings[column + 1]!;
        const start = left - reach(here.columnWidth, here.winner === 'after');
        const inlineSize = right + reach(columnWidth, winner === 'before') - start;
        paint(
          along,
          { inlineOffset: start, inlineSize, blockOffset: top - along.width / 2, blockSize: along.width },
          true,
        );
      }
    }
    crossings = below;
  }
}
