import type { Document } from '../dom/nodes.ts';
import type { Host } from '../host/host.ts';
import { animationsOf } from './css-animations.ts';
import type { History } from './history.ts';
import { KeyframesLibrary } from './keyframes.ts';
import { findSmilAnimations, type SmilAnimation } from './smil/elements.ts';
import { smilLifetimes } from './smil/schedule.ts';
import type { Snapshot } from './targets.ts';
import { lifetimeOf, totalDuration } from './timing.ts';

/** Everything that moves in a document. It holds no current time: a `Instant` looks at it at one moment. */
export interface Timeline {
  readonly keyframes: KeyframesLibrary;
  readonly smil: readonly SmilAnimation[];
  readonly history: History;
}

/** Nothing for a page in which nothing can move, which then pays no more for animation. */
export function buildTimeline(
  document: Document,
  keyframes: KeyframesLibrary,
  history: History,
  host: Host,
): Timeline | undefined {
  const smil = findSmilAnimations(document, host);
  return keyframes.isEmpty && smil.length === 0 && history.isEmpty ? undefined : { keyframes, smil, history };
}

/** The page's own duration, in milliseconds. */
export function durationOf({ keyframes, smil, history }: Timeline, snapshot: Snapshot, host: Host): number {
  const lifetimes = smilLifetimes(smil, host);
  for (const [target, style] of snapshot) {
    const state = history.get(target);
    for (const { end } of state?.transitions ?? []) lifetimes.push({ end });
    for (const { timing, clock } of animationsOf(style, keyframes, state?.clocks)) {
      if (clock.hold === undefined) lifetimes.push(lifetimeOf(timing, clock.start));
    }
  }
  return totalDuration(lifetimes);
}
