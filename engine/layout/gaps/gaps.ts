import type { Host } from '../../host/host.ts';
import { enforceLimit } from '../../host/limits.ts';
import { otherAxis, perAxis, type Axis, type PerAxis } from '../alignment/axis.ts';

/** A range of offsets along one axis of a container's content box. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

/** The room between two columns or two rows. */
export interface Gap {
  readonly center: number;
  readonly stretches: Stretch[];
}

/** The part of a gap from one crossing gap to the next. */
export interface Stretch extends Interval {
  readonly gap: Gap;
  /** Whether an item spans the gap here. */
  readonly isCovered: boolean;
  /** On how many of its two sides there is an item. */
  readonly neighbours: number;
  before?: Crossing;
  after?: Crossing;
}

/** Where a gap meets one of the other direction. */
export interface Crossing {
  readonly size: number;
  /** Those of the other gap that touch it. */
  readonly stretches: readonly Stretch[];
}

/** In the order in which they take their values. Column gaps divide the inline axis, and row gaps the block axis. */
export type Gaps = PerAxis<readonly Gap[]>;

export function gapBetween(a: Interval, b: Interval): Gap {
  return { center: (a.end + b.start) / 2, stretches: [] };
}

/** A column or a row. One that is joined to the one before it has no gap there, as around a spanner. */
export interface Band extends Interval {
  readonly isJoined?: boolean;
}

/** The gaps of columns and rows that cross, as in a grid. The area of an item is given by their indices. */
export function latticeGaps(bands: PerAxis<readonly Band[]>, areas: readonly PerAxis<Interval>[], host: Host): Gaps {
  const width = bands.inline.length;
  enforceLimit(host.settings.limits, 'nodes', width * bands.block.length);
  // For each cell: whether an item is in it, and whether one reaches into it from the cell before, along each axis.
  const FLAGS = { filled: 1, inline: 2, block: 4 };
  const cells = new Uint8Array(width * bands.block.length);
  for (const { inline, block } of areas) {
    host.checkDeadline();
    for (let row = block.start; row < block.end; row++) {
      for (let column = inline.start; column < inline.end; column++) {
        const spans = (column > inline.start ? FLAGS.inline : 0) | (row > block.start ? FLAGS.block : 0);
        cells[row * width + column]! |= FLAGS.filled | spans;
      }
    }
  }

  const gapBefore = (axis: Axis, index: number): Gap | undefined => {
    if (index === 0 || bands[axis][index]!.isJoined) return undefined;
    const gap = gapBetween(bands[axis][index - 1]!, bands[axis][index]!);
    bands[otherAxis(axis)].forEach(({ start, end }, along) => {
      const cellAt = (across: number): number =>
        cells[axis === 'inline' ? along * width + across : across * width + along]!;
      const neighbours = (cellAt(index - 1) & FLAGS.filled) + (cellAt(index) & FLAGS.filled);
      gap.stretches.push({ start, end, gap, neighbours, isCovered: (cellAt(index) & FLAGS[axis]) !== 0 });
    });
    return gap;
  };
  const gaps = perAxis((axis) => bands[axis].map((_, index) => gapBefore(axis, index)));
  gaps.inline.forEach((columnGap, column) =>
    gaps.block.forEach((rowGap, row) => {
      if (!columnGap || !rowGap) return;
      const down = columnGap.stretches.slice(row - 1, row + 1);
      const across = rowGap.stretches.slice(column - 1, column + 1);
      cross(down[0]!, down[1]!, across);
      cross(across[0]!, across[1]!, down);
    }),
  );
  return perAxis((axis) => gaps[axis].filter((gap) => gap !== undefined));
}

/** Notes that the `stretches` of another gap pass between two stretches. */
export function cross(first: Stretch, second: Stretch, stretches: readonly Stretch[]): void {
  first.after = second.before = { size: second.start - first.end, stretches };
}
