import type { ComputedStyle } from '../style/computed-style.ts';
import type { Easing } from '../style/values/easing.ts';
import { ease } from './easing.ts';
import type { Composition, EffectStack } from './effect-stack.ts';
import type { Keyframe, KeyframeBlock, Track } from './keyframes.ts';
import { lifetimeOf, phaseAt, progressAt, type Moment, type Timing } from './timing.ts';

/** Ties an animation to the document's timeline. */
export interface Clock {
  readonly start: number;
  /** While it is paused, the local time that it is held at. */
  readonly hold?: number;
  /** The playback rate, where a script has set one. */
  readonly rate?: number;
  /** The same object for as long as a CSS animation lasts. One that has been there from time 0 has none. */
  readonly identity?: object;
}

/** Keyframes that are played (Web Animations §5.3): a CSS animation, or what a script has made. */
export interface KeyframeEffect {
  readonly name: string;
  readonly tracks: readonly Track[];
  readonly timing: Timing;
  /** Those of a keyframe that sets none of its own. */
  readonly easing: Easing;
  readonly composition: Composition;
  readonly clock: Clock;
}

/** A clock is set by working back from a local time. Rounding gives that time again, and not one just short of it. */
export function localTimeAt({ start, hold, rate = 1 }: Clock, time: number): number {
  return hold ?? Math.round((time - start) * rate * 1e9) / 1e9;
}

function localTimeOf({ clock, timing }: KeyframeEffect, moment: Moment): number {
  if (moment !== 'end') return localTimeAt(clock, moment);
  return clock.hold ?? ('period' in lifetimeOf(timing, 0) ? 0 : Infinity * (clock.rate ?? 1));
}

/** §5.3.4: the two keyframes that a progress lies between. Past an end that has several, the outermost stands alone. */
function intervalAt(keyframes: readonly Keyframe[], progress: number): [Keyframe, Keyframe] {
  if (progress < 0 && keyframes[1]!.offset === 0) return [keyframes[0]!, keyframes[0]!];
  if (progress >= 1 && keyframes.at(-2)!.offset === 1) return [keyframes.at(-1)!, keyframes.at(-1)!];
  const index = keyframes.findLastIndex(({ offset }) => offset <= Math.max(0, progress) && offset < 1);
  return [keyframes[index]!, keyframes[index + 1]!];
}

/** Lays the effect's values on the stack. Tells whether it is "current or in effect" (Web Animations §4.6.4). */
export function applyEffect(effect: KeyframeEffect, moment: Moment, stack: EffectStack): boolean {
  const localTime = localTimeOf(effect, moment);
  const isBackwards = (effect.clock.rate ?? 1) < 0;
  const position = progressAt(effect.timing, localTime, isBackwards);
  if (!position) return phaseAt(effect.timing, localTime, isBackwards) === (isBackwards ? 'after' : 'before');
  const { progress, isBefore } = position;

  const styles = new Map<KeyframeBlock, ComputedStyle>();
  const styleOf = (block: KeyframeBlock): ComputedStyle => {
    if (!styles.has(block)) styles.set(block, stack.target.computeWith(block.declarations));
    return styles.get(block)!;
  };
  for (const { property, keyframes } of effect.tracks) {
    const valueOf = ({ block }: Keyframe): unknown => {
      if (!block) return stack.underlying(property);
      const style = styleOf(block);
      const composition = block.setsComposition ? style.animationComposition[0]! : effect.composition;
      return stack.composite(property, property.read(style), composition);
    };
    const [start, end] = intervalAt(keyframes, progress);
    const easing = start.block?.setsEasing ? styleOf(start.block).animationTimingFunction[0]! : effect.easing;
    const eased = start === end ? 0 : ease(easing, (progress - start.offset) / (end.offset - start.offset), isBefore);
    stack.blend(property, {
      cause: 'animation',
      name: effect.name,
      from: valueOf(start),
      to: valueOf(end),
      progress: eased,
    });
  }
  return true;
}
