/** A map that forgets what was used longest ago, once its values together cost too much. */
export class BoundedCache<K, V> {
  private readonly entries = new Map<K, { value: V; cost: number }>();
  private readonly budget: number;
  private readonly onEvict: ((values: V[]) => void) | undefined;
  private total = 0;

  constructor(budget: number, onEvict?: (values: V[]) => void) {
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
