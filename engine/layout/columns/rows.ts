import { balancedSize, fillColumns, MOST_COLUMNS } from './balance.ts';
import type { Breaks, Range } from './breaks.ts';

/** Columns that stand side by side, and the part of the content in each. */
export interface ColumnSet {
  readonly blockOffset: number;
  readonly blockSize: number;
  readonly ranges: readonly Range[];
}

/** CSS Multi-column 2: rows of one height, into which the columns wrap. */
export class Rows {
  private readonly height: number;
  private readonly pitch: number;

  constructor(height: number, gap: number) {
    this.height = Math.max(1, height);
    this.pitch = this.height + gap;
  }

  /** Whether content at the offset is the first in its row, and so comes after a row gap. */
  startsRow(offset: number): boolean {
    return offset % this.pitch === 0;
  }

  /** The end of the row that content which ends at the offset is in. */
  endOf(offset: number): number {
    return offset <= 0 ? 0 : Math.max(offset, (Math.ceil(offset / this.pitch) - 1) * this.pitch + this.height);
  }

  /** The offset, or the start of the next row where something of this size would not fit. */
  roomFor(offset: number, size: number): number {
    const used = offset % this.pitch;
    return used > 0 && used + size > this.height ? offset - used + this.pitch : offset;
  }

  /** Fills row after row from the offset on. Only the last is balanced. */
  fill(breaks: Breaks, total: number, count: number, offset: number, isBalanced: boolean): ColumnSet[] {
    const sets: ColumnSet[] = [];
    for (let from = 0, blockOffset = offset; ;) {
      const firstBreak = fillColumns(breaks, total, 1, from)[0]!.end;
      blockOffset = this.roomFor(blockOffset, firstBreak - from);
      const room = this.height - (blockOffset % this.pitch);
      const ranges = fillColumns(breaks, total, room, from);
      if (ranges.length <= count || (sets.length + 1) * count >= MOST_COLUMNS) {
        const blockSize = isBalanced ? Math.min(room, balancedSize(breaks, total, count, from)) : room;
        return [...sets, { blockOffset, blockSize, ranges: fillColumns(breaks, total, blockSize, from) }];
      }
      sets.push({ blockOffset, blockSize: room, ranges: ranges.slice(0, count) });
      from = ranges[count]!.start;
      blockOffset += room;
    }
  }
}
