import { INITIAL_STYLE, type ComputedStyle } from '../style/computed-style.ts';
import type { ComputeContext, ValueType } from '../style/property.ts';
import { typedValue, type Syntax } from '../style/variables/syntax.ts';
import { tokenize, type Token } from '../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../syntax/units.ts';

/** The computed value of a custom property, with the types that `@property` has registered for it. */
export interface CustomValue {
  readonly tokens: readonly Token[] | undefined;
  readonly types: Syntax;
}

/** The tokens are computed already, so reading them depends on nothing. */
const ANY_CONTEXT: ComputeContext = {
  ...DEFAULT_UNIT_CONTEXT,
  inherited: INITIAL_STYLE,
  resolveUrl: String,
  requestImage: String,
};

export function readCustomValue({ customProperties }: ComputedStyle, name: string): CustomValue {
  return { tokens: customProperties.get(name), types: customProperties.registry.get(name)?.types };
}

function combine(
  a: CustomValue,
  b: CustomValue,
  operation: (type: ValueType<unknown>, a: unknown, b: unknown) => unknown,
): CustomValue | undefined {
  const [x, y] = [a, b].map(({ tokens = [], types }) => types && typedValue(tokens, types, ANY_CONTEXT));
  const result = x && x.type === y?.type ? operation(x.type, x.value, y.value) : undefined;
  return result === undefined ? undefined : { tokens: tokenize(x!.type.serialize(result)), types: a.types };
}

/** CSS Properties and Values §2.5: two values blend where both are of one registered type. */
export const customType: Pick<ValueType<CustomValue>, 'interpolate' | 'add' | 'accumulate'> = {
  interpolate: (from, to, progress, context) =>
    combine(from, to, (type, a, b) => type.interpolate?.(a, b, progress, context)),
  add: (underlying, value, context) => combine(underlying, value, (type, a, b) => type.add?.(a, b, context)),
  accumulate: (underlying, value, context) =>
    combine(underlying, value, (type, a, b) => (type.accumulate ?? type.add)?.(a, b, context)),
};
