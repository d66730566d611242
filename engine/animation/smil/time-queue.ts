/** Hands out its items soonest first. It is a binary heap: no item is later than the two below it. */
export class TimeQueue<T extends { readonly time: number }> {
  private readonly items: T[] = [];

  /** What never happens is not kept. */
  add(item: T): void {
    if (!Number.isFinite(item.time)) return;
    const { items } = this;
    let index = items.length;
    for (let above = (index - 1) >> 1; index > 0 && items[above]!.time > item.time; above = (index - 1) >> 1) {
      items[index] = items[above]!;
      index = above;
    }
    items[index] = item;
  }

  take(): T | undefined {
    const { items } = this;
    const [first, last] = [items[0], items.pop()];
    if (!last || items.length === 0) return first;
    let index = 0;
    for (let below = 1; below < items.length; below = 2 * index + 1) {
      if (below + 1 < items.length && items[below + 1]!.time < items[below]!.time) below++;
      if (last.time <= items[below]!.time) break;
      items[index] = items[below]!;
      index = below;
    }
    items[index] = last;
    return first;
  }
}
