import type { Blend } from '../../engine/animation/effect-stack.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import type { Compat } from '../../engine/host/host.ts';
import type { ComputedStyle } from '../../engine/style/computed-style.ts';
import { findLonghand, hasTrait } from '../../engine/style/table.ts';
import { itemAt } from '../../engine/style/values/combinators.ts';
import { animationTimeline } from '../../engine/style/values/timelines.ts';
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
    // One that a script has made need not have a name.
    name: name || 'animate()',
    from: serialize(property, from),
    to: serialize(property, to),
    progress,
    isDiscrete: working?.isDiscrete ?? false,
    steps: working?.steps.map(explainStep) ?? [],
  };
}

/** One for each animation whose progress the time does not decide. */
export function timelineReasons(style: ComputedStyle, blends: readonly Blend[]): Reason[] {
  return style.animationName.flatMap((name, index): Reason[] => {
    const timeline = itemAt(style.animationTimeline, index);
    if (!name || timeline === 'auto' || timeline === 'none') return [];
    const follows = `Its animation ${name} follows scrolling, not the time: it has animation-timeline: ${animationTimeline.serialize(timeline)}.`;
    const idle = ' It does nothing now: either nothing can be scrolled, or the scroll position is outside its range.';
    const text = blends.some((blend) => blend.name === name) ? follows : follows + idle;
    return [{ topic: 'animation', text, section: SECTIONS.scrollDriven }];
  });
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
