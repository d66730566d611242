import { lerp } from '../geometry/scalar.ts';

export type Vector2 = readonly [x: number, y: number];
export type Vector3 = readonly [x: number, y: number, z: number];
export type Vector4 = readonly [x: number, y: number, z: number, w: number];

/** Combines two vectors component by component. */
export function zip<V extends readonly number[]>(a: V, b: V, each: (a: number, b: number, index: number) => number): V {
  return a.map((value, index) => each(value, b[index]!, index)) as unknown as V;
}

/** `combine` of §13.1: a weighted sum. */
export function combine<V extends readonly number[]>(a: V, b: V, weightA: number, weightB: number): V {
  return zip(a, b, (x, y) => x * weightA + y * weightB);
}

export function lerpVectors<V extends readonly number[]>(from: V, to: V, progress: number): V {
  return zip(from, to, (a, b) => lerp(a, b, progress));
}

export function divide<V extends readonly number[]>(vector: V, divisor: number): V {
  return zip(vector, vector, (value) => value / divisor);
}

export function dot<V extends readonly number[]>(a: V, b: V): number {
  return a.reduce((sum, value, index) => sum + value * b[index]!, 0);
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** A vector of no length stays as it is. */
export function normalize<V extends readonly number[]>(vector: V): V {
  return divide(vector, Math.hypot(...vector) || 1);
}
