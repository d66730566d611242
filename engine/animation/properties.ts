import type { FlowMode } from '../geometry/logical.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { NO_SOURCE, type Declaration } from '../style/declarations.ts';
import type { ValueType } from '../style/property.ts';
import { customLonghand, LONGHANDS, type Longhand } from '../style/table.ts';
import { tokenize } from '../syntax/tokens.ts';
import { customType, readCustomValue, type CustomValue } from './custom-values.ts';

/** A property as animations see it: how to read its value, and how to hand one back to the cascade. */
export interface AnimatedProperty {
  readonly name: string;
  readonly type: Pick<ValueType<unknown>, 'interpolate' | 'add' | 'accumulate'>;
  read(style: ComputedStyle): unknown;
  declare(value: unknown): Declaration;
}

/** Tells the cascade that a value is absolute, and so that a font size does not derive from a keyword. */
const ABSOLUTE = tokenize('0px');

function declaration(longhand: Longhand, value: Declaration['value']): Declaration {
  return { longhand, value, tokens: ABSOLUTE, important: false, source: NO_SOURCE, offset: 0 };
}

function fromLonghand(longhand: Longhand): AnimatedProperty {
  return {
    name: longhand.name,
    type: longhand.type,
    read: (style) => style.values[longhand.index],
    declare: (value) => declaration(longhand, () => value),
  };
}

export function customProperty(name: string): AnimatedProperty {
  return {
    name,
    type: customType,
    read: (style) => readCustomValue(style, name),
    declare: ({ tokens }: CustomValue) => declaration(customLonghand(name), tokens ? () => tokens : 'initial'),
  };
}

/** By CSS name. */
export const ANIMATABLE: ReadonlyMap<string, AnimatedProperty> = new Map(
  LONGHANDS.filter(({ traits }) => !traits.includes('not-animatable')).map((longhand) => [
    longhand.name,
    fromLonghand(longhand),
  ]),
);

/** What a longhand animates, if anything. A logical one animates the physical one that it stands for. */
export function animatedProperty(longhand: Longhand, mode: FlowMode): AnimatedProperty | undefined {
  return longhand.isCustom
    ? customProperty(longhand.name)
    : ANIMATABLE.get((longhand.physical?.(mode) ?? longhand).name);
}
