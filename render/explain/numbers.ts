import { is2D, type Matrix } from '../../engine/geometry/matrix.ts';

/** Few enough digits to read at a glance. A small number that is more than a rounding error does not become 0. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  return String(size < 1e-9 ? 0 : Number(size < 0.01 ? value.toPrecision(2) : value.toFixed(size < 10 ? 3 : 2)));
}

export function formatNumbers(...values: readonly number[]): string {
  return values.map(formatNumber).join(', ');
}

/** As mathematics writes a matrix: 3x3 where it is 2D (§14), and otherwise 4x4. */
export function matrixRows(matrix: Matrix, isFlat: boolean = is2D(matrix)): string[][] {
  const axes = isFlat ? [0, 1, 3] : [0, 1, 2, 3];
  return axes.map((row) => axes.map((column) => formatNumber(matrix[column * 4 + row]!)));
}
