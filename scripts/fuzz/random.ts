/** A seeded generator (Mulberry32), so that any input can be made again from its seed. */
export class Random {
  private state: number;

  constructor(seed: number) {
    // Neighbouring seeds would give the same sequence a few steps apart.
    this.state = Math.imul(seed ^ (seed >>> 15), 0x9e3779b1);
  }

  /** A whole number from 0 up to, but not including, `count`. */
  below(count: number): number {
    let bits = (this.state = (this.state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * count);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** From `least` to `most` results of `create`. */
  several<T>(least: number, most: number, create: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, create);
  }
}
