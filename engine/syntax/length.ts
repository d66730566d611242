import { OPERATORS, ROUNDING_STRATEGIES, type Operator } from './maths.ts';

/** `calc(px + percent%)`. A plain percentage has no px. */
export interface PercentMix {
  readonly px: number;
  readonly percent: number;
}

/** A calculation that cannot be simplified until its percentages are known, such as `min(10px, 5%)`. */
export interface PendingCalculation {
  readonly operator: Operator;
  readonly operands: readonly LengthPercentage[];
  /** Set on a function that only layout can answer, such as `anchor()`. */
  readonly text?: string;
}

/** A computed `<length-percentage>`. A number is a length in px. */
export type LengthPercentage = number | PercentMix | PendingCalculation;

export function percentage(percent: number): PercentMix {
  return { px: 0, percent };
}

export function resolveLength(value: LengthPercentage, basis: number): number {
  if (typeof value === 'number') return value;
  if ('percent' in value) return value.px + (value.percent * basis) / 100;
  const operands = value.operands.map((operand) => resolveLength(operand, basis));
  return OPERATORS[value.operator](operands) || 0;
}

export function addLengths(a: LengthPercentage, b: LengthPercentage): LengthPercentage {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  const [x, y] = [asMix(a), asMix(b)];
  return x && y ? { px: x.px + y.px, percent: x.percent + y.percent } : { operator: 'sum', operands: [a, b] };
}

export function sumOfLengths(terms: readonly LengthPercentage[]): LengthPercentage {
  return terms.every(asMix) ? terms.reduce(addLengths) : { operator: 'sum', operands: terms };
}

export function scaleLength(value: LengthPercentage, factor: number): LengthPercentage {
  if (typeof value === 'number') return value * factor;
  if ('percent' in value) {
    return { px: value.px && value.px * factor, percent: value.percent && value.percent * factor };
  }
  return { operator: 'product', operands: [value, factor] };
}

export function interpolateLengths(from: LengthPercentage, to: LengthPercentage, progress: number): LengthPercentage {
  return from === to ? from : addLengths(scaleLength(from, 1 - progress), scaleLength(to, progress));
}

function asMix(value: LengthPercentage): PercentMix | undefined {
  if (typeof value === 'number') return { px: value, percent: 0 };
  return 'percent' in value ? value : undefined;
}

/** Six significant digits, as browsers print. */
export function serializeNumber(value: number): string {
  return String(Number(value.toPrecision(6)));
}

export function serializeLength(value: LengthPercentage): string {
  if (typeof value === 'number') return `${serializeNumber(value)}px`;
  if ('percent' in value) {
    const percent = `${serializeNumber(value.percent)}%`;
    if (value.px === 0) return percent;
    return `calc(${percent} ${value.px < 0 ? '-' : '+'} ${serializeLength(Math.abs(value.px))})`;
  }
  if (value.text) return value.text;
  const operands = value.operands.map(serializeLength);
  if (value.operator === 'sum') return `calc(${operands.join(' + ')})`;
  if (value.operator === 'product') {
    return `calc(${operands[0]} * ${serializeNumber(resolveLength(value.operands[1]!, 0))})`;
  }
  if (ROUNDING_STRATEGIES.some((name) => name === value.operator)) {
    return `round(${value.operator}, ${operands.join(', ')})`;
  }
  return `${value.operator}(${operands.join(', ')})`;
}
