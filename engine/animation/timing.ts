/** Milliseconds on the document's timeline. At `'end'`, finite animations have finished and endless ones are at 0. */
export type Moment = number | 'end';

/** The timing of an animation effect (Web Animations §4), in milliseconds. */
export interface Timing {
  readonly delay: number;
  readonly duration: number;
  readonly iterations: number;
  readonly direction: 'normal' | 'reverse' | 'alternate' | 'alternate-reverse';
  readonly fill: 'none' | 'forwards' | 'backwards' | 'both';
}

type Phase = 'before' | 'active' | 'after';

/** How long an animation runs: until `end`, or for ever with a `period`. */
export type Lifetime = { readonly end: number } | { readonly period: number };

function activeDuration({ duration, iterations }: Timing): number {
  return duration === 0 ? 0 : duration * iterations;
}

export function lifetimeOf(timing: Timing, start: number): Lifetime {
  const end = start + timing.delay + activeDuration(timing);
  return end < Infinity ? { end } : { period: timing.duration * (timing.direction.startsWith('alternate') ? 2 : 1) };
}

export function phaseAt(timing: Timing, localTime: number): Phase {
  if (localTime < timing.delay) return 'before';
  return localTime < timing.delay + activeDuration(timing) ? 'active' : 'after';
}

export interface Progress {
  /** The "directed progress" through the current iteration, from 0 to 1. */
  readonly progress: number;
  /** The "before flag": the effect only fills, on the side of its 0% keyframe. */
  readonly isBefore: boolean;
}

/** Nothing where the effect does not apply. */
export function progressAt(timing: Timing, localTime: number): Progress | undefined {
  const { delay, duration, iterations, direction, fill } = timing;
  const phase = phaseAt(timing, localTime);
  if (phase !== 'active' && fill !== 'both' && fill !== (phase === 'before' ? 'backwards' : 'forwards')) {
    return undefined;
  }

  const overall = { before: 0, active: (localTime - delay) / duration, after: iterations }[phase];
  const { iteration, progress } = splitIterations(overall === Infinity ? 1 : overall, phase === 'after');
  const turnsBack = direction.startsWith('alternate') && iteration % 2 === 1;
  const isForwards = turnsBack === direction.endsWith('reverse');
  return { progress: isForwards ? progress : 1 - progress, isBefore: phase === (isForwards ? 'before' : 'after') };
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
