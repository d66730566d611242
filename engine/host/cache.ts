/**
 * Values by text, within a budget of characters. Entries live in two generations: when the young one is full, the old
 * one is dropped, so what was used lately stays and no lookup has to reorder anything.
 */
export class TextCache<T> {
  private readonly budget: number;
  private young = new Map<string, T>();
  private old = new Map<string, T>();
  private size = 0;

  constructor(budget: number) {
    this.budget = budget;
  }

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
