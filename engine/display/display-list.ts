import type { Element } from '../dom/nodes.ts';
import type { Point, Rect } from '../geometry/rect.ts';
import type { Shape } from '../geometry/shape.ts';
import type { TextRun } from '../host/fonts.ts';
import type { ImageResource } from '../host/host.ts';
import type { Brush, StrokeStyle } from './brush.ts';
import type { Effects } from './effects.ts';
import type { Clip, Space } from '../scene/spaces.ts';

/** Which part of its element an item draws. */
export type PaintStep = 'canvas' | 'shadow' | 'background' | 'border' | 'content' | 'text' | 'outline' | 'scrollbar';

export interface Fill {
  readonly kind: 'fill';
  readonly shape: Shape;
  readonly brush: Brush;
  /** The standard deviation of a Gaussian blur, in the item's own units. */
  readonly blur?: number;
  /** Hard edges, for shapes that must meet without a seam. */
  readonly isCrisp?: boolean;
}

export interface Stroke {
  readonly kind: 'stroke';
  readonly shape: Shape;
  readonly brush: Brush;
  readonly stroke: StrokeStyle;
  /** Horizontal and vertical lines are moved onto whole pixels. */
  readonly isCrisp?: boolean;
}

export interface Glyphs {
  readonly kind: 'text';
  readonly run: TextRun;
  /** The left end of the baseline. */
  readonly origin: Point;
  readonly brush: Brush;
  /** Where given, the glyphs are outlined instead of filled. */
  readonly stroke?: StrokeStyle;
  readonly blur?: number;
}

export interface Picture {
  readonly kind: 'image';
  readonly image: ImageResource;
  readonly destination: Rect;
  /** The part of a raster image that is drawn, in its own pixels. All of it by default. */
  readonly source?: Rect;
  readonly isPixelated?: boolean;
}

/** Draws nothing: the area in which the element is hit. Recorded only for hit testing. */
interface HitRegion {
  readonly kind: 'hit';
  readonly shape: Shape;
}

/** Items that are composited as one. The item's clip is the part that all of them share. */
export interface Group {
  readonly kind: 'group';
  readonly effects: Effects;
  readonly items: DisplayList;
}

/** Flat content in the plane z = 0 of the item's space, which may be seen in perspective. */
export interface Plane {
  readonly kind: 'plane';
  readonly items: DisplayList;
  /** Where another plane cuts through this one: the piece that is drawn now. */
  readonly portion?: Shape;
}

export type Drawing = Fill | Stroke | Glyphs | Picture | HitRegion | Group | Plane;

/** A drawing, with where it goes and whom it is for. */
export interface DisplayItem<D extends Drawing = Drawing> {
  readonly drawing: D;
  readonly space: Space;
  readonly clip: Clip | undefined;
  readonly element: Element | undefined;
  readonly step: PaintStep;
}

/** Plain data, back to front. */
export type DisplayList = readonly DisplayItem[];
