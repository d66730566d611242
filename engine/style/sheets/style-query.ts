import { quantityOf } from '../../syntax/calc.ts';
import { resolveLength } from '../../syntax/length.ts';
import { parseDeclarations } from '../../syntax/rules.ts';
import { parseAll } from '../../syntax/stream.ts';
import { serializeTokens, type Token } from '../../syntax/tokens.ts';
import type { UnitContext } from '../../syntax/units.ts';
import { wideKeywordOf } from '../values/identifiers.ts';
import { parseCondition, type Condition } from './condition.ts';
import { compare, splitRange } from './features.ts';

/** What `style()` asks about, in `@container` and in `if()`. */
export interface StyleSubject {
  readonly units: UnitContext;
  valueOf(name: string): readonly Token[] | undefined;
}

/** `--name` or `--name: value`. */
function parsePlainFeature(tokens: readonly Token[]): Condition<StyleSubject> | undefined {
  const name = tokens[0]?.value;
  const [declaration] = parseDeclarations(tokens);
  if (!name?.startsWith('--') || (!declaration && tokens.length > 1)) return undefined;
  return (subject) => {
    const value = subject.valueOf(name);
    if (declaration && wideKeywordOf(declaration.value) === 'initial') return value === undefined;
    return value !== undefined && (!declaration || serializeTokens(value) === serializeTokens(declaration.value));
  };
}

/** A number with its type. A bare `--name` stands for the property's value. */
function operandOf(tokens: readonly Token[], subject: StyleSubject): { dimension: string; value: number } | undefined {
  const [token, extra] =
    tokens.length === 1 && tokens[0]!.type === 'ident' ? (subject.valueOf(tokens[0]!.value) ?? []) : tokens;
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
