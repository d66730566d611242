import { clamp } from '../geometry/scalar.ts';
import { percentage, resolveLength, scaleLength, sumOfLengths, type LengthPercentage } from './length.ts';
import { OPERATORS, ROUNDING_STRATEGIES, type Operator } from './maths.ts';
import { parseAll, TokenStream } from './stream.ts';
import { splitTokens, type Token } from './tokens.ts';
import { UNITS, type Dimension, type Specified } from './units.ts';

/** A numeric value with its type (CSS Values §10.9), in the canonical unit of that type. */
export interface Quantity {
  /** `'percentage'` where it holds nothing but percentages. */
  readonly dimension: Dimension | 'percentage';
  readonly hasPercentage: boolean;
  readonly compute: Specified<LengthPercentage>;
}

/** What a calculation may hold in one place only. */
export interface Variables {
  /** A keyword that stands for a number, such as a channel of a relative colour. */
  get(keyword: string): Specified<number> | undefined;
  /** A value that only layout knows, such as `anchor()`. */
  parse?(token: Token): Quantity | undefined;
}

const DEGREES = 180 / Math.PI;
const CONSTANTS = new Map(
  Object.entries({ e: Math.E, pi: Math.PI, infinity: Infinity, '-infinity': -Infinity, nan: NaN }),
);

/** The functions that need their operands as plain numbers: what they take, how many, and what they give. */
interface NumericFunction {
  readonly takes: 'number' | 'angle' | 'any';
  readonly counts: readonly number[];
  readonly gives: 'number' | 'angle';
  evaluate(this: void, a: number, b: number, c: number): number;
}

function numeric(
  takes: NumericFunction['takes'],
  gives: NumericFunction['gives'],
  evaluate: NumericFunction['evaluate'],
  counts: readonly number[] = [1],
): NumericFunction {
  return { takes, gives, evaluate, counts };
}

const NUMERIC_FUNCTIONS = new Map(
  Object.entries({
    sin: numeric('angle', 'number', Math.sin),
    cos: numeric('angle', 'number', Math.cos),
    tan: numeric('angle', 'number', Math.tan),
    asin: numeric('number', 'angle', Math.asin),
    acos: numeric('number', 'angle', Math.acos),
    atan: numeric('number', 'angle', Math.atan),
    atan2: numeric('any', 'angle', Math.atan2, [2]),
    pow: numeric('number', 'number', Math.pow, [2]),
    sqrt: numeric('number', 'number', Math.sqrt),
    exp: numeric('number', 'number', Math.exp),
    log: numeric('number', 'number', (a, base) => Math.log(a) / Math.log(base), [1, 2]),
    progress: numeric('any', 'number', (value, start, end) => clamp((value - start) / (end - start) || 0, 0, 1), [3]),
    sign: numeric('any', 'number', Math.sign),
  }),
);

/** The operators that are functions of the same name, with how many operands each takes: 0 for any number. */
const OPERAND_COUNTS = new Map(Object.entries({ min: 0, max: 0, hypot: 0, abs: 1, mod: 2, rem: 2 }));

function plain(dimension: Dimension, compute: Specified<number>): Quantity {
  return { dimension, hasPercentage: false, compute };
}

/** For a quantity that is a plain number, or a plain percentage, which counts as its number. */
function magnitude({ compute }: Quantity): Specified<number> {
  return (context) => resolveLength(compute(context), 100);
}

function isMixed({ dimension, hasPercentage }: Quantity): boolean {
  return hasPercentage && dimension !== 'percentage';
}

/** A number, percentage, dimension or maths function. */
export function quantityOf(token: Token, variables?: Variables): Quantity | undefined {
  const { number } = token;
  if (token.type === 'number') return plain('number', () => number);
  if (token.type === 'percentage') {
    const value = percentage(number);
    return { dimension: 'percentage', hasPercentage: true, compute: () => value };
  }
  const pending = variables?.parse?.(token);
  if (pending) return pending;
  if (token.type === 'function') return mathFunction(token, variables);
  const variable = token.type === 'ident' ? variables?.get(token.keyword) : undefined;
  if (variable) return plain('number', variable);
  const unit = token.type === 'dimension' ? UNITS.get(token.keyword) : undefined;
  if (!unit) return undefined;
  const { size } = unit;
  if (typeof size !== 'number') return plain(unit.dimension, (context) => number * size(context));
  return plain(
    unit.dimension,
    unit.dimension === 'length' ? ({ zoom = 1 }) => number * size * zoom : () => number * size,
  );
}

function mathFunction({ keyword: name, children }: Token, variables: Variables | undefined): Quantity | undefined {
  if (name === 'calc' || name === '-webkit-calc') return parseSum(children, variables);
  if ((name === 'sibling-index' || name === 'sibling-count') && children.length === 0) {
    return plain('number', ({ siblings }) => siblings?.()[name === 'sibling-index' ? 'index' : 'count'] ?? 1);
  }
  if (name === 'clamp') return parseClamp(splitTokens(children), variables);
  if (name === 'round') return parseRound(splitTokens(children), variables);
  const count = OPERAND_COUNTS.get(name);
  const numericFunction = NUMERIC_FUNCTIONS.get(name);
  const operands = count !== undefined || numericFunction ? parseSums(splitTokens(children), variables) : undefined;
  if (!operands) return undefined;
  if (numericFunction) return callNumeric(numericFunction, operands);
  return !count || operands.length === count ? operate(name as Operator, operands) : undefined;
}

