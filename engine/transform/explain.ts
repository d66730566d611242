import type { Size } from '../geometry/rect.ts';
import type { Compat } from '../host/host.ts';
import { listToMatrix, type TransformFunction, type TransformList } from './functions.ts';
import { interpolateLists, planBlend, type BlendStep } from './interpolate.ts';
import { blendMatrices, type MatrixBlend } from './matrix-blend.ts';

export type ExplainedStep = BlendStep & {
  /** The function that the step gives. There is none in a discrete blend. */
  readonly result: TransformFunction | undefined;
  /** For a matrix step whose matrices can be taken apart. */
  readonly decomposed: MatrixBlend | undefined;
};

/** A blend of two transform lists with its working shown. */
export interface BlendExplanation {
  readonly steps: readonly ExplainedStep[];
  /** Whether a matrix could not be taken apart, so that the whole value flips halfway (§13). */
  readonly isDiscrete: boolean;
  readonly result: TransformList;
}

export function explainBlend(
  from: TransformList,
  to: TransformList,
  progress: number,
  compat: Compat,
  referenceBox: Size,
): BlendExplanation {
  const blended = interpolateLists(from, to, progress, compat);
  const steps = planBlend(from, to).map((step, index) => ({
    ...step,
    result: blended?.[index],
    decomposed:
      step.kind === 'matrix'
        ? blendMatrices(listToMatrix(step.from, referenceBox), listToMatrix(step.to, referenceBox), progress, compat)
        : undefined,
  }));
  return { steps, isDiscrete: !blended, result: blended ?? (progress < 0.5 ? from : to) };
}
