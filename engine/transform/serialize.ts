import type { Matrix } from '../geometry/matrix.ts';
import type { Compat } from '../host/host.ts';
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

/** With each argument that the functions have. */
export function serializeTransformList(list: TransformList): string {
  return list.map(serializeFunction).join(' ') || 'none';
}

/** A function in a serialized list whose second argument says only what the first implies. */
const IMPLIED_ARGUMENT = /\b(?:(translate|skew)\(((?:[^(),]|\([^()]*\))+), 0[a-z]+\)|(scale)\(([^(),]+), \4\))/g;

/** §4.1 omits components where that keeps the meaning. Browsers keep all that were written. */
export function omitComponents(serialized: string, compat: Compat): string {
  return compat === 'spec' ? serialized.replace(IMPLIED_ARGUMENT, '$1$3($2$4)') : serialized;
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
