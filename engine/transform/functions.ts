import {
  affine,
  IDENTITY,
  is2D,
  matrixFrom,
  multiply,
  perspective,
  rotation,
  rotation3d,
  scaling,
  skewing,
  toAffine,
  translation,
  product,
  type Matrix,
} from '../geometry/matrix.ts';
import type { Size } from '../geometry/rect.ts';
import { resolveLength, type LengthPercentage } from '../syntax/length.ts';

/** `x` and `y` are a `<length-percentage>` along that axis; a `factor` may be written as a percentage. */
export type ParameterType = 'x' | 'y' | 'length' | 'depth' | 'number' | 'factor' | 'angle';

interface Definition {
  readonly parameters: readonly ParameterType[];
  /** How many arguments must be given. */
  readonly required: number;
  /** §14. Lengths are in px and angles in degrees. */
  readonly matrix: (...args: number[]) => Matrix;
}

function define(parameters: ParameterType[], matrix: Definition['matrix'], required = parameters.length): Definition {
  return { parameters, required, matrix };
}

/** The transform functions of §9.1, then those of Level 2. */
export const FUNCTIONS = {
  matrix: define(Array<ParameterType>(6).fill('number'), affine),
  translate: define(['x', 'y'], (x, y = 0) => translation(x, y), 1),
  translateX: define(['x'], (x) => translation(x, 0)),
  translateY: define(['y'], (y) => translation(0, y)),
  scale: define(['factor', 'factor'], (x, y = x) => scaling(x, y), 1),
  scaleX: define(['factor'], (x) => scaling(x, 1)),
  scaleY: define(['factor'], (y) => scaling(1, y)),
  // Only the SVG attribute can give a centre (§7.3).
  rotate: define(['angle'], (angle, cx = 0, cy = 0) =>
    cx || cy ? product(translation(cx, cy), rotation(angle), translation(-cx, -cy)) : rotation(angle),
  ),
  skew: define(['angle', 'angle'], (x, y = 0) => skewing(x, y), 1),
  skewX: define(['angle'], (x) => skewing(x, 0)),
  skewY: define(['angle'], (y) => skewing(0, y)),

  matrix3d: define(Array<ParameterType>(16).fill('number'), (...entries) => matrixFrom((index) => entries[index]!)),
  translate3d: define(['x', 'y', 'length'], translation),
  translateZ: define(['length'], (z) => translation(0, 0, z)),
  scale3d: define(['factor', 'factor', 'factor'], scaling),
  scaleZ: define(['factor'], (z) => scaling(1, 1, z)),
  rotate3d: define(['number', 'number', 'number', 'angle'], rotation3d),
  rotateX: define(['angle'], (angle) => rotation3d(1, 0, 0, angle)),
  rotateY: define(['angle'], (angle) => rotation3d(0, 1, 0, angle)),
  rotateZ: define(['angle'], rotation),
  perspective: define(['depth'], perspective),
};

export type FunctionName = keyof typeof FUNCTIONS;

/** A function with the arguments that were written. `perspective(none)` holds Infinity. */
export interface PlainFunction {
  readonly name: FunctionName;
  readonly args: readonly LengthPercentage[];
}

/** A matrix made from two lists that hold percentages. It has to wait for the reference box. */
export interface PendingMatrix {
  readonly name: 'transform-mix';
  readonly args: readonly [];
  readonly from: TransformList;
  readonly to: TransformList;
  readonly progress: number | 'accumulate';
  combine(from: Matrix, to: Matrix): Matrix;
}

/** A computed `<transform-function>`. */
export type TransformFunction = PlainFunction | PendingMatrix;

/** A computed `<transform-list>`. `none` is the empty list. */
export type TransformList = readonly TransformFunction[];

export function functionToMatrix(fn: TransformFunction, referenceBox: Size): Matrix {
  if (fn.name === 'transform-mix') {
    return fn.combine(listToMatrix(fn.from, referenceBox), listToMatrix(fn.to, referenceBox));
  }
  const { parameters, matrix } = FUNCTIONS[fn.name];
  return matrix(
    ...fn.args.map((arg, i) => resolveLength(arg, parameters[i] === 'y' ? referenceBox.height : referenceBox.width)),
  );
}

/** §10: the functions, post-multiplied from left to right. */
export function listToMatrix(list: TransformList, referenceBox: Size): Matrix {
  return list.reduce((matrix, fn) => multiply(matrix, functionToMatrix(fn, referenceBox)), IDENTITY);
}

/** `matrix()`, or `matrix3d()` where the matrix is not 2D. */
export function matrixToFunction(matrix: Matrix): PlainFunction {
  return is2D(matrix) ? { name: 'matrix', args: toAffine(matrix) } : { name: 'matrix3d', args: matrix };
}

/** The reference box for a list that has no percentages. */
export const NO_BOX: Size = { width: 0, height: 0 };

export function needsReferenceBox(list: TransformList): boolean {
  return list.some((fn) => fn.name === 'transform-mix' || fn.args.some((arg) => typeof arg !== 'number'));
}

/** §7.3: `rotate` with three values, which CSS has no function for. */
export function isRotationAboutPoint(fn: TransformFunction): boolean {
  return fn.name === 'rotate' && fn.args.length === 3;
}
