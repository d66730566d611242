import {
  invert,
  is2D,
  isInvertible,
  matrixFrom,
  product,
  scaling,
  translation,
  type Matrix,
} from '../geometry/matrix.ts';
import { decomposeWithSkew } from './decompose-2d.ts';
import {
  fromAxisAngle,
  fromColumns,
  multiplyQuaternions,
  slerp,
  toRotationMatrix,
  type Quaternion,
} from './quaternion.ts';
import { combine, cross, divide, dot, lerpVectors, normalize, zip, type Vector3, type Vector4 } from './vector.ts';

/** Level 2: perspective · translate · rotate · skew · scale. */
export interface SpatialDecomposition {
  readonly kind: '3d';
  /** The bottom row of the perspective matrix. */
  readonly perspective: Vector4;
  readonly translate: Vector3;
  readonly quaternion: Quaternion;
  /** The shear factors XY, XZ and YZ. */
  readonly skew: Vector3;
  readonly scale: Vector3;
}

/** "Decomposing a 3D matrix". The result stands for the matrix divided by its m44. */
export function decompose3d(original: Matrix): SpatialDecomposition | undefined {
  if (original[15] === 0 || !isInvertible(original)) return undefined;
  if (is2D(original)) return liftPlanar(original);
  const m = divide(original, original[15]);
  const inverse = invert(matrixFrom((index) => (index % 4 === 3 ? Number(index === 15) : m[index]!)));
  if (!inverse) return undefined;
  const bottomRow = [m[3], m[7], m[11], m[15]];
  const solve = (column: number): number => dot(bottomRow, inverse.slice(column * 4, column * 4 + 4));
  return {
    kind: '3d',
    perspective: [solve(0), solve(1), solve(2), solve(3)],
    translate: [m[12], m[13], m[14]],
    ...decomposeAxes([m[0], m[1], m[2]], [m[4], m[5], m[6]], [m[8], m[9], m[10]]),
  };
}

/** A flipped 2D matrix stays in its plane, where the general method would mirror all three axes. */
function liftPlanar(matrix: Matrix): SpatialDecomposition {
  const { translate, angle, skew, scale } = decomposeWithSkew(matrix);
  return {
    kind: '3d',
    perspective: [0, 0, 0, 1],
    translate: [...translate, 0],
    quaternion: fromAxisAngle([0, 0, 1, angle]),
    skew: [skew, 0, 0],
    scale: [...scale, 1],
  };
}

/** Gram-Schmidt: makes each axis a unit vector at right angles to those before it, and notes what that took. */
function decomposeAxes(
  xAxis: Vector3,
  yAxis: Vector3,
  zAxis: Vector3,
): Pick<SpatialDecomposition, 'quaternion' | 'skew' | 'scale'> {
  const x = normalize(xAxis);
  const xy = dot(x, yAxis);
  const uprightY = combine(yAxis, x, 1, -xy);
  const y = normalize(uprightY);
  const [xz, yz] = [dot(x, zAxis), dot(y, zAxis)];
  const uprightZ = combine(combine(zAxis, x, 1, -xz), y, 1, -yz);
  const z = normalize(uprightZ);
  const scale: Vector3 = [Math.hypot(...xAxis), Math.hypot(...uprightY), Math.hypot(...uprightZ)];
  // A mirror image is no rotation: the scale takes the flip.
  const sign = dot(x, cross(y, z)) < 0 ? -1 : 1;
  return {
    quaternion: fromColumns(divide(x, sign), divide(y, sign), divide(z, sign)),
    skew: [xy / scale[1], xz / scale[2], yz / scale[2]],
    scale: divide(scale, sign),
  };
}

export function interpolate3d(
  from: SpatialDecomposition,
  to: SpatialDecomposition,
  progress: number,
): SpatialDecomposition {
  return {
    kind: '3d',
    perspective: lerpVectors(from.perspective, to.perspective, progress),
    translate: lerpVectors(from.translate, to.translate, progress),
    quaternion: slerp(from.quaternion, to.quaternion, progress),
    skew: lerpVectors(from.skew, to.skew, progress),
    scale: lerpVectors(from.scale, to.scale, progress),
  };
}

/** Components add up by how far each is from the identity's: two scales of 2 make 3. */
export function accumulate3d(a: SpatialDecomposition, b: SpatialDecomposition): SpatialDecomposition {
  return {
    kind: '3d',
    perspective: zip(a.perspective, b.perspective, (x, y, index) => x + y - Number(index === 3)),
    translate: combine(a.translate, b.translate, 1, 1),
    quaternion: multiplyQuaternions(a.quaternion, b.quaternion),
    skew: combine(a.skew, b.skew, 1, 1),
    scale: zip(a.scale, b.scale, (x, y) => x + y - 1),
  };
}

export function recompose3d({ perspective, translate, quaternion, skew, scale }: SpatialDecomposition): Matrix {
  const [x, y, z, w] = perspective;
  const [xy, xz, yz] = skew;
  return product(
    [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, w],
    translation(...translate),
    toRotationMatrix(quaternion),
    [1, 0, 0, 0, xy, 1, 0, 0, xz, yz, 1, 0, 0, 0, 0, 1],
    scaling(...scale),
  );
}
