import { INITIAL_STYLE, type ComputedStyle } from '../style/computed-style.ts';
import type { ComputeContext, ValueType } from '../style/property.ts';
import { typedValue } from '../style/variables/registration.ts';
import { serializeTokens, tokenize } from '../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../syntax/units.ts';

/** The computed value of a custom property, with the types that `@property` has registered for it. */
export interface CustomValue {
  readonly text: string | undefined;
  readonly types: readonly ValueType<unknown>[] | undefined;
}

/** The text is computed already, so reading it again depends on nothing. */
const ANY_CONTEXT: ComputeContext = {
  ...DEFAULT_UNIT_CONTEXT,
  inherited: INITIAL_STYLE,
  resolveUrl: String,
  requestImage: String,
};

export function readCustomValue({ customProperties }: ComputedStyle, name: string): CustomValue {
  const tokens = customProperties.get(name);
  return { text: tokens && serializeTokens(tokens), types: customProperties.registry.get(name)?.types };
}

function combine(
  a: CustomValue,
  b: CustomValue,
  operation: (type: ValueType<unknown>, a: unknown, b: unknown) => unknown,
): CustomValue | undefined {
  const [x, y] = [a, b].map(({ text = '', types }) => types && typedValue(tokenize(text), types, ANY_CONTEXT));
  const result = x && x.type === y?.type ? operation(x.type, x.value, y.value) : undefined;
  return result === undefined ? undefined : { text: x!.type.serialize(result), types: a.types };
}

/** CSS Properties and Values §2.5: two values blend where both are of one registered type. */
export const customType: Pick<ValueType<CustomValue>, 'interpolate' | 'add' | 'accumulate'> = {
  interpolate: (from, to, progress, context) =>
    combine(from, to, (type, a, b) => type.interpolate?.(a, b, progress, context)),
  add: (underlying, value, context) => combine(underlying, value, (type, a, b) => type.add?.(a, b, context)),
  accumulate: (underlying, value, context) =>
    combine(underlying, value, (type, a, b) => (type.accumulate ?? type.add)?.(a, b, context)),
};
