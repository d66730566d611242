import { toLayoutUnit } from '../edges.ts';
import { shareOut, sumOf } from './share.ts';

/** CSS Tables §3.8: what a cell or a column asks for. Sizes are those of the border box. */
export interface Measure {
  min: number;
  max: number;
  percent: number | undefined;
  /** What the fixed mode adds to a percentage: the borders and padding of a `content-box` cell. */
  percentInset: number;
  /** It has a width that is a length. */
  isConstrained: boolean;
}

const isPercent = (column: Measure): boolean => column.percent !== undefined;
const isFixed = (column: Measure): boolean => column.isConstrained && !isPercent(column);
const isAuto = (column: Measure): boolean => !column.isConstrained && !isPercent(column);

function percentWidth({ min, percent, percentInset }: Measure, target: number): number {
  return Math.max(min, toLayoutUnit((percent! * target) / 100) + percentInset);
}

/**
 * CSS Tables §3.9.3: the widths of columns that share `target`. Columns with a length grow past it only where the
 * target `isBinding`.
 */
export function distributeAuto(columns: readonly Measure[], target: number, isBinding = true): number[] {
  const percentGuess = columns.map((column) => (isPercent(column) ? percentWidth(column, target) : column.min));
  const guesses = [
    columns.map((column) => column.min),
    percentGuess,
    columns.map((column, index) => (isFixed(column) ? column.max : percentGuess[index]!)),
    columns.map((column, index) => (isPercent(column) ? percentGuess[index]! : column.max)),
  ];
  const enough = guesses.findIndex((guess) => sumOf(guess) >= target);
  if (enough === 0) return guesses[0]!;

  const widths = guesses.at(enough > 0 ? enough - 1 : -1)!;
  const indices = [...columns.keys()];
  const excess = target - sumOf(widths);
  const grow = (index: number, share: number): void => {
    widths[index]! += share;
  };
  if (enough > 0) {
    const upper = guesses[enough]!;
    shareOut(excess, indices, (index) => upper[index]! - widths[index]!, grow);
    return widths;
  }
  const candidates = [isAuto, ...(isBinding ? [isFixed] : []), isPercent];
  const takers = candidates.map((test) => indices.filter((index) => test(columns[index]!))).find((all) => all.length);
  shareOut(excess, takers ?? [], (index) => columns[index]!.percent ?? columns[index]!.max, grow);
  return widths;
}

/** CSS Tables §3.9.3.1: in the fixed mode lengths come first, then percentages, and the other columns share the rest. */
export function distributeFixed(columns: readonly Measure[], target: number): number[] {
  const widths = columns.map(() => 0);
  const indicesOf = (test: (column: Measure) => boolean): number[] =>
    [...columns.keys()].filter((index) => test(columns[index]!));
  const wish = (index: number): number => {
    const column = columns[index]!;
    return isPercent(column) ? percentWidth(column, target) : column.max;
  };
  const give = (amount: number, takers: readonly number[], weightOf: (index: number) => number): void =>
    shareOut(amount, takers, weightOf, (index, share) => (widths[index] = share));

  const fixed = indicesOf((column) => isFixed(column) && column.max > 0);
  const percent = indicesOf(isPercent);
  const auto = indicesOf(isAuto);
  const [fixedWish, percentWish] = [sumOf(fixed.map(wish)), sumOf(percent.map(wish))];

  const fixedRoom = Math.max(0, target - percentWish);
  const isScaled = fixedWish > target || (fixedWish < fixedRoom && auto.length === 0);
  give(isScaled ? fixedRoom : fixedWish, fixed, wish);
  const percentRoom = Math.max(0, target - sumOf(widths));
  give(auto.length === 0 ? percentRoom : Math.min(percentRoom, percentWish), percent, wish);
  const hasOnlyZeros = fixed.length + percent.length + auto.length === 0;
  give(target - sumOf(widths), hasOnlyZeros ? [...columns.keys()] : auto, () => 1);
  return widths;
}
