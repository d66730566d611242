import { clamp } from '../geometry/scalar.ts';
import type { Easing } from '../style/values/easing.ts';
import { ease } from './easing.ts';

/** Milliseconds on the document's timeline. At `'end'`, finite animations have finished and endless ones are at 0. */
export type Moment = number | 'end';

/** The timing of an animation effect (Web Animations §4), in milliseconds. */
export interface Timing {
  readonly delay: number;
  readonly duration: number;
  readonly iterations: number;
  readonly direction: 'normal' | 'reverse' | 'alternate' | 'alternate-reverse';
  readonly fill: 'none' | 'forwards' | 'backwards' | 'both';
  /** Only scripts can set the rest. The easing is over each whole iteration. */
  readonly endDelay?: number;
  readonly iterationStart?: number;
  readonly easing?: Easing | undefined;
}

/** Adding a delay and taking it away again may lose this much of a time. */
const ROUNDING = 1e-9;

export type Phase = 'before' | 'active' | 'after';

/** How long an animation runs: until `end`, or for ever with a `period`. */
export type Lifetime = { readonly end: number } | { readonly period: number };

export function activeDuration({ duration, iterations }: Timing): number {
  return duration === 0 ? 0 : duration * iterations;
}

export function endTimeOf(timing: Timing): number {
  return Math.max(0, timing.delay + activeDuration(timing) + (timing.endDelay ?? 0));
}

export function lifetimeOf(timing: Timing, start: number): Lifetime {
  const end = start + timing.delay + activeDuration(timing);
  return end < Infinity ? { end } : { period: timing.duration * (timing.direction.startsWith('alternate') ? 2 : 1) };
}

/** §4.6.6. At a boundary, the phase is the one that the animation is heading into. */
export function phaseAt(timing: Timing, localTime: number, isBackwards: boolean = false): Phase {
  const end = endTimeOf(timing);
  const [first, last] = [clamp(timing.delay, 0, end), clamp(timing.delay + activeDuration(timing), 0, end)];
  if (isBackwards ? localTime <= first : localTime < first) return 'before';
  return (isBackwards ? localTime <= last : localTime < last) ? 'active' : 'after';
}

export interface Progress {
  /** The "transformed progress" through the current iteration. Only an easing takes it outside 0 to 1. */
  readonly progress: number;
  readonly iteration: number;
  /** The "before flag": the effect only fills, on the side of its 0% keyframe. */
  readonly isBefore: boolean;
}

/** Nothing where the effect does not apply. */
export function progressAt(timing: Timing, localTime: number, isBackwards: boolean = false): Progress | undefined {
  const { delay, duration, iterations, direction, fill, iterationStart = 0, easing } = timing;
  const phase = phaseAt(timing, localTime, isBackwards);
  if (phase !== 'active' && fill !== 'both' && fill !== (phase === 'before' ? 'backwards' : 'forwards')) {
    return undefined;
  }

  // An end delay can cut the last iteration short.
  const activeTime = Math.max(0, Math.min(localTime, endTimeOf(timing)) - delay);
  const hasEnded = phase !== 'before' && activeTime >= activeDuration(timing) - ROUNDING;
  const done = hasEnded ? iterations : duration && activeTime / duration;
  const { iteration, progress } = splitIterations(iterationStart + (done === Infinity ? 1 : done), hasEnded);
  const turnsBack = direction.startsWith('alternate') && iteration % 2 === 1;
  const isForwards = turnsBack === direction.endsWith('reverse');
  const [directed, isBefore] = [isForwards ? progress : 1 - progress, phase === (isForwards ? 'before' : 'after')];
  return { progress: easing ? ease(easing, directed, isBefore) : directed, iteration, isBefore };
}

/** An animation that ends on a whole number stays at the end of its last iteration, not at the start of the next. */
export function splitIterations(overall: number, hasEnded: boolean): { iteration: number; progress: number } {
  const iteration = hasEnded ? Math.max(0, Math.ceil(overall) - 1) : Math.floor(overall);
  return { iteration, progress: overall - iteration };
}

/** Loops are brought round together only where that takes at most this many of the longest. */
const MOST_LOOPS = 4;

/** Long enough for every finite animation to finish, and for a whole loop of every endless one. */
export function totalDuration(lifetimes: readonly Lifetime[]): number {
  const gcd = (a: number, b: number): number => (b > 0 ? gcd(b, a % b) : a);
  let [end, longest, common] = [0, 0, 1];
  for (const lifetime of lifetimes) {
    if ('end' in lifetime) end = Math.max(end, lifetime.end);
    else {
      const period = Math.max(1, Math.round(lifetime.period));
      longest = Math.max(longest, lifetime.period);
      common = Math.min(Number.MAX_SAFE_INTEGER, (common / gcd(common, period)) * period);
    }
  }
  return Math.max(end, common <= longest * MOST_LOOPS ? common : longest);
}
