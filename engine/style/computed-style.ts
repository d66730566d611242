import { adjust } from './adjust.ts';
import { CustomProperties } from './variables/custom-properties.ts';
import { LONGHAND, LONGHANDS, type ComputedValues } from './table.ts';

/** Values stand in an array, which is quick to copy; each longhand has a getter that reads its place. */
class StyleRecord {
  /** By `Longhand.index`. */
  readonly values: readonly unknown[];
  readonly customProperties: CustomProperties;

  constructor(values: readonly unknown[], customProperties: CustomProperties) {
    this.values = values;
    this.customProperties = customProperties;
  }
}

for (const { key, index } of LONGHANDS) {
  Object.defineProperty(StyleRecord.prototype, key, {
    get(this: StyleRecord): unknown {
      return this.values[index];
    },
  });
}

/** Immutable, and shared between elements that match the same rules. */
export type ComputedStyle = StyleRecord & ComputedValues;
export type Display = ComputedStyle['display'];

export function createStyle(values: readonly unknown[], customProperties: CustomProperties): ComputedStyle {
  return new StyleRecord(values, customProperties) as ComputedStyle;
}

const INITIAL_VALUES = LONGHANDS.map((longhand) => longhand.initial);
const INHERITED_INDICES = LONGHANDS.filter((longhand) => longhand.isInherited).map((longhand) => longhand.index);

export const INITIAL_STYLE: ComputedStyle = createStyle(INITIAL_VALUES, new CustomProperties(new Map()));

/** The values of a child that no declaration applies to. */
export function defaultValues({ values: inherited }: ComputedStyle): unknown[] {
  const values = INITIAL_VALUES.slice();
  for (let i = 0; i < INHERITED_INDICES.length; i++) values[INHERITED_INDICES[i]!] = inherited[INHERITED_INDICES[i]!];
  return values;
}

/** Whether the style's children inherit just what its parent's do. */
export function passesOn({ values, customProperties }: ComputedStyle, parent: ComputedStyle): boolean {
  if (customProperties !== parent.customProperties) return false;
  const inherited = parent.values;
  return INHERITED_INDICES.every((index) => values[index] === inherited[index]);
}

function assign(values: unknown[], changes: Partial<ComputedValues>): unknown[] {
  for (const [key, value] of Object.entries(changes)) values[LONGHAND[key as keyof ComputedValues].index] = value;
  return values;
}

export function withValues(style: ComputedStyle, changes: Partial<ComputedValues>): ComputedStyle {
  return createStyle(assign(style.values.slice(), changes), style.customProperties);
}

/** The style of an anonymous box: inherited where it can be, otherwise initial. */
export function anonymousStyle(parent: ComputedStyle, changes: Partial<ComputedValues>): ComputedStyle {
  const values = assign(defaultValues(parent), changes);
  const style = createStyle(values, parent.customProperties.inheritable);
  adjust(style, values, false);
  return style;
}
