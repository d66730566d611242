import type { Matrix } from '../geometry/matrix.ts';
import type { Compat } from '../host/host.ts';
import {
  listToMatrix,
  matrixToFunction,
  needsReferenceBox,
  NO_BOX,
  type PendingMatrix,
  type PlainFunction,
  type TransformFunction,
  type TransformList,
} from './functions.ts';
import { accumulateMatrices, interpolateMatrices } from './matrix-blend.ts';
import {
  ACCUMULATION,
  combineFunctions,
  identityFor,
  interpolation,
  toCommonPrimitive,
  type Arithmetic,
} from './primitives.ts';

/** Two functions that are combined argument by argument (§12). */
interface PairwiseStep {
  readonly kind: 'pairwise';
  /** As they stand in the lists, after padding. */
  readonly from: TransformList;
  readonly to: TransformList;
  /** The same two, converted to their common primitive where they needed it. */
  readonly converted: readonly [from: PlainFunction, to: PlainFunction];
}

/** Two lists that are multiplied out and combined as matrices (§13). */
interface MatrixStep {
  readonly kind: 'matrix';
  readonly from: TransformList;
  readonly to: TransformList;
  /** `'mismatch'`: the first two functions have no common primitive, so this is all that remains of the lists. */
  readonly reason: 'matrix-function' | 'mismatch';
}

/** Each step gives one function of the result. */
export type BlendStep = PairwiseStep | MatrixStep;

/** §11: decides which functions are combined in pairs, and which as a matrix. */
export function planBlend(from: TransformList, to: TransformList): BlendStep[] {
  const steps: BlendStep[] = [];
  for (let index = 0; index < Math.max(from.length, to.length); index++) {
    const a = from[index] ?? identityFor(to[index]!);
    const b = to[index] ?? identityFor(a);
    const converted = toCommonPrimitive(a, b);
    if (!converted) {
      steps.push({ kind: 'matrix', from: from.slice(index), to: to.slice(index), reason: 'mismatch' });
      break;
    }
    if (a.name.startsWith('matrix')) steps.push({ kind: 'matrix', from: [a], to: [b], reason: 'matrix-function' });
    else steps.push({ kind: 'pairwise', from: [a], to: [b], converted });
  }
  return steps;
}

/** §11. Nothing where a matrix cannot be taken apart: the animation is then discrete. */
export function interpolateLists(
  from: TransformList,
  to: TransformList,
  progress: number,
  compat: Compat,
): TransformList | undefined {
  return combineLists(from, to, interpolation(progress), progress, (a, b) =>
    interpolateMatrices(a, b, progress, compat),
  );
}

/** Level 2: addition is concatenation. */
export function addLists(underlying: TransformList, value: TransformList): TransformList {
  return [...underlying, ...value];
}

/** Level 2: accumulation matches the lists as interpolation does, and sums the arguments. */
export function accumulateLists(underlying: TransformList, value: TransformList): TransformList | undefined {
  return combineLists(underlying, value, ACCUMULATION, 'accumulate', accumulateMatrices);
}

type MatrixOperation = (from: Matrix, to: Matrix) => Matrix | undefined;

function combineLists(
  from: TransformList,
  to: TransformList,
  arithmetic: Arithmetic,
  progress: PendingMatrix['progress'],
  operation: MatrixOperation,
): TransformList | undefined {
  const functions = planBlend(from, to).map((step) =>
    step.kind === 'pairwise'
      ? combineFunctions(...step.converted, arithmetic)
      : combineAsMatrices(step, progress, operation),
  );
  return functions.every((fn) => fn !== undefined) ? functions : undefined;
}

function combineAsMatrices(
  { from, to }: MatrixStep,
  progress: PendingMatrix['progress'],
  operation: MatrixOperation,
): TransformFunction | undefined {
  // Percentages only translate, so whether a matrix is invertible is known without the box.
  const matrix = operation(listToMatrix(from, NO_BOX), listToMatrix(to, NO_BOX));
  if (!matrix) return undefined;
  if (!needsReferenceBox(from) && !needsReferenceBox(to)) return matrixToFunction(matrix);
  const combine = (a: Matrix, b: Matrix): Matrix =>
    operation(a, b) ?? (progress !== 'accumulate' && progress < 0.5 ? a : b);
  return { name: 'transform-mix', args: [], from, to, progress, combine };
}
