import { serializeNumber } from './length.ts';
import { isDelim, serializeTokens, splitTokens, type Token } from './tokens.ts';
import { UNITS, type Dimension } from './units.ts';

/** A sum of terms: the coefficient of each unit. A plain number has the unit `''`. */
type Terms = ReadonlyMap<string, number>;

const CANONICAL_UNITS: Record<Dimension, string> = {
  number: '',
  length: 'px',
  angle: 'deg',
  time: 'ms',
  resolution: 'dppx',
};

/** The specified value of a valid numeric token or keyword, in canonical form. A bare zero takes `unit`. */
export function serializeSpecifiedNumeric(token: Token, unit: string = ''): string {
  if (token.type === 'ident') return token.keyword;
  if (token.type !== 'function') {
    return serializeNumber(token.number) + (token.type === 'number' ? unit : token.keyword);
  }
  const terms = simplify(token);
  return terms ? `calc(${serializeTerms(terms)})` : serializeCalculation(token);
}

/** CSS Values §10.13: the number, the percentage, then the units in alphabetical order. */
function serializeTerms(terms: Terms): string {
  const text = [...terms.keys()].sort().map((unit, index) => {
    const value = terms.get(unit)!;
    return index === 0
      ? serializeNumber(value) + unit
      : `${value < 0 ? '-' : '+'} ${serializeNumber(Math.abs(value))}${unit}`;
  });
  return text.join(' ');
}

/** A function that cannot be worked out before its units are known. Only its arguments are simplified. */
function serializeCalculation({ keyword, children }: Token): string {
  const operands = splitTokens(children).map((operand) => {
    const terms = simplifySum(operand);
    return terms ? serializeTerms(terms) : serializeTokens(operand);
  });
  return `${keyword}(${operands.join(', ')})`;
}

/** CSS Values §10.10.1. Nothing where the result is no plain sum. */
function simplify(token: Token): Terms | undefined {
  const { type, keyword, number, children } = token;
  if (type === '(' || (type === 'function' && keyword.endsWith('calc'))) return simplifySum(children);
  if (type === 'function') return simplifyComparison(token);
  if (type === 'ident') return undefined;
  const unit = UNITS.get(keyword);
  return new Map([
    typeof unit?.size === 'number' ? [CANONICAL_UNITS[unit.dimension], number * unit.size] : [keyword, number],
  ]);
}

function simplifyComparison({ keyword, children }: Token): Terms | undefined {
  const operands = splitTokens(children).map(simplifySum);
  const unit = Object.values(CANONICAL_UNITS).find((name) =>
    operands.every((terms) => terms?.size === 1 && terms.has(name)),
  );
  if (unit === undefined) return undefined;
  const values = operands.map((terms) => terms!.get(unit)!);
  if (keyword === 'clamp') return new Map([[unit, Math.max(values[0]!, Math.min(values[1]!, values[2]!))]]);
  return keyword === 'min' || keyword === 'max'
    ? new Map([[unit, values.reduce((a, b) => Math[keyword](a, b))]])
    : undefined;
}

function simplifySum(tokens: readonly Token[]): Terms | undefined {
  const sum = new Map<string, number>();
  // Operands and operators alternate. Each product is a factor times the one operand that may have units.
  let factor = 1;
  let product: Terms | undefined;
  for (let index = 0; index < tokens.length; index += 2) {
    const operand = simplify(tokens[index]!);
    const isDivisor = isDelim(tokens[index - 1], '/');
    if (operand?.has('')) factor *= operand.get('')! ** (isDivisor ? -1 : 1);
    else if (!operand || product || isDivisor) return undefined;
    else product = operand;
    const operator = tokens[index + 1];
    if (isDelim(operator, '*') || isDelim(operator, '/')) continue;
    for (const [unit, value] of product ?? [['', 1] as const]) sum.set(unit, (sum.get(unit) ?? 0) + value * factor);
    [factor, product] = [isDelim(operator, '-') ? -1 : 1, undefined];
  }
  return [...sum.values()].every(Number.isFinite) ? sum : undefined;
}
