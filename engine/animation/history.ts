import type { Host } from '../host/host.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { updateClocks, type Clocks } from './css-animations.ts';
import { withGeometry } from './geometry.ts';
import { TargetMap, type Snapshot } from './targets.ts';
import type { Moment } from './timing.ts';
import { updateTransitions, type Transition } from './transitions.ts';

/** All that changes to the page have left behind on the timeline. With it, the page is a function of time again. */
export type History = TargetMap<{ readonly transitions: readonly Transition[]; readonly clocks: Clocks }>;

/** The history after a style change. At `'end'` no transition starts, and new animations count from time 0. */
export function recordChange(history: History, before: Snapshot, after: Snapshot, moment: Moment, host: Host): History {
  const updated: History = new TargetMap();
  const { compat } = host.settings;
  for (const [target, style] of after) {
    host.checkDeadline();
    const [oldStyle, old] = [before.get(target), history.get(target)];
    if (oldStyle === style && !old) continue;
    const time = moment === 'end' ? Infinity : moment;
    // What was not rendered has no style to come from.
    const mayTransition = old !== undefined || style.transitionDuration.some((duration) => duration > 0);
    const seen = (each: ComputedStyle): ComputedStyle => (mayTransition ? withGeometry(target.element, each) : each);
    const transitions = oldStyle
      ? updateTransitions(old?.transitions ?? [], { before: seen(oldStyle), after: seen(style), time, compat })
      : [];
    const clocks = updateClocks(oldStyle, style, old?.clocks, moment === 'end' ? 0 : moment);
    if (transitions.length > 0 || clocks.size > 0) updated.set(target, { transitions, clocks });
  }
  return updated;
}
