import type { Element } from '../dom/nodes.ts';
import type { Matrix } from '../geometry/matrix.ts';
import { addEdges, insetRect, type Point, type Rect, type Size } from '../geometry/rect.ts';
import { Memo } from '../host/cache.ts';
import type { Host } from '../host/host.ts';
import type { Layout } from '../layout/document.ts';
import type { BoxFragment, LineFragment, TextFragment } from '../layout/fragment.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { Styles } from '../style/styles.ts';
import type { SvgDocument } from '../svg/document.ts';
import type { Clip, Space } from './spaces.ts';

/** A coordinate system and the clips that apply in it. */
export interface Location {
  readonly space: Space;
  readonly clip: Clip | undefined;
}

interface SceneItem extends Location {
  /** The border box, in `space`, before snapping. */
  readonly rect: Rect;
}

/** A box fragment, put in its place in the trees of spaces and clips. */
export interface SceneBox extends SceneItem {
  readonly kind: 'box';
  readonly fragment: BoxFragment;
  readonly style: ComputedStyle;
  /** Its own element, or for an anonymous box the nearest one around it. */
  readonly element: Element | undefined;
  readonly parent: SceneBox | undefined;
  /** For an out-of-flow box, the box that it is positioned against. Otherwise its parent. */
  readonly containingBlock: SceneBox | undefined;
  /** Where the box is transformed: its reference box and transformation matrix, from the corner of its border box. */
  readonly transform: { readonly referenceBox: Rect; readonly matrix: Matrix } | undefined;
  /** Where layout put the corner of its border box, in the space of its containing block. */
  readonly layoutCorner: Point;
  /** How much of that is due to `position: sticky`. */
  readonly stickyOffset: Point;
  /** Where its content goes: past its overflow clip and its perspective. */
  readonly inside: Location;
  /** How far the content is scrolled. The rectangles of its children include this. */
  readonly scroll: Point;
  /** In tree order, with out-of-flow boxes at their placeholders. */
  readonly children: readonly SceneNode[];
  /** The out-of-flow descendants whose containing block it is. */
  readonly positioned: SceneBox[];
}

interface SceneLine extends SceneItem {
  readonly kind: 'line';
  readonly fragment: LineFragment;
  readonly parent: SceneBox;
  readonly children: readonly SceneNode[];
}

export interface SceneText extends SceneItem {
  readonly kind: 'text';
  readonly fragment: TextFragment;
  readonly parent: SceneBox;
}

export type SceneNode = SceneBox | SceneLine | SceneText;

/** What painting, client rectangles, overflow, hit testing and explanations all read, so they cannot disagree. */
export interface Scene {
  /** The initial containing block. */
  readonly root: SceneBox;
  readonly viewport: Size;
  readonly layout: Layout;
  readonly styles: Styles;
  readonly host: Host;
  readonly svg: SvgDocument;
  /** The boxes that their scroll containers snap to or start at, in tree order. */
  readonly snapAreas: readonly SceneBox[];
  /** What painting and queries have worked out about it. */
  readonly memo: Memo;
}

export function paddingBoxOf({ rect, fragment }: Pick<SceneBox, 'rect' | 'fragment'>): Rect {
  return insetRect(rect, fragment.border);
}

/** The padding box less any scrollbars: what a scroll container shows its content through. */
export function scrollportOf({ rect, fragment }: Pick<SceneBox, 'rect' | 'fragment'>): Rect {
  return insetRect(rect, addEdges(fragment.border, fragment.gutters));
}

export function contentBoxOf(node: Pick<SceneBox, 'rect' | 'fragment'>): Rect {
  return insetRect(scrollportOf(node), node.fragment.padding);
}

/** Every box at or below the node, in tree order. */
export function boxesIn(node: SceneNode, found: SceneBox[] = []): SceneBox[] {
  if (node.kind === 'box') found.push(node);
  if (node.kind !== 'text') for (const child of node.children) boxesIn(child, found);
  return found;
}
