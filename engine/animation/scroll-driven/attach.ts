import type { ComputedStyle } from '../../style/computed-style.ts';
import { itemAt } from '../../style/values/combinators.ts';
import type { AnonymousTimeline, RangePoint } from '../../style/values/timelines.ts';
import type { KeyframeEffect } from '../keyframe-effect.ts';
import type { Target } from '../targets.ts';
import type { Timing } from '../timing.ts';
import { attachmentRange, positionOf, type ProgressTimeline } from './ranges.ts';

/** Finds and measures a timeline of an element. Nothing where it is inactive, and `none` for a name that is unknown. */
export type TimelineFinder = (timeline: AnonymousTimeline | string) => ProgressTimeline | 'none' | undefined;

/** The same for any element. It needs a layout, and so a first round of styles in which no such timeline is active. */
export type TimelineMeasurer = (target: Target, timeline: AnonymousTimeline | string) => ReturnType<TimelineFinder>;

/** What a timeline decides about an animation. `place` gives the offset of a keyframe that names a range. */
interface Attachment extends Pick<KeyframeEffect, 'timing' | 'clock'> {
  readonly place?: (point: RangePoint) => number | undefined;
}

/** Offsets that are this close, in px, are the same. */
const EPSILON = 0.001;

/**
 * The animation at `index` of a style, held at the time that the scroll position stands for: its delay and its
 * iterations are stretched to fill its range. Nothing where the timeline is inactive, and it then has no effect.
 */
export function attach(
  style: ComputedStyle,
  index: number,
  given: Timing,
  find: TimelineFinder | undefined,
): Attachment | undefined {
  const wanted = itemAt(style.animationTimeline, index);
  const timeline = wanted === 'none' ? wanted : find?.(wanted);
  if (timeline === 'none') return { timing: given, clock: { start: 0, hold: 0 } };
  if (!timeline) return undefined;

  const [start, end] = attachmentRange(
    itemAt(style.animationRangeStart, index),
    itemAt(style.animationRangeEnd, index),
    timeline,
  );
  const position = itemAt(style.animationPlayState, index) === 'paused' ? 0 : timeline.position;
  const length = Math.max(end - start, EPSILON);
  const timing = stretched(given, length);
  // Scrolling cannot go past its limit, so an animation that ends there is not over.
  const isAtLimit = Math.abs(position - timeline.limit) < 1 && Math.abs(position - end) < 1;
  return {
    timing: isAtLimit ? { ...timing, fill: 'both' } : timing,
    clock: { start: 0, hold: isAtLimit ? length : position - start },
    place: (point) => timeline.view && (positionOf(point, timeline) - start) / length,
  };
}

/** The same proportions, with px for milliseconds. Endless iterations leave no room for any one of them. */
function stretched(timing: Timing, length: number): Timing {
  const { delay, duration, iterations } = timing.duration === 0 ? { ...timing, delay: 0, duration: 1 } : timing;
  const total = delay + duration * iterations;
  const factor = total > 0 ? length / total : 0;
  return { ...timing, delay: delay * factor, duration: duration * factor };
}
