import type { Interval, UprightGlyph } from '../../engine/host/fonts.ts';
import type { ShapedGlyph } from './harfbuzz.ts';

const MOST_MEASUREMENTS = 100_000;
const MOST_FACES = 1024;

const inUse = new Set<Measurements>();
let count = 0;

/** A slice of a string keeps the whole alive, and the whole may be a document. */
export function detached(text: string): string {
  return Buffer.from(text, 'utf16le').toString('utf16le');
}

/** What one face has measured. All faces forget together, once they have too much between them. */
export class Measurements {
  /** By letter spacing, then by word. */
  readonly widths = new Map<number, Map<string, number>>();
  readonly kernings = new Map<number, number>();
  readonly crossings = new Map<string, Interval | undefined>();
  readonly uprights = new Map<string, UprightGlyph>();
  readonly shapings = new Map<string, readonly ShapedGlyph[]>();

  /** What `map`, which is one of the above, has for a text. The first time, it is worked out. */
  recall<T>(map: Map<string, T>, text: string, find: () => T): T {
    if (map.has(text)) return map.get(text)!;
    const value = find();
    this.makeRoom(text.length);
    map.set(detached(text), value);
    return value;
  }

  /** To be called before more is remembered. */
  makeRoom(amount: number = 1): void {
    if ((count += amount) > MOST_MEASUREMENTS || inUse.size > MOST_FACES) {
      for (const known of inUse) for (const map of Object.values(known)) map.clear();
      inUse.clear();
      count = 0;
    }
    inUse.add(this);
  }
}
