import type { Document } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import type { Host } from '../host/host.ts';
import type { History } from './history.ts';
import { KeyframesLibrary } from './keyframes.ts';
import { declaredEffectsOf, type ScriptedAnimations } from './scripted.ts';
import { findSmilAnimations, type SmilAnimation } from './smil/elements.ts';
import { smilLifetimes } from './smil/schedule.ts';
import { TargetMap, type Snapshot } from './targets.ts';
import { lifetimeOf, totalDuration } from './timing.ts';

/** Everything that moves in a document. It holds no current time: an `Instant` looks at it at one moment. */
export interface Timeline {
  readonly keyframes: KeyframesLibrary;
  readonly smil: readonly SmilAnimation[];
  readonly history: History;
  readonly scripted: TargetMap<ScriptedAnimations>;
}

/** Nothing for a page in which nothing can move, which then pays no more for animation. */
export function buildTimeline(document: Document, parts: Omit<Timeline, 'smil'>, host: Host): Timeline | undefined {
  const smil = findSmilAnimations(document, host);
  const isStill = parts.keyframes.isEmpty && parts.history.isEmpty && parts.scripted.isEmpty && smil.length === 0;
  return isStill ? undefined : { ...parts, smil };
}

/** The page's own duration, in milliseconds. */
export function durationOf({ keyframes, smil, history, scripted }: Timeline, snapshot: Snapshot, host: Host): number {
  const lifetimes = smilLifetimes(smil, host);
  for (const [target, style] of snapshot) {
    const { effects = [], takenOver = [] } = scripted.get(target) ?? {};
    const declared = declaredEffectsOf(target, style, keyframes, history).filter(
      ({ source }) => !takenOver.includes(source),
    );
    for (const { timing, clock } of [
      ...declared.map(({ effect }) => effect),
      ...effects.map((of) => of(flowMode(style))),
    ]) {
      const { start, hold, rate = 1 } = clock;
      if (hold !== undefined) continue;
      const scaled = { ...timing, delay: timing.delay / rate, duration: timing.duration / rate };
      // One that plays backwards ends where its local time is 0.
      lifetimes.push(rate < 0 ? { end: start } : lifetimeOf(scaled, start));
    }
  }
  return totalDuration(lifetimes);
}
