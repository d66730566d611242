import { IDENTITY, toAffine } from '../geometry/matrix.ts';
import { lerp } from '../geometry/scalar.ts';
import { addLengths, interpolateLengths, type LengthPercentage } from '../syntax/length.ts';
import {
  FUNCTIONS,
  isRotationAboutPoint,
  type FunctionName,
  type PlainFunction,
  type TransformFunction,
} from './functions.ts';
import {
  fromAxisAngle,
  multiplyQuaternions,
  slerp,
  toAxisAngle,
  type AxisAngle,
  type Quaternion,
} from './quaternion.ts';
import { dot, normalize, type Vector3 } from './vector.ts';

type Arguments = readonly LengthPercentage[];
type Derivation = readonly [primitive: FunctionName, convert: (...args: LengthPercentage[]) => Arguments];

/** §9.2: each derived function as its two-dimensional primitive. Optional arguments are filled in. */
const PRIMITIVES_2D: Partial<Record<FunctionName, Derivation>> = {
  translate: ['translate', (x, y = 0) => [x, y]],
  translateX: ['translate', (x) => [x, 0]],
  translateY: ['translate', (y) => [0, y]],
  scale: ['scale', (x, y = x) => [x, y]],
  scaleX: ['scale', (x) => [x, 1]],
  scaleY: ['scale', (y) => [1, y]],
  rotate: ['rotate', (angle, x = 0, y = 0) => [angle, x, y]],
  skew: ['skew', (x, y = 0) => [x, y]],
};

/** Level 2: the two-dimensional primitives and the other 3D functions as three-dimensional primitives. */
const PRIMITIVES_3D: Partial<Record<FunctionName, Derivation>> = {
  translate: ['translate3d', (x, y) => [x, y, 0]],
  translateZ: ['translate3d', (z) => [0, 0, z]],
  scale: ['scale3d', (x, y) => [x, y, 1]],
  scaleZ: ['scale3d', (z) => [1, 1, z]],
  rotate: ['rotate3d', (angle) => [0, 0, 1, angle]],
  rotateX: ['rotate3d', (angle) => [1, 0, 0, angle]],
  rotateY: ['rotate3d', (angle) => [0, 1, 0, angle]],
  rotateZ: ['rotate3d', (angle) => [0, 0, 1, angle]],
};

function derive(fn: PlainFunction, table: typeof PRIMITIVES_2D): PlainFunction {
  const derivation = table[fn.name];
  return derivation ? { name: derivation[0], args: derivation[1](...fn.args) } : fn;
}

export function toPrimitive2d(fn: PlainFunction): PlainFunction {
  return derive(fn, PRIMITIVES_2D);
}

export function toPrimitive3d(fn: PlainFunction): PlainFunction {
  return derive(toPrimitive2d(fn), PRIMITIVES_3D);
}

/** §12: the two functions with one name and as many arguments, converted no further than that needs. */
export function toCommonPrimitive(
  a: TransformFunction,
  b: TransformFunction,
): [PlainFunction, PlainFunction] | undefined {
  if (a.name === 'transform-mix' || b.name === 'transform-mix') return undefined;
  if (a.name === b.name && a.args.length === b.args.length) return [a, b];
  const [flatA, flatB] = [toPrimitive2d(a), toPrimitive2d(b)];
  if (flatA.name === flatB.name) return [flatA, flatB];
  if (isRotationAboutPoint(a) || isRotationAboutPoint(b)) return undefined;
  const [deepA, deepB] = [toPrimitive3d(a), toPrimitive3d(b)];
  return deepA.name === deepB.name ? [deepA, deepB] : undefined;
}

/** The "identity transform function" of §2 that matches `fn`. A rotation keeps its axis or centre. */
export function identityFor(fn: TransformFunction): PlainFunction {
  const { name, args } = fn;
  if (name === 'matrix' || name === 'transform-mix') return { name: 'matrix', args: toAffine(IDENTITY) };
  if (name === 'matrix3d') return { name, args: IDENTITY };
  if (name === 'perspective') return { name, args: [Infinity] };
  const { parameters } = FUNCTIONS[name];
  const isKept = (index: number): boolean => name.startsWith('rotate') && parameters[index] !== 'angle';
  return { name, args: args.map((arg, index) => (isKept(index) ? arg : Number(parameters[index] === 'factor'))) };
}

/** How two functions of one primitive are combined. Interpolation and accumulation differ in nothing else. */
export interface Arithmetic {
  numbers(a: number, b: number): number;
  lengths(a: LengthPercentage, b: LengthPercentage): LengthPercentage;
  factors(a: number, b: number): number;
  rotations(a: Quaternion, b: Quaternion): Quaternion;
}

export function interpolation(progress: number): Arithmetic {
  const numbers = (a: number, b: number): number => lerp(a, b, progress);
  return {
    numbers,
    lengths: (a, b) => interpolateLengths(a, b, progress),
    factors: numbers,
    rotations: (a, b) => slerp(a, b, progress),
  };
}

export const ACCUMULATION: Arithmetic = {
  numbers: (a, b) => a + b,
  lengths: addLengths,
  factors: (a, b) => a + b - 1,
  rotations: multiplyQuaternions,
};

/** §12, for a pair from `toCommonPrimitive` other than `matrix()` and `matrix3d()`. */
export function combineFunctions(a: PlainFunction, b: PlainFunction, arithmetic: Arithmetic): PlainFunction {
  const { name } = a;
  if (name === 'rotate3d') {
    return { name, args: combineRotations(a.args as AxisAngle, b.args as AxisAngle, arithmetic) };
  }
  if (name === 'perspective') {
    // What the matrix holds is the reciprocal of the distance.
    const reciprocal = ({ args }: PlainFunction): number => 1 / Math.max(1, args[0] as number);
    return { name, args: [1 / Math.max(0, arithmetic.numbers(reciprocal(a), reciprocal(b)))] };
  }
  const combine = FUNCTIONS[name].parameters[0] === 'factor' ? arithmetic.factors : arithmetic.lengths;
  return { name, args: a.args.map((arg, index) => combine(arg as number, b.args[index] as number)) };
}

/** Level 2: about a common axis only the angles are combined, which keeps whole turns. */
function combineRotations(a: AxisAngle, b: AxisAngle, arithmetic: Arithmetic): AxisAngle {
  const axisOf = ([x, y, z]: AxisAngle): Vector3 => normalize([x, y, z]);
  const angleOf = ([x, y, z, angle]: AxisAngle): number => (x || y || z ? angle : 0);
  const [angleA, angleB] = [angleOf(a), angleOf(b)];
  if (angleA && angleB && dot(axisOf(a), axisOf(b)) < 1 - 1e-9) {
    return toAxisAngle(arithmetic.rotations(fromAxisAngle(a), fromAxisAngle(b)));
  }
  const turning = [a, b].find((each) => angleOf(each) !== 0);
  const axis: Vector3 = turning ? axisOf(turning) : [0, 0, 1];
  return [...axis, arithmetic.numbers(angleA, angleB)];
}
