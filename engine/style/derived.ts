import type { PositionValues } from './anchors/position-values.ts';
import type { SizeKeyword } from './properties/font.ts';
import { LONGHANDS, type ComputedValues } from './table.ts';

/** What the cascade works out besides the properties. No declaration sets these, and no script sees them. */
export interface DerivedValues {
  /** How the font size came about, which decides whether it follows the family. */
  readonly fontSizeOrigin: SizeKeyword | 'relative' | 'absolute';
  /** The product of the zooms of the element and its ancestors. */
  readonly effectiveZoom: number;
  /** In a table cell, a flex container or a grid container, percentage columns do not widen a table. */
  readonly isInTrackLayout: boolean;
  /** Whether `display` was inline-level before blockification, which decides a static position. */
  readonly wasInlineLevel: boolean;
  /** Whether the page, and not the user-agent sheet, has set a property with the trait `ends-native-look`. */
  readonly hasAuthorLook: boolean;
  /** The properties that count as named in `will-change` because they are animated. */
  readonly animatedFeatures: readonly string[];
  /** What each `@position-try` rule among its fallbacks would make of it, by the rule's name. */
  readonly triedValues: Readonly<Record<string, PositionValues>>;
}

const INHERITED = { fontSizeOrigin: 'medium', effectiveZoom: 1, isInTrackLayout: false } as const;
const INITIAL: DerivedValues = {
  ...INHERITED,
  wasInlineLevel: true,
  hasAuthorLook: false,
  animatedFeatures: [],
  triedValues: {},
};

export type StyleValues = ComputedValues & DerivedValues;

/** The places in a computed style: the longhands, then the derived values. */
export const SLOTS: readonly { key: string; index: number; initial: unknown; isInherited: boolean }[] = [
  ...LONGHANDS,
  ...Object.entries(INITIAL).map(([key, initial], i) => ({
    key,
    index: LONGHANDS.length + i,
    initial,
    isInherited: key in INHERITED,
  })),
];

export const INDEX_OF = Object.fromEntries(SLOTS.map(({ key, index }) => [key, index])) as Record<
  keyof StyleValues,
  number
>;
