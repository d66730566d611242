import { firstIndexWhere } from '../../geometry/search.ts';
import { rangeAt, type Breaks, type Range } from './breaks.ts';

/** Browsers clamp the number of columns too. The last one takes all that is left. */
export const MOST_COLUMNS = 1000;

/** The part of the content that each column of the given block size takes, from an offset on. */
export function fillColumns(breaks: Breaks, total: number, blockSize: number, from: number = 0): Range[] {
  const columns: Range[] = [];
  let nextForced = 0;
  for (let start = from; ;) {
    while ((breaks.forced[nextForced] ?? Infinity) <= start) nextForced++;
    const forced = breaks.forced[nextForced] ?? Infinity;
    let end = Math.min(forced, start + Math.max(1, blockSize));
    const whole = rangeAt(breaks.unbreakable, end);
    if (whole && end < whole.end) end = whole.start > start ? whole.start : whole.end;
    const widows = rangeAt(breaks.widows, end);
    if (widows && end < widows.end && widows.orphansStart >= start) end = widows.start;
    if (end >= total || columns.length === MOST_COLUMNS - 1) return [...columns, { start, end: total }];
    const margin = end === forced ? undefined : rangeAt(breaks.margins, end);
    const isInMargin =
      margin !== undefined && end <= margin.end && !(whole && whole.start < margin.end && whole.end > end);
    columns.push({ start, end });
    start = isInMargin ? margin.end : end;
    if (start >= total) return columns;
  }
}

/** The block size that the columns would have if the content could be cut anywhere. */
function evenSize({ forced }: Breaks, total: number, count: number, from: number): number {
  const runs = [...new Set([...forced.filter((offset) => offset > from), total])]
    .map((end, index, ends) => ({ size: end - (ends[index - 1] ?? from), columns: 1 }))
    .filter(({ size }) => size > 0);
  if (runs.length === 0) return 0;
  const tallest = (): (typeof runs)[number] => runs.reduce((a, b) => (b.size / b.columns > a.size / a.columns ? b : a));
  for (let spare = count - runs.length; spare > 0; spare--) tallest().columns++;
  return tallest().size / tallest().columns;
}

/** CSS Multi-column §7.1: the least block size at which the content fits in `count` columns. */
export function balancedSize(breaks: Breaks, total: number, count: number, from: number = 0): number {
  const allowed = Math.max(count, fillColumns(breaks, total, Infinity, from).length);
  const least = breaks.unbreakable.reduce(
    (tallest, { start, end }) => Math.max(tallest, Math.min(end, total) - Math.max(start, from)),
    evenSize(breaks, total, count, from),
  );

  // The search counts in layout units.
  const high = Math.ceil(total * 64);
  const low = Math.min(high, Math.ceil(least * 64));
  const fits = (step: number): boolean => fillColumns(breaks, total, (low + step) / 64, from).length <= allowed;
  return (low + firstIndexWhere(high - low, fits)) / 64;
}
