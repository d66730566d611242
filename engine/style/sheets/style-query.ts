import { quantityOf } from '../../syntax/calc.ts';
import { resolveLength } from '../../syntax/length.ts';
import { parseDeclarations } from '../../syntax/rules.ts';
import { parseAll } from '../../syntax/stream.ts';
import { serializeTokens, type Token } from '../../syntax/tokens.ts';
import type { ComputeContext } from '../property.ts';
import { wideKeywordOf } from '../values/identifiers.ts';
import type { Registry } from '../variables/registration.ts';
import { typedValue } from '../variables/syntax.ts';
import { parseCondition, type Condition } from './condition.ts';
import { compare, splitRange } from './features.ts';

/** What `style()` asks about, in `@container` and in `if()`. */
export interface StyleSubject {
  readonly units: ComputeContext;
  readonly registry: Registry;
  valueOf(name: string): readonly Token[] | undefined;
  /** Replaces each `var()` in a value of the query. */
  substitute(tokens: readonly Token[]): readonly Token[] | undefined;
}

/** The values of a registered property are compared as computed values, so that `red` is `#f00`. */
function comparable(name: string, tokens: readonly Token[] | undefined, subject: StyleSubject): string | undefined {
  const types = subject.registry.get(name)?.types;
  const typed = tokens && types && typedValue(tokens, types, subject.units);
  return typed ? typed.type.serialize(typed.value) : tokens && serializeTokens(tokens);
}

/** `--name` or `--name: value`. */
function parsePlainFeature(tokens: readonly Token[]): Condition<StyleSubject> | undefined {
  const name = tokens[0]?.value;
  const [declaration] = parseDeclarations(tokens);
  if (!name?.startsWith('--') || (!declaration && tokens.length > 1)) return undefined;
  return (subject) => {
    const value = comparable(name, subject.valueOf(name), subject);
    const isInitial = value === comparable(name, subject.registry.get(name)?.initial, subject);
    if (!declaration) return !isInitial;
    if (wideKeywordOf(declaration.value) === 'initial') return isInitial;
    return value !== undefined && value === comparable(name, subject.substitute(declaration.value), subject);
  };
}

/** A number with its type. A bare `--name` stands for the property's value. */
function operandOf(tokens: readonly Token[], subject: StyleSubject): { dimension: string; value: number } | undefined {
  const [token, extra] =
    (tokens.length === 1 && tokens[0]!.type === 'ident'
      ? subject.valueOf(tokens[0]!.value)
      : subject.substitute(tokens)) ?? [];
  const quantity = token && !extra ? quantityOf(token) : undefined;
  return quantity && { dimension: quantity.dimension, value: resolveLength(quantity.compute(subject.units), 100) };
}

/** Such as `--count > 3` or `0px < --gap <= 2em`. */
function parseRangeFeature(tokens: readonly Token[]): Condition<StyleSubject> | undefined {
  const { parts, comparisons } = splitRange(tokens);
  if (comparisons.length === 0 || comparisons.length > 2) return undefined;
  return (subject) =>
    comparisons.every((comparison, i) => {
      const [a, b] = [operandOf(parts[i]!, subject), operandOf(parts[i + 1]!, subject)];
      if (!a || !b) return false;
      const isComparable =
        a.dimension === b.dimension || [a, b].some((each) => each.dimension === 'number' && each.value === 0);
      return isComparable && compare(a.value, comparison, b.value);
    });
}

function parseStyleFeature({ children }: Token): Condition<StyleSubject> | undefined {
  return parsePlainFeature(children) ?? parseRangeFeature(children);
}

/** CSS Conditional 5: the `style()` function, on custom properties. */
export function parseStyleQuery(call: Token): Condition<StyleSubject> | undefined {
  return parseStyleFeature(call) ?? parseAll(call.children, (stream) => parseCondition(stream, parseStyleFeature));
}
