import type { Host } from '../../host/host.ts';
import type { FlexItem } from './flex-item.ts';

/**
 * `flex-wrap: balance`: the items in `count` lines no longer than `room`, whose lengths have the least sum of squares.
 * Of equally good ways, it takes the one with the most items in the earlier lines. Nothing where only negative
 * margins let them fit.
 */
export function balanceLines(
  items: readonly FlexItem[],
  count: number,
  room: number,
  gap: number,
  host: Host,
): FlexItem[][] | undefined {
  const sizes = items.map(({ hypotheticalSize, main }) => Math.max(0, hypotheticalSize + main.margins));
  // For one line more in each round: the cost of the items from each index on, and where their first line ends.
  let costs = [...sizes.map(() => Infinity), 0];
  const ends: Uint32Array[] = [];
  for (let lines = 1; lines <= count; lines++) {
    const later = costs;
    const best = new Uint32Array(items.length);
    costs = later.map((_, start) => {
      host.checkDeadline();
      let least = Infinity;
      for (let end = start + 1, length = -gap; end <= items.length; end++) {
        length += gap + sizes[end - 1]!;
        if (length > room && end > start + 1) break;
        const cost = Math.min(length, room) ** 2 + later[end]!;
        if (cost <= least) [least, best[start]] = [cost, end];
      }
      return least;
    });
    ends.unshift(best);
  }
  if (costs[0] === Infinity) return undefined;
  let start = 0;
  return ends.map((best) => items.slice(start, (start = best[start]!)));
}
