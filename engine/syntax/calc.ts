import { addLengths, percentage, resolveLength, scaleLength, type LengthPercentage } from './length.ts';
import { parseAll, type TokenStream } from './stream.ts';
import type { Token } from './tokens.ts';
import { UNITS, type Dimension, type Specified } from './units.ts';

/** A numeric value with its type (CSS Values §10.9), in the canonical unit of that type. */
export interface Quantity {
  /** `'percentage'` where it holds nothing but percentages. */
  readonly dimension: Dimension | 'percentage';
  readonly hasPercentage: boolean;
  readonly compute: Specified<LengthPercentage>;
}

function plain(dimension: Dimension, compute: Specified<number>): Quantity {
  return { dimension, hasPercentage: false, compute };
}

/** A number, percentage, dimension or maths function. */
export function quantityOf(token: Token): Quantity | undefined {
  const { number } = token;
  if (token.type === 'number') return plain('number', () => number);
  if (token.type === 'percentage') {
    const value = percentage(number);
    return { dimension: 'percentage', hasPercentage: true, compute: () => value };
  }
  if (token.type === 'function') return mathFunction(token);
  const unit = token.type === 'dimension' ? UNITS.get(token.keyword) : undefined;
  if (!unit) return undefined;
  const { size } = unit;
  return plain(unit.dimension, typeof size === 'number' ? () => number * size : (context) => number * size(context));
}

function mathFunction({ keyword: name, children }: Token): Quantity | undefined {
  if (name === 'calc' || name === '-webkit-calc') return parseAll(children, parseSum);
  if (name !== 'min' && name !== 'max' && name !== 'clamp') return undefined;
  const operands = parseAll(children, (stream) => stream.commaList(parseSum));
  if (!operands) return undefined;
  if (name !== 'clamp') return comparison(name, operands);
  const capped = operands.length === 3 ? comparison('min', operands.slice(1)) : undefined;
  return capped && comparison('max', [operands[0]!, capped]);
}

/** Joins operands that must have one type. Percentages take the type of the others. */
function combine(operands: Quantity[], join: (values: LengthPercentage[]) => LengthPercentage): Quantity | undefined {
  const dimension = operands.find((operand) => operand.dimension !== 'percentage')?.dimension ?? 'percentage';
  if (operands.some((operand) => operand.dimension !== dimension && operand.dimension !== 'percentage'))
    return undefined;
  const hasPercentage = operands.some((operand) => operand.hasPercentage);
  if (dimension === 'number' && hasPercentage) return undefined;
  return { dimension, hasPercentage, compute: (context) => join(operands.map(({ compute }) => compute(context))) };
}

function comparison(operator: 'min' | 'max', quantities: Quantity[]): Quantity | undefined {
  return combine(quantities, (operands) =>
    operands.every((operand) => typeof operand === 'number') ? Math[operator](...operands) : { operator, operands },
  );
}

function times(a: Quantity, factor: Specified<number>): Quantity {
  return { ...a, compute: (context) => scaleLength(a.compute(context), factor(context)) };
}

function parseSum(stream: TokenStream): Quantity | undefined {
  const terms: Quantity[] = [];
  for (let sign = 1; ;) {
    const term = parseProduct(stream);
    if (!term) return undefined;
    terms.push(sign > 0 ? term : times(term, () => -1));
    const operator = stream.peek();
    if (!stream.delim('+') && !stream.delim('-')) break;
    if (!operator!.spaceBefore || !stream.peek()?.spaceBefore) return undefined;
    sign = operator!.value === '+' ? 1 : -1;
  }
  return terms.length === 1 ? terms[0] : combine(terms, (values) => values.reduce(addLengths));
}

function parseProduct(stream: TokenStream): Quantity | undefined {
  let result = parseOperand(stream);
  while (result) {
    const isDivision = stream.delim('/');
    if (!isDivision && !stream.delim('*')) break;
    const operand = parseOperand(stream);
    if (!operand) return undefined;
    const [value, factor]: Quantity[] =
      operand.dimension === 'number' || isDivision ? [result, operand] : [operand, result];
    if (factor!.dimension !== 'number') return undefined;
    result = times(value!, (context) => resolveLength(factor!.compute(context), 0) ** (isDivision ? -1 : 1));
  }
  return result;
}

function parseOperand(stream: TokenStream): Quantity | undefined {
  const token = stream.next();
  return token && (token.type === '(' ? parseAll(token.children, parseSum) : quantityOf(token));
}
