import type { Rect, Size } from '../../../engine/geometry/rect.ts';
import type { ExplainedBox, Explanation, StackingLayer } from '../format.ts';

/** All that the teaching page shows: an explanation, with pictures from our painter. This is no stored format. */
export interface Lecture {
  readonly title: string;
  readonly explanation: Explanation;
  /** The part of the page that the picture shows, from the top left, in CSS px. */
  readonly area: Size;
  readonly picture: Patch;
  readonly paintSteps: readonly PaintStep[];
  /** In order of time, with the explained moment among them. None where nothing moves. */
  readonly moments: readonly Moment[];
  /** What was left out to keep the page small. */
  readonly notes: readonly string[];
}

/** The pixels in which one picture differs from another, as a base64 PNG. The rectangle is in pixels too. */
export interface Patch extends Rect {
  readonly png: string;
}

export interface PaintStep {
  /** How many items of the paint order have been drawn after it. */
  readonly end: number;
  /** Onto the step before it. Nothing where no pixel changed. */
  readonly patch?: Patch;
}

/** What differs from the explained moment. */
export interface Moment {
  readonly time: number | 'end';
  readonly patch?: Patch;
  readonly boxCount: number;
  /** The fields that changed, by id. `null` takes a field away. */
  readonly changes: Readonly<Record<number, BoxChange>>;
  readonly stacking?: StackingLayer;
  readonly hitOrder?: readonly number[];
}

export type BoxChange = { readonly [Field in keyof ExplainedBox]?: ExplainedBox[Field] | null };
