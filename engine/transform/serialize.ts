import { is2D, toAffine, type Matrix } from '../geometry/matrix.ts';
import { serializeLength, serializeNumber, type LengthPercentage } from '../syntax/length.ts';
import { FUNCTIONS, type ParameterType, type TransformList } from './functions.ts';

/** §4.2: one `matrix()`, or `matrix3d()` where the matrix is not 2D. */
export function serializeMatrix(matrix: Matrix): string {
  const [name, entries] = is2D(matrix) ? ['matrix', toAffine(matrix)] : ['matrix3d', matrix];
  return `${name}(${entries.map(serializeNumber).join(', ')})`;
}

/** §4.1. */
export function serializeTransformList(list: TransformList): string {
  const functions = list.map(({ name, args }) => {
    const { parameters } = FUNCTIONS[name];
    return `${name}(${args.map((arg, index) => serializeArgument(arg, parameters[index])).join(', ')})`;
  });
  return functions.join(' ') || 'none';
}

function serializeArgument(value: LengthPercentage, type: ParameterType | undefined): string {
  if (value === Infinity) return 'none';
  if (typeof value === 'number' && type === 'angle') return `${serializeNumber(value)}deg`;
  if (typeof value === 'number' && (type === 'number' || type === 'factor')) return serializeNumber(value);
  return serializeLength(value);
}
