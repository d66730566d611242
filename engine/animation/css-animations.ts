import type { Element } from '../dom/nodes.ts';
import { flowMode } from '../geometry/logical.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { itemAt } from '../style/values/combinators.ts';
import type { Clock, KeyframeEffect } from './keyframe-effect.ts';
import type { KeyframesLibrary } from './keyframes.ts';
import { attach, type TimelineFinder } from './scroll-driven/attach.ts';
import type { Timing } from './timing.ts';

/** By animation name. An animation that has none has been there from time 0. */
export type Clocks = ReadonlyMap<string, Clock>;

function clockOf(style: ComputedStyle, index: number, clocks: Clocks | undefined): Clock {
  const isPaused = itemAt(style.animationPlayState, index) === 'paused';
  return clocks?.get(style.animationName[index]!) ?? { start: 0, hold: isPaused ? 0 : undefined };
}

/** The animations that a style asks for, from the lowest priority to the highest. */
export function animationsOf(
  element: Element,
  style: ComputedStyle,
  library: KeyframesLibrary,
  clocks: Clocks | undefined,
  findTimeline?: TimelineFinder,
): KeyframeEffect[] {
  if (style.display === 'none') return [];
  return style.animationName.flatMap((name, index) => {
    if (!name) return [];
    const count = itemAt(style.animationIterationCount, index);
    const given: Timing = {
      delay: itemAt(style.animationDelay, index),
      duration: itemAt(style.animationDuration, index),
      iterations: count === 'infinite' ? Infinity : count,
      direction: itemAt(style.animationDirection, index),
      fill: itemAt(style.animationFillMode, index),
    };
    const easing = itemAt(style.animationTimingFunction, index);
    const composition = itemAt(style.animationComposition, index);
    const attachment =
      itemAt(style.animationTimeline, index) === 'auto'
        ? { timing: given, clock: clockOf(style, index, clocks), place: undefined }
        : attach(style, index, given, findTimeline);
    const tracks = attachment && library.tracksOf(name, element, flowMode(style), attachment.place);
    return tracks ? { name, tracks, timing: attachment.timing, easing, composition, clock: attachment.clock } : [];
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
    const old: Clock = oldIndex < 0 ? { start: time, identity: {} } : clockOf(before!, oldIndex, clocks);
    const isPaused = itemAt(after.animationPlayState, index) === 'paused';
    if (isPaused) updated.set(name, { ...old, hold: old.hold ?? time - old.start });
    else updated.set(name, { identity: old.identity, start: old.hold === undefined ? old.start : time - old.hold });
  }
  return updated;
}
