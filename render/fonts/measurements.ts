import type { Interval } from '../../engine/host/fonts.ts';

const MOST_MEASUREMENTS = 100_000;
const MOST_FACES = 1024;

const inUse = new Set<Measurements>();
let count = 0;

/** What one face has measured. All faces forget together, once they have too much between them. */
export class Measurements {
  /** By letter spacing, then by word. */
  readonly widths = new Map<number, Map<string, number>>();
  readonly kernings = new Map<number, number>();
  readonly crossings = new Map<string, Interval | undefined>();

  /** To be called before one more thing is remembered. */
  makeRoom(): void {
    if (++count > MOST_MEASUREMENTS || inUse.size > MOST_FACES) {
      for (const { widths, kernings, crossings } of inUse) for (const map of [widths, kernings, crossings]) map.clear();
      inUse.clear();
      count = 0;
    }
    inUse.add(this);
  }
}
