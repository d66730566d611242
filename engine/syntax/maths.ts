/** The remainder that has the sign of the divisor. */
function mod(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
}

function roundWith(round: (value: number) => number): (operands: readonly number[]) => number {
  return ([value, step]) => (Math.abs(step!) === Infinity ? 0 : round(value! / Math.abs(step!)) * Math.abs(step!));
}

/** The maths of CSS Values §10 whose operands all have one type. It may have to wait for percentages to resolve. */
export const OPERATORS = {
  sum: (operands) => operands.reduce((a, b) => a + b),
  product: (operands) => operands.reduce((a, b) => a * b),
  min: (operands) => operands.reduce((a, b) => Math.min(a, b)),
  max: (operands) => operands.reduce((a, b) => Math.max(a, b)),
  hypot: (operands) => operands.reduce((a, b) => Math.hypot(a, b), 0),
  abs: ([a]) => Math.abs(a!),
  mod: ([a, b]) => mod(a!, b!),
  rem: ([a, b]) => a! % b!,
  nearest: roundWith(Math.round),
  up: roundWith(Math.ceil),
  down: roundWith(Math.floor),
  'to-zero': roundWith(Math.trunc),
} satisfies Record<string, (operands: readonly number[]) => number>;

export type Operator = keyof typeof OPERATORS;

export const ROUNDING_STRATEGIES = ['nearest', 'up', 'down', 'to-zero'] as const;
