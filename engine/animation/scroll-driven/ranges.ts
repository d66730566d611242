import type { RangeName, RangePoint } from '../../style/values/timelines.ts';
import { resolveLength } from '../../syntax/length.ts';

/** A timeline that follows scrolling, along its axis. All is in px from where scrolling starts. */
export interface ProgressTimeline {
  /** How far the scroll container is scrolled, and how far it can be. */
  readonly position: number;
  readonly limit: number;
  /** For a view timeline: the edges of its subject, and those of the unscrolled scrollport less its insets. */
  readonly view?: { readonly subject: Span; readonly port: Span };
}

export type Span = readonly [start: number, end: number];

/** The scroll positions at which a named range starts and ends. Without a name, it is the whole timeline. */
function namedRange({ limit, view }: ProgressTimeline, name: RangeName = 'cover'): Span {
  if (!view) return [0, limit];
  const { subject, port } = view;
  const [appears, vanishes] = [subject[0] - port[1], subject[1] - port[0]];
  // A subject that is taller than the scrollport starts to leave before it has all come in.
  const [hasEntered, startsToLeave] = [subject[1] - port[1], subject[0] - port[0]];
  const contain: Span = [Math.min(hasEntered, startsToLeave), Math.max(hasEntered, startsToLeave)];
  const ranges: Record<RangeName, Span> = {
    cover: [appears, vanishes],
    contain,
    entry: [appears, contain[0]],
    exit: [contain[1], vanishes],
    'entry-crossing': [appears, hasEntered],
    'exit-crossing': [startsToLeave, vanishes],
    scroll: [0, limit],
  };
  return ranges[name];
}

/** The scroll position of a point of a range. */
export function positionOf({ name, offset }: RangePoint, timeline: ProgressTimeline): number {
  const [start, end] = namedRange(timeline, name);
  return start + resolveLength(offset, end - start);
}

/** The "animation attachment range". */
export function attachmentRange(
  start: RangePoint | 'normal',
  end: RangePoint | 'normal',
  timeline: ProgressTimeline,
): Span {
  const whole = namedRange(timeline);
  return [
    start === 'normal' ? whole[0] : positionOf(start, timeline),
    end === 'normal' ? whole[1] : positionOf(end, timeline),
  ];
}
