/** The explanation as it is stored: plain JSON. Boxes refer to each other by `id`, their index in `boxes`. */
import type { Matrix } from '../../engine/geometry/matrix.ts';
import type { Point, Rect, Size } from '../../engine/geometry/rect.ts';
import type { SourceLocation, Warning } from '../../engine/host/warnings.ts';

export interface ExplainOptions {
  /** The boxes of the elements that match it are listed in `selected`. */
  readonly selector?: string;
}

export interface Explanation {
  /** Goes up when a field is removed or changes its meaning. New fields and topics may come without that. */
  readonly version: 1;
  readonly viewport: Size;
  readonly compat: 'spec' | 'browser';
  /** The moment that is explained, and how long the page's animations take, in milliseconds. */
  readonly time: number | 'end';
  readonly duration: number;
  /** Parents come before their children. The first is the viewport. */
  readonly boxes: readonly ExplainedBox[];
  /** Only where a selector was given. */
  readonly selected?: readonly number[];
  readonly stacking: StackingLayer;
  /** The display list, back to front, with its groups opened. */
  readonly paint: readonly PaintItem[];
  /** The boxes that the pointer can hit, back to front. */
  readonly hitOrder: readonly number[];
  readonly warnings: readonly Warning[];
}

/** Corners in the viewport's coordinates, clockwise from the top left of the rectangle that they are the image of. */
export type Polygon = readonly Point[];

/** A fragment of a CSS box, a node of an SVG render tree, or an element that has neither. */
export interface ExplainedBox {
  readonly id: number;
  readonly parent?: number;
  /** Like a selector: `div#card.wide::before`. */
  readonly label: string;
  readonly kind: 'viewport' | 'css' | 'anonymous' | 'svg' | 'none';
  readonly display: string;
  /** The start of its own text. */
  readonly text?: string;
  readonly source?: SourceLocation;
  /** The border box, or in SVG the object bounding box, in local coordinates. */
  readonly rect: Rect;
  /** From local coordinates into the viewport's. They start at the corner of a CSS box; in SVG they are user space. */
  readonly ctm: Matrix;
  readonly polygon: Polygon;
  /** The box in the stacking tree with which it is painted, which may be itself. */
  readonly layer: number;
  readonly isStackingContext: boolean;
  /** False where it has no box, or something keeps its box from being shown. */
  readonly isPainted: boolean;
  readonly containingBlock?: { readonly box: number; readonly polygon: Polygon };
  /** The bounds of each overflow clip that applies, the nearest first. */
  readonly clips: readonly Polygon[];
  /** For the viewport and scroll containers: all that can be scrolled to. */
  readonly scrollableOverflow?: Overflow;
  readonly transform?: ExplainedTransform;
  readonly reasons: readonly Reason[];
  readonly cascade: readonly ExplainedProperty[];
  readonly blends: readonly ExplainedBlend[];
}

export interface Overflow extends Size {
  readonly polygon: Polygon;
}

export interface ExplainedTransform {
  /** Both in local coordinates. */
  readonly referenceBox: Rect;
  readonly origin: Point & { readonly z: number };
  /** A motion path is one of them, with the text `offset-path`. */
  readonly functions: readonly { readonly text: string; readonly matrix: Matrix }[];
  /** Of the functions alone. */
  readonly product: Matrix;
  /** The transformation matrix: the product, applied about the origin. */
  readonly matrix: Matrix;
  /** What the CTM would be without it. */
  readonly placement: Matrix;
  readonly steps: readonly TransformStep[];
  /** What a CSS box adds to the overflow of its containing block. */
  readonly overflow?: Overflow;
}

/** One multiplication of §3. The third of its four steps has one for each function. */
export interface TransformStep {
  readonly step: 1 | 2 | 3 | 4;
  readonly text: string;
  readonly factor: Matrix;
  /** The transformation matrix so far, and the CTM that it would give. */
  readonly matrix: Matrix;
  readonly ctm: Matrix;
}

export interface Reason {
  readonly topic:
    | 'stacking'
    | 'containing-block'
    | 'placement'
    | 'content'
    | 'no-effect'
    | 'side-effects'
    | 'not-painted'
    | 'overflow'
    | 'cascade'
    | 'animation';
  readonly text: string;
  /** The specification and its section. */
  readonly section: string;
  /** The address of that section, with its anchor. */
  readonly url?: string;
  /** Another box that the text speaks of. */
  readonly box?: number;
}

export interface ExplainedProperty {
  readonly property: string;
  readonly computed: string;
  /** From the strongest to the weakest, and then those that are invalid. */
  readonly declarations: readonly ExplainedDeclaration[];
}

export interface ExplainedDeclaration extends SourceLocation {
  readonly value: string;
  /** Only a rule has one. */
  readonly selector?: string;
  readonly origin: 'user-agent' | 'attribute' | 'author' | 'style-attribute';
  readonly important: boolean;
  readonly outcome: 'won' | 'lost' | 'reverted' | 'invalid';
}

/** Two values that an animation is between. */
export interface ExplainedBlend {
  readonly property: string;
  readonly cause: 'animation' | 'transition' | 'smil';
  readonly name: string;
  readonly from: string;
  readonly to: string;
  /** After easing. */
  readonly progress: number;
  /** Whether a transform flips halfway, because one of its matrices cannot be taken apart. */
  readonly isDiscrete: boolean;
  /** Only transforms have any. */
  readonly steps: readonly ExplainedBlendStep[];
}

export interface ExplainedBlendStep {
  readonly kind: 'pairwise' | 'matrix';
  readonly from: string;
  readonly to: string;
  readonly result?: string;
  readonly reason: Reason;
  /** For a matrix: each of the parts that are blended one by one, such as `scale`. */
  readonly decomposed: readonly DecomposedPart[];
}

export interface DecomposedPart {
  readonly name: string;
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly result: readonly number[];
}

/** A stacking context, or a positioned box that is painted like one but leaves its layers to the context around it. */
export interface StackingLayer {
  readonly box: number;
  /** What makes it a stacking context, in a word. Nothing where it is none. */
  readonly cause?: string;
  readonly zIndex: number;
  /** Back to front. */
  readonly layers: readonly StackingLayer[];
}

export interface PaintItem {
  readonly box: number;
  /** Which part of the box it is: `background`, `border`, `text` and so on. */
  readonly step: string;
  readonly drawing: string;
  readonly text?: string;
  /** What is done to each group that it is in, the outermost first. */
  readonly groups: readonly string[];
}
