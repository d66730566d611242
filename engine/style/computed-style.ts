import { adjust } from './adjust.ts';
import { INDEX_OF, SLOTS, type StyleValues } from './derived.ts';
import { CustomProperties } from './variables/custom-properties.ts';

/** Values stand in an array, which is quick to copy; each longhand has a getter that reads its place. */
class StyleRecord {
  private known: Map<unknown, unknown> | undefined;

  constructor(
    /** By `Longhand.index`. */
    readonly values: readonly unknown[],
    readonly customProperties: CustomProperties,
  ) {}

  /** Works out once what follows from the style alone, such as its font or the style of its anonymous boxes. */
  remember<T>(question: unknown, answer: () => T): T {
    const known = (this.known ??= new Map());
    let value = known.get(question) as T | undefined;
    if (value === undefined) known.set(question, (value = answer()));
    return value;
  }
}

for (const { key, index } of SLOTS) {
  Object.defineProperty(StyleRecord.prototype, key, {
    get(this: StyleRecord): unknown {
      return this.values[index];
    },
  });
}

/** Immutable, and shared between elements that match the same rules. */
export type ComputedStyle = StyleRecord & StyleValues;
export type Display = ComputedStyle['display'];

export function createStyle(values: readonly unknown[], customProperties: CustomProperties): ComputedStyle {
  return new StyleRecord(values, customProperties) as ComputedStyle;
}

const INITIAL_VALUES = SLOTS.map((slot) => slot.initial);
const INHERITED_INDICES = SLOTS.filter((slot) => slot.isInherited).map((slot) => slot.index);

export const INITIAL_STYLE: ComputedStyle = createStyle(INITIAL_VALUES, new CustomProperties(new Map()));

/** The values of a child that no declaration applies to. */
export function defaultValues({ values: inherited }: ComputedStyle): unknown[] {
  const values = INITIAL_VALUES.slice();
  for (let i = 0; i < INHERITED_INDICES.length; i++) values[INHERITED_INDICES[i]!] = inherited[INHERITED_INDICES[i]!];
  return values;
}

/** Whether the style's children inherit just what another's do. */
export function passesOn(
  { values, customProperties }: ComputedStyle,
  other: ComputedStyle,
  isSame = Object.is,
): boolean {
  if (customProperties !== other.customProperties) return false;
  const inherited = other.values;
  return INHERITED_INDICES.every(
    (index) => values[index] === inherited[index] || isSame(values[index], inherited[index]),
  );
}

function assign(values: unknown[], changes: Partial<StyleValues>): unknown[] {
  for (const [key, value] of Object.entries(changes)) values[INDEX_OF[key as keyof StyleValues]] = value;
  return values;
}

export function withValues(style: ComputedStyle, changes: Partial<StyleValues>): ComputedStyle {
  return createStyle(assign(style.values.slice(), changes), style.customProperties);
}

/** The style of an anonymous box: inherited where it can be, otherwise initial. */
export function anonymousStyle(parent: ComputedStyle, changes: Partial<StyleValues>): ComputedStyle {
  const values = assign(defaultValues(parent), changes);
  const style = createStyle(values, parent.customProperties.inheritable);
  adjust(style, values, false);
  return style;
}

/** Computed values are plain data, so they are equal where their parts are. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (a instanceof Map || a instanceof Set) return isSameValue([...a], [...(b as Iterable<unknown>)]);
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, value]) => isSameValue(value, Reflect.get(b, key)))
  );
}
