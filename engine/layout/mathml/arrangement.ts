import type { Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import type { BoxFragment } from '../fragment.ts';
import type { MathConstants } from './constants.ts';
import type { Operator } from './dictionary.ts';

// In this folder "§" refers to MathML Core.

/** A size, with its height divided at the baseline. */
export interface Extent {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
}

/** A child that has been laid out. Its extent is that of its margin box. */
export interface Part extends Extent {
  readonly fragment: BoxFragment;
}

/** A part at `x` from the inline start, with its baseline `rise` above that of its parent. */
export interface PlacedPart {
  readonly part: Part;
  readonly x: number;
  readonly rise: number;
}

/** The "math content box" of §3.1.2, with what is in it. */
export interface Arrangement extends Extent {
  readonly parts: readonly PlacedPart[];
}

/** What an operator is to cover: a width, or a height. */
export type Stretch = Pick<Extent, 'width'> | Pick<Extent, 'ascent' | 'descent'>;

/** A box while it is being laid out. This is all that an algorithm sees. */
export interface Subject {
  readonly box: Box;
  /** Its in-flow children. */
  readonly items: readonly Box[];
  readonly constants: MathConstants;
  readonly context: LayoutContext;
  /** Set where it is an embellished operator that its parent stretches. */
  readonly stretch: (Stretch & { readonly operator: Operator }) | undefined;
  /** The child that leads to the core operator is stretched along with its parent, unless it is told otherwise. */
  measure(child: Box, stretch?: Subject['stretch']): Part;
  /** An attribute as a length. Nothing where it is absent or invalid. */
  length(name: string, percentBasis?: number): number | undefined;
}

export type Algorithm = (subject: Subject) => Arrangement;

/** The greatest of any number of values; 0 for none. */
export function greatest<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.length === 0 ? 0 : items.reduce((most, item) => Math.max(most, valueOf(item)), -Infinity);
}

/** Just high enough for its parts. */
export function enclose(parts: readonly PlacedPart[], width: number): Arrangement {
  const ascent = greatest(parts, ({ part, rise }) => part.ascent + rise);
  return { parts, width, ascent, descent: greatest(parts, ({ part, rise }) => part.descent - rise) };
}

export function moved(parts: readonly PlacedPart[], x: number, rise: number = 0): PlacedPart[] {
  return parts.map((each) => ({ part: each.part, x: each.x + x, rise: each.rise + rise }));
}

export function centred(part: Part, width: number, rise: number): PlacedPart {
  return { part, x: (width - part.width) / 2, rise };
}
