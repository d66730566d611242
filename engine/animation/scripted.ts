// Where scripts meet the timeline: what they add to it, and what they can see of it.
import type { FlowMode } from '../geometry/logical.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { animationsOf } from './css-animations.ts';
import type { History } from './history.ts';
import type { KeyframeEffect } from './keyframe-effect.ts';
import { KeyframesLibrary } from './keyframes.ts';
import type { Target } from './targets.ts';
import type { Transition } from './transitions.ts';

/** The name of a CSS animation, or a transition. */
export type EffectSource = string | Transition;

/** What scripts have done to one target. */
export interface ScriptedAnimations {
  /** In composite order. The flow mode decides what logical properties stand for. */
  readonly effects: readonly ((mode: FlowMode) => KeyframeEffect)[];
  /** The animations of CSS whose timing a script has changed. They play among `effects` instead. */
  readonly takenOver: readonly EffectSource[];
}

export interface DeclaredEffect {
  readonly target: Target;
  readonly source: EffectSource;
  readonly effect: KeyframeEffect;
}

/** The animations and transitions that CSS has set going on one target. */
export function declaredEffectsOf(
  target: Target,
  style: ComputedStyle,
  keyframes: KeyframesLibrary,
  history: History,
): DeclaredEffect[] {
  const { transitions = [], clocks } = history.get(target) ?? {};
  return [
    ...transitions.map((source) => ({ target, source, effect: transitionEffect(source) })),
    ...animationsOf(target.element, style, keyframes, clocks).map((effect) => ({
      target,
      source: effect.name,
      effect,
    })),
  ];
}

function transitionEffect({ property, from, to, start, end, delay, easing }: Transition): KeyframeEffect {
  const keyframes = [from, to].map((value, offset) => ({
    offset,
    block: { declarations: [property.declare(value)], setsEasing: false, setsComposition: false },
  }));
  return {
    name: property.name,
    tracks: [{ property, keyframes }],
    timing: { delay, duration: end - start, iterations: 1, direction: 'normal', fill: 'backwards' },
    easing,
    composition: 'replace',
    clock: { start: start - delay },
  };
}
