import { toLayoutUnit } from '../edges.ts';
import type { SizeValue } from '../size-values.ts';

export function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0);
}

/**
 * Divides a length among tracks in proportion to their weights, or evenly where none has any. Shares lie on the layout
 * grid, and the last track with a weight takes what rounding leaves, so they add up exactly.
 */
export function shareOut<T>(
  amount: number,
  tracks: readonly T[],
  weightOf: (track: T) => number,
  give: (track: T, share: number) => void,
): void {
  if (amount <= 0) return;
  const weights = tracks.map(weightOf);
  const total = sumOf(weights);
  const last = total > 0 ? weights.findLastIndex((weight) => weight > 0) : tracks.length - 1;
  let rest = amount;
  for (let index = 0; index <= last; index++) {
    const share =
      index === last ? rest : toLayoutUnit(total > 0 ? (amount * weights[index]!) / total : amount / tracks.length);
    rest -= share;
    give(tracks[index]!, share);
  }
}

/** Tables take lengths and plain percentages; a mix of the two counts as `auto` (CSS Values §10.9.1). */
export function lengthOf(value: SizeValue): number | undefined {
  return typeof value === 'number' ? toLayoutUnit(value) : undefined;
}

export function percentOf(value: SizeValue): number | undefined {
  return typeof value === 'object' && 'percent' in value && value.px === 0 ? value.percent : undefined;
}
