import type { Brush, StrokeStyle } from '../display/brush.ts';
import type { Picture } from '../display/display-list.ts';
import type { BlendMode, Mask } from '../display/effects.ts';
import type { Filter } from '../display/filter-graph.ts';
import type { Element } from '../dom/nodes.ts';
import type { Matrix } from '../geometry/matrix.ts';
import type { FillRule } from '../geometry/path.ts';
import type { Point, Rect } from '../geometry/rect.ts';
import type { RectShape, Shape } from '../geometry/shape.ts';
import type { Host } from '../host/host.ts';
import type { BoxFragment } from '../layout/fragment.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { Image } from '../style/values/image.ts';
import type { ImageContent, PlacedRun, ShapeContent, SvgNode } from '../svg/nodes.ts';
import type { Nesting } from './referrer.ts';

// SVG with every reference followed and every unit worked out. It is plain data, which painting only walks.

/** The tile of a `<pattern>`, or the picture of an `<feImage>`. */
export interface Artwork {
  readonly matrix: Matrix;
  readonly content: readonly ResolvedNode[] | Picture;
}

/** One coat of paint: a fill, or where it has a stroke style, an outline. */
export interface Coat {
  readonly brush: Brush<Artwork>;
  readonly stroke?: StrokeStyle;
}

export type ResolvedContent =
  | { readonly kind: 'group'; readonly children: readonly ResolvedNode[] }
  /** Fill, stroke and markers, in the order of `paint-order`. */
  | {
      readonly kind: 'shape';
      readonly source: ShapeContent;
      readonly rule: FillRule;
      readonly layers: readonly (Coat | { readonly markers: readonly ResolvedNode[] })[];
    }
  /** Its own style has coats, and so has each that asks for a decoration. */
  | {
      readonly kind: 'glyphs';
      readonly runs: readonly PlacedRun[];
      readonly coats: ReadonlyMap<ComputedStyle, readonly Coat[]>;
      readonly shadows: ComputedStyle['textShadow'];
    }
  | { readonly kind: 'foreign'; readonly area: Rect; readonly fragment: BoxFragment; readonly nesting: Nesting }
  | ImageContent;

export interface ResolvedNode {
  readonly source: SvgNode;
  /** Whom it is drawn for. A copy has none: it stands for its `<use>`, or for the shape that it marks. */
  readonly element: Element | undefined;
  readonly effects: ResolvedEffects | undefined;
  /** Nothing where it is not visible. It may still be hit. */
  readonly content: ResolvedContent | undefined;
}

export type ClipPath =
  | Shape
  /** The union of the children of a `<clipPath>`, inside that element's own clip path. */
  | {
      readonly kind: 'union';
      readonly origin: Point;
      readonly outer: ClipPath | undefined;
      readonly matrix: Matrix;
      readonly children: readonly ResolvedNode[];
    };

/** The content of a `<mask>`. */
export interface MaskElement {
  readonly kind: 'element';
  readonly origin: Point;
  readonly region: Rect;
  readonly matrix: Matrix;
  readonly children: readonly ResolvedNode[];
}

export interface MaskImage {
  readonly kind: 'image';
  readonly image: Image;
  readonly host: Host;
  /** Which of the style's mask layers says how it is sized, placed and repeated. */
  readonly index: number;
  readonly positioningArea: Rect;
  readonly paintingArea: RectShape;
}

export interface MaskLayer extends Omit<Mask, 'items'> {
  /** Nothing is transparent black. */
  readonly source: MaskElement | MaskImage | undefined;
}

/** What is done to an SVG element or a CSS box as a whole. */
export interface ResolvedEffects {
  readonly clipPath?: ClipPath;
  /** From the bottom up. */
  readonly masks?: readonly MaskLayer[];
  readonly filter?: Filter<Artwork>;
  readonly backdrop?: { readonly filter: Filter<Artwork>; readonly shape: Shape };
  readonly opacity?: number;
  readonly blendMode?: BlendMode;
}
