import { firstIndexWhere } from '../../geometry/search.ts';
import type { Host } from '../../host/host.ts';
import type { Span } from './explicit-grid.ts';

/**
 * Where an item asks to be: between given lines, or anywhere with a given span. The names are those of
 * `grid-auto-flow: row`; for `column` the caller swaps the axes.
 */
export interface Request {
  readonly row: Span | number;
  readonly column: Span | number;
}

export interface Cells {
  readonly row: Span;
  readonly column: Span;
}

interface Cursor {
  row: number;
  column: number;
}

/** CSS Grid §5.4: however large their spans, items cannot add more tracks than this, and one each. */
const MOST_IMPLICIT_TRACKS = 100_000;

function lengthOf(span: Span | number): number {
  return typeof span === 'number' ? span : span.end - span.start;
}

/** The occupied cells, as sorted runs in each row, so that a search steps over a whole run at once. */
class Occupancy {
  private readonly rows = new Map<number, Span[]>();

  fill({ row, column }: Cells): void {
    for (let y = row.start; y < row.end; y++) {
      let runs = this.rows.get(y);
      if (!runs) this.rows.set(y, (runs = []));
      const first = firstIndexWhere(runs.length, (i) => runs[i]!.end >= column.start);
      const after = firstIndexWhere(runs.length, (i) => runs[i]!.start > column.end);
      const start = Math.min(column.start, runs[first]?.start ?? Infinity);
      runs.splice(first, after - first, { start, end: Math.max(column.end, runs[after - 1]?.end ?? 0) });
    }
  }

  /** The first column from `column` on at which an item fits, or any column past `lastColumn`. */
  firstFit(row: number, rowSpan: number, column: number, columnSpan: number, lastColumn: number): number {
    for (let y = row; y < row + rowSpan && column <= lastColumn; y++) {
      const runs = this.rows.get(y);
      const run = runs?.[firstIndexWhere(runs.length, (i) => runs[i]!.end > column)];
      if (!run || run.start >= column + columnSpan) continue;
      // Past this run, all the rows have to be tried again.
      column = run.end;
      y = row - 1;
    }
    return column;
  }
}

/** CSS Grid §8.5: the grid item placement algorithm. Lines are those of the implicit grid, so none is negative. */
export function placeItems(
  requests: readonly Request[],
  explicitColumns: number,
  isDense: boolean,
  host: Pick<Host, 'checkDeadline'>,
): Cells[] {
  const occupancy = new Occupancy();
  const placed = new Array<Cells>(requests.length);
  const lastTrack = MOST_IMPLICIT_TRACKS + requests.length;
  let columnCount = explicitColumns;
  const spanAt = (start: number, length: number): Span => ({
    start: Math.min(start, lastTrack),
    end: Math.min(start + length, lastTrack + 1),
  });
  const place = (index: number, row: Span, column: Span): void => {
    host.checkDeadline();
    occupancy.fill((placed[index] = { row, column }));
    columnCount = Math.max(columnCount, column.end);
  };
  // Dense packing need not search from the start each time: no item fits earlier than the last of its shape did.
  const cursors = new Map<string, Cursor>();
  const cursorFor = (key: string): Cursor => cursors.get(key) ?? cursors.set(key, { row: 0, column: 0 }).get(key)!;

  // Step 1: items that are not placed automatically.
  requests.forEach(({ row, column }, i) => {
    if (typeof row !== 'number' && typeof column !== 'number') place(i, row, column);
  });

  // Step 2: items locked to a row.
  requests.forEach(({ row, column }, i) => {
    if (typeof row === 'number' || typeof column !== 'number') return;
    const cursor = cursorFor(isDense ? `row ${row.start} ${row.end} ${column}` : `row ${row.start}`);
    const start = occupancy.firstFit(row.start, lengthOf(row), cursor.column, column, lastTrack);
    cursor.column = start + column;
    place(i, row, spanAt(start, column));
  });

  // Step 3: the columns of the implicit grid.
  for (const { column } of requests) {
    columnCount = Math.max(columnCount, typeof column === 'number' ? column : column.end);
  }

  // Step 4: the remaining items.
  requests.forEach(({ row: rowSpan, column }, i) => {
    if (typeof rowSpan !== 'number') return;
    const columnSpan = lengthOf(column);
    const [first, last] = typeof column === 'number' ? [0, columnCount - columnSpan] : [column.start, column.start];
    const cursor = cursorFor(isDense ? `${rowSpan} ${columnSpan} ${first} ${last}` : '');
    for (; ; cursor.row++, cursor.column = 0) {
      cursor.column = occupancy.firstFit(cursor.row, rowSpan, Math.max(first, cursor.column), columnSpan, last);
      if (cursor.column <= last) break;
    }
    place(i, spanAt(cursor.row, rowSpan), spanAt(cursor.column, columnSpan));
  });
  return placed;
}
