import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix.ts';
import type { Compat } from '../../host/host.ts';
import { parseAll } from '../../syntax/stream.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../syntax/units.ts';
import { parseTransformAttribute } from '../../transform/attribute.ts';
import {
  listToMatrix,
  matrixToFunction,
  needsReferenceBox,
  NO_BOX,
  type PlainFunction,
  type TransformFunction,
  type TransformList,
} from '../../transform/functions.ts';
import { addLists, interpolateLists, planBlend } from '../../transform/interpolate.ts';
import { parseTransformList } from '../../transform/parse.ts';
import { ACCUMULATION, combineFunctions, identityFor, toPrimitive2d } from '../../transform/primitives.ts';
import type { Domain } from './function.ts';

/** §8.2: the neutral element has all its arguments 0, even for `scale()`. */
function neutralFor(fn: TransformFunction): PlainFunction {
  const identity = identityFor(fn);
  return /^(scale|rotate$)/.test(fn.name) ? { name: identity.name, args: identity.args.map(() => 0) } : identity;
}

function listsMatch(a: TransformList, b: TransformList): boolean {
  return a.length === b.length && planBlend(a, b).every((step) => step.kind === 'pairwise');
}

/** Arguments are summed where the lists match. Otherwise one list follows the other. */
function sumLists(a: TransformList, b: TransformList): TransformList {
  if (!listsMatch(a, b)) return addLists(a, b);
  const arithmetic = { ...ACCUMULATION, factors: ACCUMULATION.numbers };
  return planBlend(a, b).flatMap((step) =>
    step.kind === 'pairwise' ? combineFunctions(...step.converted, arithmetic) : [],
  );
}

/** By squaring, since an endless animation has any number of repeats. */
function power(matrix: Matrix, exponent: number): Matrix {
  if (exponent < 1 || exponent === Infinity) return IDENTITY;
  const even = power(multiply(matrix, matrix), Math.floor(exponent / 2));
  return exponent % 2 === 1 ? multiply(even, matrix) : even;
}

/** §8.1: lists that do not match have no sum, so each repeat is post-multiplied to where the one before it ended. */
function postMultiplyRepeats(
  value: TransformList,
  values: readonly TransformList[],
  count: number,
): TransformList | undefined {
  const last = values.at(-1)!;
  if (values.every((list) => listsMatch(list, last))) return undefined;
  const combine = (ended: Matrix, current: Matrix): Matrix => multiply(power(ended, count), current);
  return needsReferenceBox(last)
    ? [{ name: 'transform-mix', args: [], from: last, to: value, progress: 'accumulate', combine }]
    : [matrixToFunction(power(listToMatrix(last, NO_BOX), count)), ...value];
}

/** §8.1: `<animate>` and `<set>` on a transform list, in the attribute's syntax or the property's (Example 10). */
export function transformListDomain(compat: Compat): Domain<TransformList> {
  return {
    parse: (text) =>
      parseTransformAttribute(text) ?? parseAll(tokenize(text), parseTransformList)?.(DEFAULT_UNIT_CONTEXT),
    interpolate: (from, to, progress) => interpolateLists(from, to, progress, compat),
    sum: sumLists,
    add: addLists,
    accumulate: postMultiplyRepeats,
    // §13: a matrix that is not invertible makes "the used animation function" discrete.
    blendsAllOrNone: true,
    zero: (like) => like.map(neutralFor),
  };
}

/** `<animateTransform>`: each value is the arguments of one function of the given type. */
export function animateTransformDomain(type: string, compat: Compat): Domain<TransformList> {
  const complete = (list: TransformList): TransformList => list.map((fn) => toPrimitive2d(fn as PlainFunction));
  // Only the angle of a rotation counts towards its pace.
  const coordinates = ([fn]: TransformList): number[] => fn!.args.slice(0, type === 'rotate' ? 1 : 2) as number[];
  return {
    ...transformListDomain(compat),
    parse(text) {
      const list = type === 'matrix' ? undefined : parseTransformAttribute(`${type}(${text})`);
      return list?.length === 1 ? complete(list) : undefined;
    },
    // §8.1 leaves this undefined. Browsers start from the first function if it is of the same type.
    start: ([first], to) => (first?.name === type ? [first] : to.map(neutralFor)),
    distance: (from, to) => Math.hypot(...coordinates(from).map((value, index) => value - coordinates(to)[index]!)),
  };
}
