import { affine, product, rotation, scaling, toAffine, translation, type Matrix } from '../geometry/matrix.ts';
import { lerp, toDegrees } from '../geometry/scalar.ts';
import { divide, dot, lerpVectors, type Vector2, type Vector4 } from './vector.ts';

interface Planar {
  readonly translate: Vector2;
  /** Clockwise, in degrees. */
  readonly angle: number;
  readonly scale: Vector2;
}

/** §13.2: translate · residual · rotate · scale. */
export interface ResidualDecomposition extends Planar {
  readonly kind: 'residual';
  /** m11, m12, m21, m22: what is left of the matrix. The identity, unless there is shear. */
  readonly residual: Vector4;
}

/** What browsers use instead: translate · rotate · skewX · scale. */
export interface SkewDecomposition extends Planar {
  readonly kind: 'skew';
  /** The tangent of the angle of `skewX()`. */
  readonly skew: number;
}

/** Where the determinant is negative, one axis was flipped: the one that is turned furthest from where it was. */
function signsOfScale(matrix: Matrix): Vector2 {
  const [a, b, c, d] = toAffine(matrix);
  if (a * d - b * c >= 0) return [1, 1];
  return a < d ? [-1, 1] : [1, -1];
}

/** The parts that both decompositions read from the image of the x axis. */
function decomposeXAxis(matrix: Matrix, sign: number): { scaleX: number; axis: Vector2; angle: number } {
  const scaleX = sign * Math.hypot(matrix[0], matrix[1]);
  const axis = divide<Vector2>([matrix[0], matrix[1]], scaleX);
  // Adding 0 turns -0 into 0, so that a half turn is always +180°.
  return { scaleX, axis, angle: toDegrees(Math.atan2(axis[1] + 0, axis[0])) };
}

/** §13.2.1, for an invertible 2D matrix. */
export function decomposeWithResidual(matrix: Matrix): ResidualDecomposition {
  const [, , c, d, e, f] = toAffine(matrix);
  const [signX, signY] = signsOfScale(matrix);
  const { scaleX, axis, angle } = decomposeXAxis(matrix, signX);
  const scaleY = signY * Math.hypot(c, d);
  const [cos, sin] = axis;
  const [x, y] = [c / scaleY, d / scaleY];
  const residual: Vector4 = [cos * cos - sin * x, cos * sin - sin * y, sin * cos + cos * x, sin * sin + cos * y];
  return { kind: 'residual', translate: [e, f], residual, angle, scale: [scaleX, scaleY] };
}

/** Gram-Schmidt, for an invertible 2D matrix: the y axis leans along the x axis by the skew. */
export function decomposeWithSkew(matrix: Matrix): SkewDecomposition {
  const [, , c, d, e, f] = toAffine(matrix);
  const { scaleX, axis, angle } = decomposeXAxis(matrix, signsOfScale(matrix)[0]);
  const scaleY = axis[0] * d - axis[1] * c;
  return { kind: 'skew', translate: [e, f], angle, skew: dot(axis, [c, d]) / scaleY, scale: [scaleX, scaleY] };
}

/** §13.2.2. */
export function interpolateWithResidual(
  from: ResidualDecomposition,
  to: ResidualDecomposition,
  progress: number,
): ResidualDecomposition {
  let { scale, angle } = from;
  // A flipped x axis against a flipped y axis is the same flip after a half turn.
  if ((scale[0] < 0 && to.scale[1] < 0) || (scale[1] < 0 && to.scale[0] < 0)) {
    scale = divide(scale, -1);
    angle += angle < 0 ? 180 : -180;
  }
  const planar = interpolatePlanar(
    { ...from, scale, angle: angle || 360 },
    { ...to, angle: to.angle || 360 },
    progress,
  );
  return { kind: 'residual', ...planar, residual: lerpVectors(from.residual, to.residual, progress) };
}

export function interpolateWithSkew(
  from: SkewDecomposition,
  to: SkewDecomposition,
  progress: number,
): SkewDecomposition {
  return { kind: 'skew', ...interpolatePlanar(from, to, progress), skew: lerp(from.skew, to.skew, progress) };
}

function interpolatePlanar(from: Planar, to: Planar, progress: number): Planar {
  // Do not rotate the long way round.
  const start = from.angle - to.angle > 180 ? from.angle - 360 : from.angle;
  const end = to.angle - from.angle > 180 ? to.angle - 360 : to.angle;
  const angle = lerp(start, end, progress);
  return {
    translate: lerpVectors(from.translate, to.translate, progress),
    angle: angle - 360 * Math.ceil((angle - 180) / 360),
    scale: lerpVectors(from.scale, to.scale, progress),
  };
}

/** §13.2.3, in the order that gives back the matrix that was taken apart. */
export function recompose2d(parts: ResidualDecomposition | SkewDecomposition): Matrix {
  const [move, turn, size] = [translation(...parts.translate), rotation(parts.angle), scaling(...parts.scale)];
  return parts.kind === 'residual'
    ? product(move, affine(...parts.residual, 0, 0), turn, size)
    : product(move, turn, affine(1, 0, parts.skew, 1, 0, 0), size);
}
