import type { Element } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import type { Host } from '../host/host.ts';
import { withValues, type ComputedStyle } from '../style/computed-style.ts';
import type { AnimationTarget, Animator, PseudoElement } from '../style/styles.ts';
import { findLonghand, hasTrait } from '../style/table.ts';
import { animationsOf } from './css-animations.ts';
import { EffectStack, type Blend } from './effect-stack.ts';
import { applyEffect } from './keyframe-effect.ts';
import type { TimelineFinder, TimelineMeasurer } from './scroll-driven/attach.ts';
import { SmilInstant } from './smil/instant.ts';
import { TargetMap } from './targets.ts';
import type { Timeline } from './timeline.ts';
import type { Moment } from './timing.ts';
import { sampleTransition, type Transition } from './transitions.ts';

/** The timeline at one moment, as the cascade sees it. */
export class Instant implements Animator {
  readonly smil: SmilInstant;
  /** Each target met so far that has animations at any time, with what it is between at this one. */
  readonly blends = new TargetMap<readonly Blend[]>();
  /** Whether an animation met so far follows scrolling. */
  followsScrolling = false;

  constructor(
    private readonly timeline: Timeline,
    private readonly moment: Moment,
    private readonly host: Host,
    readonly measure?: TimelineMeasurer,
  ) {
    this.smil = new SmilInstant(timeline.smil, moment, host);
  }

  attribute(element: Element, name: string): string | undefined {
    return this.smil.attribute(element, name);
  }

  affects(element: Element, pseudo: PseudoElement | undefined, { animationName }: ComputedStyle): boolean {
    if (animationName.some(Boolean) || (!pseudo && this.smil.targets(element))) return true;
    const { history, scripted } = this.timeline;
    return (history.get({ element, pseudo }) ?? scripted.get({ element, pseudo })) !== undefined;
  }

  /** From the bottom: the cascade, SMIL, transitions, CSS animations, those of scripts. */
  animate(target: AnimationTarget): ComputedStyle {
    const { element, pseudo, baseStyle } = target;
    const state = this.timeline.history.get(target);
    const { effects = [], takenOver = [] } = this.timeline.scripted.get(target) ?? {};
    const hasSmil = !pseudo && this.smil.targets(element);

    const stack = new EffectStack(target, this.host);
    if (hasSmil) this.smil.applyProperties(stack);
    const transitions = this.applyTransitions(
      state?.transitions.filter((each) => !takenOver.includes(each)) ?? [],
      stack,
    );
    const animated = new Set<string>();
    const findTimeline: TimelineFinder = (timeline) => {
      this.followsScrolling = true;
      return this.measure?.(target, timeline);
    };
    const declared = animationsOf(element, baseStyle, this.timeline.keyframes, state?.clocks, findTimeline).filter(
      ({ name }) => !takenOver.includes(name),
    );
    for (const animation of [...declared, ...effects.map((effectIn) => effectIn(flowMode(baseStyle)))]) {
      if (applyEffect(animation, this.moment, stack)) {
        for (const { property } of animation.tracks) animated.add(property.name);
      }
    }
    if (!this.blends.get(target)) this.blends.set(target, stack.blends);

    const style = stack.toStyle();
    const overrides: Record<string, unknown> = {};
    for (const { property } of transitions) {
      // Alone of all effects, a transition beats `!important`.
      const key = findLonghand(property.name)?.key;
      if (key && !animated.has(property.name)) overrides[key] = stack.underlying(property);
      animated.add(property.name);
    }
    const features = [...animated].filter((name) => hasTrait(name, 'implies-will-change'));
    if (features.length > 0) overrides.animatedFeatures = features;
    const result = Object.keys(overrides).length > 0 ? withValues(style, overrides) : style;
    return hasSmil ? this.smil.applyMotion(element, result) : result;
  }

  /** Gives back those that have not ended. */
  private applyTransitions(transitions: readonly Transition[], stack: EffectStack): Transition[] {
    const time = this.moment === 'end' ? Infinity : this.moment;
    const running = transitions.filter(({ end }) => time < end);
    for (const transition of running) {
      const { property } = transition;
      stack.blend(property, { cause: 'transition', name: property.name, ...sampleTransition(transition, time) });
    }
    return running;
  }
}
