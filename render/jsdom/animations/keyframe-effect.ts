// Web Animations §6.5 and §6.6: an effect as scripts see it.
import type { Composition } from '../../../engine/animation/effect-stack.ts';
import { activeDuration, endTimeOf } from '../../../engine/animation/timing.ts';
import type { Attachment } from '../attachment.ts';
import { interfaces, toDictionary, toElement, toEnum } from '../webidl.ts';
import { Effect } from './effect.ts';
import { COMPOSITIONS, mergeTiming, processKeyframes } from './keyframes.ts';

export const EFFECT = Symbol('effect');

export interface EffectObject {
  [EFFECT]: Effect;
}

type EffectClass = new (
  target: Element | null,
  keyframes?: object | null,
  options?: number | KeyframeEffectOptions,
) => EffectObject;

export function installEffects(attachment: Attachment): EffectClass {
  const { window, patches } = attachment;

  class AnimationEffect {
    [EFFECT] = new Effect(attachment, null);

    getTiming(): object {
      return { ...this[EFFECT].given };
    }

    getComputedTiming(): object {
      const { given, timing, player } = this[EFFECT];
      const { progress = null, iteration = null } = player?.progress ?? {};
      const times = { endTime: endTimeOf(timing), activeDuration: activeDuration(timing) };
      const localTime = player?.currentTime ?? null;
      return { ...timing, easing: given.easing, ...times, localTime, progress, currentIteration: iteration };
    }

    updateTiming(changes?: OptionalEffectTiming): void {
      change(this, { given: mergeTiming(window, this[EFFECT].given, toDictionary(window, changes)) });
    }
  }

  function change({ [EFFECT]: effect }: AnimationEffect, changes: Partial<Effect>): void {
    Object.assign(effect, changes).player?.didChange();
  }

  class KeyframeEffect extends AnimationEffect {
    constructor(
      target: Element | KeyframeEffect | null,
      keyframes?: object | null,
      given?: number | KeyframeEffectOptions,
    ) {
      super();
      if (target instanceof KeyframeEffect) {
        const { [EFFECT]: source, pseudoElement, composite } = target;
        change(this, {
          target: source.target,
          given: source.given,
          keyframes: source.keyframes,
          pseudoElement,
          composite,
        });
        return;
      }
      const options = typeof given === 'object' || given === undefined ? (given ?? {}) : { duration: given };
      const { composite = 'replace', pseudoElement = null } = options as KeyframeEffectOptions;
      Object.assign(this, { target, composite, pseudoElement });
      this.updateTiming(options as OptionalEffectTiming);
      this.setKeyframes(keyframes);
    }

    get target(): Element | null {
      return this[EFFECT].target;
    }

    set target(target: Element | null) {
      change(this, { target: target === null ? null : toElement(window, target) });
    }

    get pseudoElement(): string | null {
      return this[EFFECT].pseudoElement;
    }

    set pseudoElement(text: string | null) {
      if (text !== null && !text.startsWith(':')) {
        throw new window.DOMException(`"${text}" is not a pseudo-element.`, 'SyntaxError');
      }
      change(this, { pseudoElement: text && text.replace(/^:+/, '::') });
    }

    get composite(): Composition {
      return this[EFFECT].composite;
    }

    set composite(composite: Composition) {
      change(this, { composite: toEnum(window, composite, COMPOSITIONS) });
    }

    getKeyframes(): object[] {
      return window.Array.from(this[EFFECT].keyframes, ({ values, ...rest }) => ({ ...rest, ...values }));
    }

    setKeyframes(keyframes: object | null | undefined): void {
      change(this, { keyframes: processKeyframes(window, keyframes) });
    }
  }

  patches.expose(interfaces({ AnimationEffect, KeyframeEffect }));
  return KeyframeEffect;
}
