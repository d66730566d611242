import { flowMode } from '../geometry/logical.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { itemAt } from '../style/values/combinators.ts';
import type { Easing } from '../style/values/easing.ts';
import { ease } from './easing.ts';
import type { Composition, EffectStack } from './effect-stack.ts';
import type { Keyframe, KeyframeBlock, KeyframesLibrary, Track } from './keyframes.ts';
import { lifetimeOf, phaseAt, progressAt, type Moment, type Timing } from './timing.ts';

/** Ties an animation to the document's timeline. */
interface Clock {
  readonly start: number;
  /** While it is paused, the local time that it is held at. */
  readonly hold?: number;
}

/** By animation name. An animation that has none has been there from time 0. */
export type Clocks = ReadonlyMap<string, Clock>;

export interface CssAnimation {
  readonly name: string;
  readonly tracks: readonly Track[];
  readonly timing: Timing;
  readonly easing: Easing;
  readonly composition: Composition;
  readonly clock: Clock;
}

function clockOf(style: ComputedStyle, index: number, clocks: Clocks | undefined): Clock {
  const isPaused = itemAt(style.animationPlayState, index) === 'paused';
  return clocks?.get(style.animationName[index]!) ?? { start: 0, hold: isPaused ? 0 : undefined };
}

/** The animations that a style asks for, from the lowest priority to the highest. */
export function animationsOf(
  style: ComputedStyle,
  library: KeyframesLibrary,
  clocks: Clocks | undefined,
): CssAnimation[] {
  if (style.display === 'none') return [];
  return style.animationName.flatMap((name, index) => {
    const tracks = library.tracksOf(name, flowMode(style));
    if (!tracks) return [];
    const count = itemAt(style.animationIterationCount, index);
    const timing: Timing = {
      delay: itemAt(style.animationDelay, index),
      duration: itemAt(style.animationDuration, index),
      iterations: count === 'infinite' ? Infinity : count,
      direction: itemAt(style.animationDirection, index),
      fill: itemAt(style.animationFillMode, index),
    };
    const easing = itemAt(style.animationTimingFunction, index);
    const composition = itemAt(style.animationComposition, index);
    return { name, tracks, timing, easing, composition, clock: clockOf(style, index, clocks) };
  });
}

/** After a style change at `time`: new animations start, and others pause, resume or go on as they were. */
export function updateClocks(
  before: ComputedStyle | undefined,
  after: ComputedStyle,
  clocks: Clocks | undefined,
  time: number,
): Clocks {
  const updated = new Map<string, Clock>();
  for (const [index, name] of after.animationName.entries()) {
    if (!name) continue;
    const oldIndex = before?.animationName.indexOf(name) ?? -1;
    const old: Clock = oldIndex < 0 ? { start: time } : clockOf(before!, oldIndex, clocks);
    const isPaused = itemAt(after.animationPlayState, index) === 'paused';
    if (isPaused) updated.set(name, { start: old.start, hold: old.hold ?? time - old.start });
    else updated.set(name, { start: old.hold === undefined ? old.start : time - old.hold });
  }
  return updated;
}

function localTimeOf({ clock, timing }: CssAnimation, moment: Moment): number {
  if (clock.hold !== undefined) return clock.hold;
  if (moment !== 'end') return moment - clock.start;
  return 'period' in lifetimeOf(timing, 0) ? 0 : Infinity;
}

/** Lays the animation's values on the stack. Tells whether it is "current or in effect" (Web Animations §4.6.4). */
export function applyAnimation(animation: CssAnimation, moment: Moment, stack: EffectStack): boolean {
  const localTime = localTimeOf(animation, moment);
  const position = progressAt(animation.timing, localTime);
  if (!position) return phaseAt(animation.timing, localTime) === 'before';
  const { progress, isBefore } = position;

  const styles = new Map<KeyframeBlock, ComputedStyle>();
  const styleOf = (block: KeyframeBlock): ComputedStyle => {
    if (!styles.has(block)) styles.set(block, stack.target.computeWith(block.declarations));
    return styles.get(block)!;
  };
  for (const { property, keyframes } of animation.tracks) {
    const valueOf = ({ block }: Keyframe): unknown => {
      if (!block) return stack.underlying(property);
      const style = styleOf(block);
      const composition = block.setsComposition ? style.animationComposition[0]! : animation.composition;
      return stack.composite(property, property.read(style), composition);
    };
    const index = keyframes.findLastIndex(({ offset }) => offset <= progress && offset < 1);
    const [start, end] = [keyframes[index]!, keyframes[index + 1]!];
    const easing = start.block?.setsEasing ? styleOf(start.block).animationTimingFunction[0]! : animation.easing;
    const eased = ease(easing, (progress - start.offset) / (end.offset - start.offset), isBefore);
    stack.blend(property, {
      cause: 'animation',
      name: animation.name,
      from: valueOf(start),
      to: valueOf(end),
      progress: eased,
    });
  }
  return true;
}
