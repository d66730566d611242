/** A map that forgets what was used longest ago, once its values together cost too much. */
export class BoundedCache<K, V> {
  private readonly entries = new Map<K, { value: V; cost: number }>();
  private total = 0;

  constructor(
    private readonly budget: number,
    private readonly onEvict?: (values: V[]) => void,
  ) {}

  get(key: K): V | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** For a key that is not there yet. The newest value always stays, whatever it costs. */
  add(key: K, value: V, cost: number = 1): V {
    if (this.total + cost > this.budget) this.shrinkTo((this.budget * 3) / 4 - cost);
    this.entries.set(key, { value, cost });
    this.total += cost;
    return value;
  }

  /** Many go at once, since letting go may cost as much for one as for all. */
  private shrinkTo(total: number): void {
    const evicted: V[] = [];
    for (const [key, { value, cost }] of this.entries) {
      if (this.total <= total) break;
      this.entries.delete(key);
      this.total -= cost;
      evicted.push(value);
    }
    this.onEvict?.(evicted);
  }
}

/**
 * Values by text, within a budget of characters, for lookups too frequent for `BoundedCache` to reorder its entries at
 * each. They live in two generations: when the young one is full, the old one is dropped.
 */
export class TextCache<T> {
  private young = new Map<string, T>();
  private old = new Map<string, T>();
  private size = 0;

  constructor(private readonly budget: number) {}

  get(text: string, create: (text: string) => T): T {
    const known = this.young.get(text);
    if (known !== undefined) return known;
    if (text.length > this.budget / 2) return create(text);
    // A substring keeps the whole document that it was cut from alive, and a copy does not.
    const key = ` ${text}`.slice(1);
    const value = this.old.get(key) ?? create(key);
    this.size += key.length + 1;
    if (this.size > this.budget / 2) [this.old, this.young, this.size] = [this.young, new Map(), key.length];
    this.young.set(key, value);
    return value;
  }
}

/** Answers that are worked out once. A stage or a result owns it, and they go when their owner does. */
export class Memo {
  private readonly answers = new Map<unknown, Map<unknown, unknown>>();

  remember<T>(question: unknown, subject: unknown, answer: () => T): T {
    let answers = this.answers.get(question);
    if (!answers) this.answers.set(question, (answers = new Map()));
    let known = answers.get(subject) as T;
    if (known === undefined && !answers.has(subject)) answers.set(subject, (known = answer()));
    return known;
  }
}

/** An array that grew by `push` has room for 16 more. One that is kept for each node of a page should not. */
export function trimmed<T>(items: readonly T[]): T[] {
  return items.slice();
}
