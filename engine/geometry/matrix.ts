import { sinCos, toRadians } from './scalar.ts';

/** A 4x4 matrix in column-major order: the order of `matrix3d()`'s arguments (§14). */
// prettier-ignore
export type Matrix = readonly [
  m11: number, m12: number, m13: number, m14: number,
  m21: number, m22: number, m23: number, m24: number,
  m31: number, m32: number, m33: number, m34: number,
  m41: number, m42: number, m43: number, m44: number,
];

/** The six values of `matrix()`. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = affine(1, 0, 0, 1, 0, 0);

export function affine(a: number, b: number, c: number, d: number, e: number, f: number): Matrix {
  return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];
}

export function toAffine(m: Matrix): Affine {
  return [m[0], m[1], m[4], m[5], m[12], m[13]];
}

/** Builds a matrix from its entries, by column-major index. */
export function matrixFrom(entry: (index: number) => number): Matrix {
  return IDENTITY.map((_, index) => entry(index)) as unknown as Matrix;
}

export function translation(x: number, y: number, z: number = 0): Matrix {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

export function scaling(x: number, y: number = x, z: number = 1): Matrix {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

/** Clockwise, in degrees. */
export function rotation(angle: number): Matrix {
  const [sin, cos] = sinCos(angle);
  return affine(cos, sin, 0 - sin, cos, 0, 0);
}

/** About the axis (x, y, z), in degrees. An axis of no length turns nothing. */
export function rotation3d(axisX: number, axisY: number, axisZ: number, angle: number): Matrix {
  const length = Math.hypot(axisX, axisY, axisZ);
  if (length === 0) return IDENTITY;
  if (axisX === 0 && axisY === 0) return rotation(Math.sign(axisZ) * angle);
  const [x, y, z] = [axisX / length, axisY / length, axisZ / length];
  const [sin, cos] = sinCos(angle);
  const k = 1 - cos;
  // prettier-ignore
  return [
    1 - k * (y * y + z * z), k * x * y + z * sin, k * x * z - y * sin, 0,
    k * x * y - z * sin, 1 - k * (x * x + z * z), k * y * z + x * sin, 0,
    k * x * z + y * sin, k * y * z - x * sin, 1 - k * (x * x + y * y), 0,
    0, 0, 0, 1,
  ];
}

export function skewing(angleX: number, angleY: number): Matrix {
  return affine(1, Math.tan(toRadians(angleY)), Math.tan(toRadians(angleX)), 1, 0, 0);
}

/** A viewer at `distance` in front of the plane z = 0. Distances under 1px count as 1px (Level 2). */
export function perspective(distance: number): Matrix {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0 - 1 / Math.max(1, distance), 0, 0, 0, 1];
}

/** A "2D matrix" of §2. */
export function is2D(m: Matrix): boolean {
  // prettier-ignore
  return m[2] === 0 && m[3] === 0 && m[6] === 0 && m[7] === 0 && m[8] === 0 && m[9] === 0
    && m[10] === 1 && m[11] === 0 && m[14] === 0 && m[15] === 1;
}

export function isTranslation(m: Matrix): boolean {
  return m[0] === 1 && m[1] === 0 && m[4] === 0 && m[5] === 1 && is2D(m);
}

/** `a` post-multiplied by `b` (§2): a point goes through `b` first. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  if (a === IDENTITY) return b;
  if (b === IDENTITY) return a;
  if (is2D(a) && is2D(b)) {
    return affine(
      a[0] * b[0] + a[4] * b[1],
      a[1] * b[0] + a[5] * b[1],
      a[0] * b[4] + a[4] * b[5],
      a[1] * b[4] + a[5] * b[5],
      a[0] * b[12] + a[4] * b[13] + a[12],
      a[1] * b[12] + a[5] * b[13] + a[13],
    );
  }
  return matrixFrom((index) => {
    const row = index % 4;
    const column = index - row;
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += a[k * 4 + row]! * b[column + k]!;
    return sum;
  });
}

/** Post-multiplies from left to right. */
export function product(...matrices: readonly Matrix[]): Matrix {
  return matrices.reduce(multiply, IDENTITY);
}

export function transpose(m: Matrix): Matrix {
  return matrixFrom((index) => m[(index % 4) * 4 + (index >> 2)]!);
}

function cofactor(m: Matrix, column: number, row: number): number {
  const at = (c: number, r: number): number => m[(c < column ? c : c + 1) * 4 + (r < row ? r : r + 1)]!;
  const minor =
    at(0, 0) * (at(1, 1) * at(2, 2) - at(2, 1) * at(1, 2)) -
    at(1, 0) * (at(0, 1) * at(2, 2) - at(2, 1) * at(0, 2)) +
    at(2, 0) * (at(0, 1) * at(1, 2) - at(1, 1) * at(0, 2));
  return (column + row) % 2 === 0 ? minor : -minor;
}

export function determinant(m: Matrix): number {
  if (is2D(m)) return m[0] * m[5] - m[1] * m[4];
  return m[0] * cofactor(m, 0, 0) + m[1] * cofactor(m, 0, 1) + m[2] * cofactor(m, 0, 2) + m[3] * cofactor(m, 0, 3);
}

export function isInvertible(m: Matrix): boolean {
  const det = determinant(m);
  return Number.isFinite(det) && Number.isFinite(1 / det) && Number.isFinite(m[12] + m[13]);
}

export function invert(m: Matrix): Matrix | undefined {
  if (!isInvertible(m)) return undefined;
  const det = determinant(m);
  if (!is2D(m)) return matrixFrom((index) => cofactor(m, index % 4, index >> 2) / det);
  const [a, b, c, d, e, f] = toAffine(m);
  return affine(d / det, (0 - b) / det, (0 - c) / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det);
}

/** Drops depth: what remains maps the plane z = 0 onto the screen, perspective included. */
export function flatten(m: Matrix): Matrix {
  return is2D(m) ? m : [m[0], m[1], 0, m[3], m[4], m[5], 0, m[7], 0, 0, 1, 0, m[12], m[13], 0, m[15]];
}

/** The same projection with m44 = 1. A plane that faces the viewer then shows as the plain scale that it is. */
export function normalize(m: Matrix): Matrix {
  return m[15] === 1 || !(m[15] > 0) ? m : matrixFrom((index) => m[index]! / m[15]);
}
