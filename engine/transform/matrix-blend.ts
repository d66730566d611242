import { is2D, isInvertible, type Matrix } from '../geometry/matrix.ts';
import type { Compat } from '../host/host.ts';
import {
  decomposeWithResidual,
  decomposeWithSkew,
  interpolateWithResidual,
  interpolateWithSkew,
  recompose2d,
  type ResidualDecomposition,
  type SkewDecomposition,
} from './decompose-2d.ts';
import { accumulate3d, decompose3d, interpolate3d, recompose3d, type SpatialDecomposition } from './decompose-3d.ts';

/** A matrix, taken apart into values that can be blended one by one. */
export type Decomposition = ResidualDecomposition | SkewDecomposition | SpatialDecomposition;

/** The working of §13: the two ends taken apart, and their blend. All three are of one kind. */
export interface MatrixBlend {
  readonly from: Decomposition;
  readonly to: Decomposition;
  readonly result: Decomposition;
}

/** The one place where `compat` chooses between the two ways of taking a 2D matrix apart. */
export function decomposeMatrix(matrix: Matrix, compat: Compat): Decomposition | undefined {
  if (!is2D(matrix)) return decompose3d(matrix);
  if (!isInvertible(matrix)) return undefined;
  return compat === 'spec' ? decomposeWithResidual(matrix) : decomposeWithSkew(matrix);
}

export function recomposeMatrix(parts: Decomposition): Matrix {
  return parts.kind === '3d' ? recompose3d(parts) : recompose2d(parts);
}

/** §13. Nothing where either matrix cannot be taken apart. */
export function blendMatrices(a: Matrix, b: Matrix, progress: number, compat: Compat): MatrixBlend | undefined {
  const [from, to] = [a, b].map((matrix) =>
    is2D(a) && is2D(b) ? decomposeMatrix(matrix, compat) : decompose3d(matrix),
  );
  if (from?.kind === 'residual' && to?.kind === 'residual') {
    return { from, to, result: interpolateWithResidual(from, to, progress) };
  }
  if (from?.kind === 'skew' && to?.kind === 'skew') {
    return { from, to, result: interpolateWithSkew(from, to, progress) };
  }
  return from?.kind === '3d' && to?.kind === '3d' ? { from, to, result: interpolate3d(from, to, progress) } : undefined;
}

export function interpolateMatrices(from: Matrix, to: Matrix, progress: number, compat: Compat): Matrix | undefined {
  const blend = blendMatrices(from, to, progress, compat);
  return blend && recomposeMatrix(blend.result);
}

export function accumulateMatrices(underlying: Matrix, value: Matrix): Matrix | undefined {
  const [a, b] = [decompose3d(underlying), decompose3d(value)];
  return a && b && recomposeMatrix(accumulate3d(a, b));
}
