import { is2D, type Matrix } from '../../engine/geometry/matrix.ts';

/** To three decimals, but a small number that is more than a rounding error keeps three digits. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  return String(size < 1e-9 ? 0 : Number(size < 0.1 ? value.toPrecision(3) : value.toFixed(3)));
}

export function formatNumbers(...values: readonly number[]): string {
  return values.map(formatNumber).join(', ');
}

/** As mathematics writes a matrix: 3x3 where it is 2D (§14), and otherwise 4x4. */
export function matrixRows(matrix: Matrix, isFlat: boolean = is2D(matrix)): string[][] {
  const axes = isFlat ? [0, 1, 3] : [0, 1, 2, 3];
  return axes.map((row) => axes.map((column) => formatNumber(matrix[column * 4 + row]!)));
}