function parseSums(parts: readonly Token[][], variables: Variables | undefined): Quantity[] | undefined {
  const operands = parts.map((part) => parseSum(part, variables));
  return operands.every((operand) => operand !== undefined) ? operands : undefined;
}

function parseClamp(parts: readonly Token[][], variables: Variables | undefined): Quantity | undefined {
  if (parts.length !== 3) return undefined;
  const bound = (operator: Operator, value: Quantity | undefined, part: readonly Token[]): Quantity | undefined => {
    if (parseAll(part, (stream) => stream.keyword('none'))) return value;
    const limit = parseSum(part, variables);
    return value && limit && operate(operator, operator === 'min' ? [value, limit] : [limit, value]);
  };
  return bound('max', bound('min', parseSum(parts[1]!, variables), parts[2]!), parts[0]!);
}

function parseRound(parts: readonly Token[][], variables: Variables | undefined): Quantity | undefined {
  const strategy = parseAll(parts[0]!, (stream) => stream.keyword(...ROUNDING_STRATEGIES));
  const [value, step = plain('number', () => 1), extra] = parseSums(parts.slice(strategy ? 1 : 0), variables) ?? [];
  return value && !extra ? operate(strategy ?? 'nearest', [value, step]) : undefined;
}

function callNumeric({ takes, gives, counts, evaluate }: NumericFunction, operands: Quantity[]): Quantity | undefined {
  const { dimension } = operands[0]!;
  if (!counts.includes(operands.length) || operands.some((each) => each.dimension !== dimension || isMixed(each))) {
    return undefined;
  }
  if (takes !== 'any' && dimension !== 'number' && dimension !== takes) return undefined;
  // Only `log()` has an optional operand: its base.
  const [a, b, c] = operands.map(magnitude);
  const divisor = takes === 'angle' && dimension === 'angle' ? DEGREES : 1;
  return plain(
    gives,
    (context) =>
      evaluate(a!(context) / divisor, b?.(context) ?? Math.E, c?.(context) ?? 0) * (gives === 'angle' ? DEGREES : 1),
  );
}

/** Joins operands that must have one type. Percentages take the type of the others. */
function operate(operator: Operator, quantities: readonly Quantity[]): Quantity | undefined {
  const dimension = quantities.find((each) => each.dimension !== 'percentage')?.dimension ?? 'percentage';
  if (quantities.some((each) => each.dimension !== dimension && each.dimension !== 'percentage')) return undefined;
  const hasPercentage = quantities.some((each) => each.hasPercentage);
  if (dimension === 'number' && hasPercentage) return undefined;
  const compute: Quantity['compute'] = (context) => {
    const operands = quantities.map((each) => each.compute(context));
    if (operands.every((operand) => typeof operand === 'number')) return OPERATORS[operator](operands);
    return operator === 'sum' ? sumOfLengths(operands) : { operator, operands };
  };
  return { dimension, hasPercentage, compute };
}

function parseSum(tokens: readonly Token[], variables: Variables | undefined): Quantity | undefined {
  const stream = new TokenStream(tokens);
  const terms: Quantity[] = [];
  for (let sign = 1; ;) {
    const term = parseProduct(stream, sign, variables);
    if (!term) return undefined;
    terms.push(term);
    const operator = stream.peek();
    if (!operator) return terms.length === 1 ? term : operate('sum', terms);
    if (!stream.delim('+') && !stream.delim('-')) return undefined;
    if (!operator.spaceBefore || !stream.peek()?.spaceBefore) return undefined;
    sign = operator.value === '+' ? 1 : -1;
  }
}

/** Units in the divisors cancel those in the factors, and at most one may be left. */
function parseProduct(stream: TokenStream, sign: number, variables: Variables | undefined): Quantity | undefined {
  const [factors, divisors]: [Quantity[], Quantity[]] = [[], []];
  let isDivisor = false;
  do {
    const operand = parseOperand(stream, variables);
    if (!operand) return undefined;
    (isDivisor ? divisors : factors).push(operand);
    isDivisor = stream.delim('/');
  } while (isDivisor || stream.delim('*'));
  if (sign > 0 && factors.length + divisors.length === 1) return factors[0];

  const withUnits = factors.filter(({ dimension }) => dimension !== 'number');
  for (const divisor of divisors) {
    if (divisor.dimension === 'number') continue;
    const index = withUnits.findLastIndex((factor) => factor.dimension === divisor.dimension && !isMixed(factor));
    if (index < 0 || isMixed(divisor)) return undefined;
    withUnits.splice(index, 1);
  }
  if (withUnits.length > 1) return undefined;
  const value = withUnits[0] ?? factors[0]!;
  const above = factors.filter((factor) => factor !== value).map(magnitude);
  const below = divisors.map(magnitude);
  const scale: Specified<number> = (context) =>
    below.reduce(
      (result, each) => result / each(context),
      above.reduce((result, each) => result * each(context), sign),
    );
  if (withUnits.length === 0) return plain('number', (context) => magnitude(value)(context) * scale(context));
  return { ...value, compute: (context) => scaleLength(value.compute(context), scale(context)) };
}

function parseOperand(stream: TokenStream, variables: Variables | undefined): Quantity | undefined {
  const token = stream.next();
  const constant = token?.type === 'ident' ? CONSTANTS.get(token.keyword) : undefined;
  if (constant !== undefined) return plain('number', () => constant);
  return token && (token.type === '(' ? parseSum(token.children, variables) : quantityOf(token, variables));
}
