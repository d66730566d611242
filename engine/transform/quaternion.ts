import type { Matrix } from '../geometry/matrix.ts';
import { clamp, toDegrees, toRadians } from '../geometry/scalar.ts';
import { combine, divide, dot, normalize, type Vector3, type Vector4 } from './vector.ts';

/** A rotation in space, of unit length. It and its negation are the same rotation. */
export type Quaternion = Vector4;

/** The arguments of `rotate3d()`. */
export type AxisAngle = readonly [x: number, y: number, z: number, degrees: number];

const EPSILON = 1e-5;

export function fromAxisAngle([x, y, z, degrees]: AxisAngle): Quaternion {
  const length = Math.hypot(x, y, z);
  if (length === 0) return [0, 0, 0, 1];
  const half = toRadians(degrees) / 2;
  const factor = Math.sin(half) / length;
  return [x * factor, y * factor, z * factor, Math.cos(half)];
}

export function toAxisAngle([x, y, z, w]: Quaternion): AxisAngle {
  const sine = Math.hypot(x, y, z);
  return sine < EPSILON ? [0, 0, 1, 0] : [x / sine, y / sine, z / sine, toDegrees(2 * Math.atan2(sine, w))];
}

/** From the columns of a rotation matrix. It works from the largest component, so that no divisor is near zero. */
export function fromColumns([xx, xy, xz]: Vector3, [yx, yy, yz]: Vector3, [zx, zy, zz]: Vector3): Quaternion {
  if (xx + yy + zz > 0) return normalize([yz - zy, zx - xz, xy - yx, 1 + xx + yy + zz]);
  if (xx > yy && xx > zz) return normalize([1 + xx - yy - zz, xy + yx, zx + xz, yz - zy]);
  if (yy > zz) return normalize([xy + yx, 1 - xx + yy - zz, yz + zy, zx - xz]);
  return normalize([zx + xz, yz + zy, 1 - xx - yy + zz, xy - yx]);
}

export function toRotationMatrix([x, y, z, w]: Quaternion): Matrix {
  // prettier-ignore
  return [
    1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0,
    2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0,
    2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0,
    0, 0, 0, 1,
  ];
}

/** As for matrices: `b` turns first. */
export function multiplyQuaternions([ax, ay, az, aw]: Quaternion, [bx, by, bz, bw]: Quaternion): Quaternion {
  return [
    aw * bx + ax * bw + ay * bz - az * by,
    aw * by - ax * bz + ay * bw + az * bx,
    aw * bz + ax * by - ay * bx + az * bw,
    aw * bw - ax * bx - ay * by - az * bz,
  ];
}

/** Spherical linear interpolation: at constant speed, the short way round. */
export function slerp(from: Quaternion, to: Quaternion, progress: number): Quaternion {
  const cosine = clamp(dot(from, to), -1, 1);
  const start = cosine < 0 ? divide(from, -1) : from;
  const angle = Math.acos(Math.abs(cosine));
  const sine = Math.sin(angle);
  if (sine < EPSILON) return normalize(combine(start, to, 1 - progress, progress));
  return combine(start, to, Math.sin((1 - progress) * angle) / sine, Math.sin(progress * angle) / sine);
}
