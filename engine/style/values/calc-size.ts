import type { Variables } from '../../syntax/calc.ts';
import {
  interpolateLengths,
  resolveLength,
  serializeLength,
  type LengthPercentage,
  type PendingCalculation,
} from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLengthPercentage } from '../../syntax/numeric.ts';
import { TokenStream } from '../../syntax/stream.ts';
import { serializeTokens } from '../../syntax/tokens.ts';
import type { Specified } from '../../syntax/units.ts';

const BASES = ['auto', 'min-content', 'max-content', 'fit-content'] as const;

/** CSS Values 5: `calc-size()` of a size that only layout knows. Its one operand is the calculation. */
export interface CalcSize extends PendingCalculation {
  readonly basis: (typeof BASES)[number];
}

export function isCalcSize(value: LengthPercentage | string): value is CalcSize {
  return typeof value === 'object' && 'basis' in value;
}

const SIZE: PendingCalculation = { operator: 'sum', operands: [], text: 'size' };

const SIZE_KEYWORD: Variables = {
  get: () => undefined,
  parse: ({ type, keyword }) =>
    type === 'ident' && keyword === 'size'
      ? { dimension: 'length', hasPercentage: true, compute: () => SIZE }
      : undefined,
};

function withSize(value: LengthPercentage, size: LengthPercentage): LengthPercentage {
  if (value === SIZE) return size;
  if (typeof value === 'number' || 'percent' in value) return value;
  const filled = { operator: value.operator, operands: value.operands.map((operand) => withSize(operand, size)) };
  return filled.operands.every((operand) => typeof operand === 'number') ? resolveLength(filled, 0) : filled;
}

/** From the size of the content box that its basis gives, to the one that it does. */
export function resolveCalcSize(
  { operands }: CalcSize,
  size: number,
  percentBasis: number | undefined,
  boxSizingInset: number,
): number {
  return Math.max(0, resolveLength(withSize(operands[0]!, size + boxSizingInset), percentBasis ?? 0) - boxSizingInset);
}

/** One whose basis is a length is worked out at once. */
export function parseCalcSize(stream: TokenStream): Specified<LengthPercentage> | undefined {
  const call = stream.function('calc-size');
  const inner = new TokenStream(call?.children ?? []);
  const basis = inner.keyword(...BASES, 'any') ?? parseLengthPercentage(inner);
  if (!call || !basis || !inner.delim(',')) return undefined;
  const sum = new TokenStream([{ ...call, keyword: 'calc', children: inner.rest() }]);
  const calculation = parseLengthPercentage(sum, NON_NEGATIVE, basis === 'any' ? undefined : SIZE_KEYWORD);
  if (!calculation || basis === 'any') return calculation;
  if (typeof basis === 'function') return (context) => withSize(calculation(context), basis(context));
  const text = serializeTokens([call]);
  return (context): CalcSize => ({ operator: 'sum', operands: [calculation(context)], basis, text });
}

/** A size as a calculation. A length needs no basis. */
function asCalculation(size: LengthPercentage | string): { basis?: string; calculation: LengthPercentage } {
  if (typeof size === 'string') return { basis: size, calculation: SIZE };
  return isCalcSize(size) ? { basis: size.basis, calculation: size.operands[0]! } : { calculation: size };
}

/** Two sizes blend if they have no more than one basis between them. */
export function interpolateSizes(
  from: LengthPercentage | string,
  to: LengthPercentage | string,
  progress: number,
): CalcSize | undefined {
  const [a, b] = [asCalculation(from), asCalculation(to)];
  const basis = BASES.find((each) => each === (a.basis ?? b.basis) && each === (b.basis ?? a.basis));
  const calculation = interpolateLengths(a.calculation, b.calculation, progress);
  return (
    basis && {
      operator: 'sum',
      operands: [calculation],
      basis,
      text: `calc-size(${basis}, ${serializeLength(calculation)})`,
    }
  );
}
