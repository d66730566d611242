import type { Element } from '../dom/nodes.ts';
import { IDENTITY, multiply, type Matrix } from '../geometry/matrix.ts';
import type { Point, Rect, Size } from '../geometry/rect.ts';
import type { RectShape } from '../geometry/shape.ts';
import type { TextRun } from '../host/fonts.ts';
import type { ImageResource } from '../host/host.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { DataSegment } from '../syntax/path-data.ts';
import type { SvgDocument } from './document.ts';

/** What an element draws, in its own user space. */
interface Content {
  /** The object bounding box (SVG 2 §8.10). Nothing where there is no geometry. */
  readonly objectBox: Rect | undefined;
}

/** A `<g>`, `<use>`, `<svg>` or the like; also `<text>` and `<tspan>`, whose children are their glyphs. */
export interface GroupContent extends Content {
  readonly kind: 'group';
  readonly children: readonly SvgNode[];
  /** What `x`, `y` and `viewBox` add after the transformation matrix. */
  readonly placement: Matrix;
  /** The edge of a viewport that clips, before `placement`. */
  readonly clip: Rect | undefined;
  /** For a `<use>` of another file: the document in which the references of its children resolve. */
  readonly document?: SvgDocument;
}

export interface ShapeContent extends Content {
  readonly kind: 'shape';
  /** The equivalent path (SVG 2 §10.1). It is empty where the shape is not rendered. */
  readonly path: readonly DataSegment[];
  /** The same outline, for rectangles and ellipses: these are drawn faster and more exactly than paths. */
  readonly rectangle: RectShape | undefined;
}

export interface ImageContent extends Content {
  readonly kind: 'image';
  readonly objectBox: Rect;
  readonly image: ImageResource;
  /** The image at its own size, and the matrix that fits it into the object bounding box, or with `slice` over it. */
  readonly destination: Rect;
  readonly matrix: Matrix;
}

export interface ForeignContent extends Content {
  readonly kind: 'foreign';
  readonly objectBox: Rect;
}

/** A run of glyphs, with the left end of its baseline at `origin` in the space of `matrix`. */
export interface PlacedRun {
  readonly run: TextRun;
  readonly origin: Point;
  readonly matrix: Matrix;
  /** How many units of that space make one user unit. Text is shaped at the size that it shows at. */
  readonly scale: number;
  /** The advance, by the font's ascent and descent. */
  readonly cell: Rect;
  readonly decorations: readonly Decoration[];
}

export interface Decoration {
  readonly rect: Rect;
  /** That of the element that asked for it, whose fill and stroke it takes. */
  readonly style: ComputedStyle;
  readonly isAboveText: boolean;
}

/** The characters of one text node. */
export interface GlyphsContent extends Content {
  readonly kind: 'glyphs';
  readonly runs: readonly PlacedRun[];
  /** The object bounding box of the whole `<text>`, which is the one that paint servers use. */
  readonly textBox: Rect | undefined;
}

export type NodeContent = GroupContent | ShapeContent | ImageContent | ForeignContent | GlyphsContent;

/** A node of the render tree. An element has one for each time that it is drawn: `<use>` repeats it. */
export interface SvgNode<C extends NodeContent = NodeContent> {
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly content: C;
  /** The size of the nearest viewport, which percentages refer to. */
  readonly viewport: Size;
  /** Where the element is transformed: its reference box (§6), its transformation matrix (§3), and a motion path's part in that. */
  readonly transform: { readonly referenceBox: Rect; readonly matrix: Matrix; readonly offset?: Matrix } | undefined;
  /** From the user space of its content into its parent's. */
  readonly toParent: Matrix;
}

export function createNode<C extends NodeContent>(
  { element, style, viewport }: Pick<SvgNode, 'element' | 'style' | 'viewport'>,
  content: C,
  transform: SvgNode['transform'],
): SvgNode<C> {
  const matrix = transform?.matrix ?? IDENTITY;
  const toParent = content.kind === 'group' ? multiply(matrix, content.placement) : matrix;
  return { element, style, content, viewport, transform, toParent };
}

export function isKind<Kind extends NodeContent['kind']>(
  node: SvgNode,
  kind: Kind,
): node is SvgNode<Extract<NodeContent, { kind: Kind }>> {
  return node.content.kind === kind;
}
