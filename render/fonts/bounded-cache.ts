/** A map that forgets what was used longest ago, once its values together cost too much. */
export class BoundedCache<K, V> {
  private readonly entries = new Map<K, { value: V; cost: number }>();
  private readonly budget: number;
  private readonly onEvict: ((value: V) => void) | undefined;
  private total = 0;

  constructor(budget: number, onEvict?: (value: V) => void) {
    this.budget = budget;
    this.onEvict = onEvict;
  }

  get(key: K): V | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** For a key that is not there yet. The newest value always stays, whatever it costs. */
  add(key: K, value: V, cost: number = 1): V {
    for (const [oldKey, old] of this.entries) {
      if (this.total + cost <= this.budget) break;
      this.entries.delete(oldKey);
      this.total -= old.cost;
      this.onEvict?.(old.value);
    }
    this.entries.set(key, { value, cost });
    this.total += cost;
    return value;
  }
}
