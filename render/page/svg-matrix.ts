import { affine, type Affine, type Matrix } from '../../engine/geometry/matrix.ts';
import { SkewboxError } from '../../engine/host/errors.ts';

/** The six values of a 2D `DOMMatrix`. */
export interface SvgMatrix {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
}

export const MATRIX_KEYS = ['a', 'b', 'c', 'd', 'e', 'f'] as const;

export function toSvgMatrix([a, b, c, d, e, f]: Affine): SvgMatrix {
  return { a: a + 0, b: b + 0, c: c + 0, d: d + 0, e: e + 0, f: f + 0 };
}

/** Missing values are those of the identity. */
export function fromSvgMatrix({ a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 }: Partial<SvgMatrix>): Matrix {
  return affine(...(finite([a, b, c, d, e, f]) as [...Affine]));
}

export function finite(values: readonly unknown[]): number[] {
  const numbers = values.map(Number);
  if (numbers.every(Number.isFinite)) return numbers;
  throw new SkewboxError('INVALID_VALUE', `A transform takes finite numbers, but was given ${values.join(', ')}.`);
}
