import type { ComputedStyle } from '../style/computed-style.ts';
import type { CssSource, Declaration } from '../style/declarations.ts';
import type { ValueType } from '../style/property.ts';
import { LONGHANDS, type Longhand } from '../style/table.ts';

/** A property as animations see it: how to read its value, and how to hand one back to the cascade. */
export interface AnimatedProperty {
  readonly name: string;
  readonly type: ValueType<unknown>;
  read(style: ComputedStyle): unknown;
  declare(value: unknown): Declaration;
}

const NOT_ANIMATABLE =
  /^(animation-|transition-|(direction|unicode-bidi|writing-mode|text-orientation|will-change|contain)$)/;
const NO_SOURCE: CssSource = { baseUrl: 'about:blank', locate: () => ({}) };

function fromLonghand(longhand: Longhand): AnimatedProperty {
  return {
    name: longhand.name,
    type: longhand.type,
    read: (style) => style.values[longhand.index],
    declare: (value) => ({ longhand, value: () => value, tokens: [], important: false, source: NO_SOURCE, offset: 0 }),
  };
}

/** By CSS name. */
export const ANIMATABLE: ReadonlyMap<string, AnimatedProperty> = new Map(
  LONGHANDS.filter(({ name }) => !NOT_ANIMATABLE.test(name)).map((longhand) => [longhand.name, fromLonghand(longhand)]),
);

/** The properties that a declaration would animate. */
export function propertiesOf(declaration: Declaration): AnimatedProperty[] {
  const property = ANIMATABLE.get(declaration.longhand.name);
  return property ? [property] : [];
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
