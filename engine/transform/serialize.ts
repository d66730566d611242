import type { Matrix } from '../geometry/matrix.ts';
import { serializeLength, serializeNumber, type LengthPercentage } from '../syntax/length.ts';
import {
  FUNCTIONS,
  isRotationAboutPoint,
  matrixToFunction,
  type ParameterType,
  type PendingMatrix,
  type TransformFunction,
  type TransformList,
} from './functions.ts';

/** §4.2: one `matrix()`, or `matrix3d()` where the matrix is not 2D. */
export function serializeMatrix(matrix: Matrix): string {
  return serializeFunction(matrixToFunction(matrix));
}

/** §4.1. */
export function serializeTransformList(list: TransformList): string {
  return list.map(serializeFunction).join(' ') || 'none';
}

export function serializeFunction(fn: TransformFunction): string {
  if (fn.name === 'transform-mix') return serializePending(fn);
  if (isRotationAboutPoint(fn)) {
    // §7.3 gives the equivalent in CSS.
    const [angle, x, y] = fn.args as [number, number, number];
    return serializeTransformList([
      { name: 'translate', args: [x, y] },
      { name: 'rotate', args: [angle] },
      { name: 'translate', args: [-x, -y] },
    ]);
  }
  const { parameters } = FUNCTIONS[fn.name];
  return `${fn.name}(${fn.args.map((arg, index) => serializeArgument(arg, parameters[index])).join(', ')})`;
}

function serializePending({ name, from, to, progress }: PendingMatrix): string {
  const amount = progress === 'accumulate' ? progress : `${serializeNumber(progress * 100)}%`;
  return `${name}(${amount}, ${serializeTransformList(from)}, ${serializeTransformList(to)})`;
}

function serializeArgument(value: LengthPercentage, type: ParameterType | undefined): string {
  if (value === Infinity) return 'none';
  if (typeof value === 'number' && type === 'angle') return `${serializeNumber(value)}deg`;
  if (typeof value === 'number' && (type === 'number' || type === 'factor')) return serializeNumber(value);
  return serializeLength(value);
}
