import type { Blend } from '../../engine/animation/effect-stack.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import type { Compat } from '../../engine/host/host.ts';
import { findLonghand, hasTrait } from '../../engine/style/table.ts';
import { explainBlend, type ExplainedStep } from '../../engine/transform/explain.ts';
import type { TransformList } from '../../engine/transform/functions.ts';
import type { Decomposition, MatrixBlend } from '../../engine/transform/matrix-blend.ts';
import { serializeFunction, serializeTransformList } from '../../engine/transform/serialize.ts';
import type { DecomposedPart, ExplainedBlend, ExplainedBlendStep, Reason } from './format.ts';
import { shorten } from './labels.ts';
import { linked, SECTIONS } from './reasons/sections.ts';

/** What an animation is between, with the working of §11 to §13 where that is two transforms. */
export function explainAnimation(blend: Blend, referenceBox: Size, compat: Compat): ExplainedBlend {
  const { property, cause, name, from, to, progress } = blend;
  const isTransform = hasTrait(property, 'transform-list') && Array.isArray(from) && Array.isArray(to);
  const working = isTransform
    ? explainBlend(from as TransformList, to as TransformList, progress, compat, referenceBox)
    : undefined;
  return {
    property,
    cause,
    name,
    from: serialize(property, from),
    to: serialize(property, to),
    progress,
    isDiscrete: working?.isDiscrete ?? false,
    steps: working?.steps.map(explainStep) ?? [],
  };
}

function serialize(property: string, value: unknown): string {
  if (typeof value === 'string') return shorten(value, 200);
  const text = property.startsWith('--')
    ? (value as { text?: string }).text
    : findLonghand(property)?.type.serialize(value);
  return shorten(text ?? '', 200);
}

function explainStep(step: ExplainedStep): ExplainedBlendStep {
  return {
    kind: step.kind,
    from: serializeTransformList(step.from),
    to: serializeTransformList(step.to),
    result: step.result && serializeFunction(step.result),
    reason: { topic: 'animation', ...linked(wordsFor(step)) },
    decomposed: step.decomposed ? partsOf(step.decomposed) : [],
  };
}

function wordsFor(step: ExplainedStep): Pick<Reason, 'text' | 'section'> {
  if (step.kind === 'pairwise') {
    const { name } = step.converted[0];
    const match = step.from[0]!.name === step.to[0]!.name ? 'The functions match' : `Both derive from ${name}()`;
    const section = /3d$|Z$|^rotate[XY]$|^perspective$/.test(name) ? SECTIONS.primitives3d : SECTIONS.primitives;
    return { text: `${match}, so their arguments are blended one by one.`, section };
  }
  if (!step.decomposed) {
    return { text: 'One of the matrices is not invertible, so the value flips halfway.', section: SECTIONS.matrices };
  }
  if (step.reason === 'matrix-function') {
    const section = step.decomposed.result.kind === '3d' ? SECTIONS.matrices3d : SECTIONS.matrices;
    return { text: 'Matrices are taken apart, and their parts are blended.', section };
  }
  const text = `${step.from[0]!.name}() and ${step.to[0]!.name}() have no common primitive, so from here each list becomes one matrix, and its parts are blended.`;
  return { text, section: SECTIONS.interpolation };
}

function partsOf({ from, to, result }: MatrixBlend): DecomposedPart[] {
  const valuesOf = (parts: Decomposition, name: string): number[] =>
    [Reflect.get(parts, name) as number | number[]].flat();
  return Object.keys(result)
    .filter((name) => name !== 'kind')
    .map((name) => ({ name, from: valuesOf(from, name), to: valuesOf(to, name), result: valuesOf(result, name) }));
}
