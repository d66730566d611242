import type { Element } from '../dom/nodes.ts';
import type { ImageResource, NaturalSize } from '../host/host.ts';
import { isAbsolutelyPositioned } from '../style/adjust.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { PseudoElement } from '../style/styles.ts';
import type { Gradient } from '../style/values/gradient.ts';
import type { Control } from './controls/control.ts';
import type { TableModel } from './table/model.ts';

/**
 * How a box lays out its content. A block container is `block` when its in-flow children are block-level, and `lines`
 * when they are inline-level. Kinds from `inline` on are laid out by an ancestor, and never on their own.
 */
// prettier-ignore
export type BoxKind =
  | 'block' | 'lines' | 'flex' | 'grid' | 'columns' | 'table' | 'replaced' | 'control' | 'fieldset'
  | 'inline' | 'line-break' | 'table-part';

/** What a replaced box shows. */
export type ReplacedContent =
  | { readonly kind: 'image'; readonly naturalSize: NaturalSize; readonly image: ImageResource | undefined }
  | { readonly kind: 'gradient'; readonly naturalSize: NaturalSize; readonly gradient: Gradient }
  | { readonly kind: 'svg'; readonly naturalSize: NaturalSize };

interface Piece {
  readonly whole: Box;
  /** Whether this piece has the start edge, and the end edge. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

export interface Box {
  readonly kind: BoxKind;
  readonly style: ComputedStyle;
  /** The element that generated it, itself or through a pseudo-element. An anonymous box has none. */
  readonly element: Element | undefined;
  readonly pseudo: PseudoElement | undefined;
  readonly children: readonly BoxNode[];
  readonly replaced: ReplacedContent | undefined;
  /** Set on the pieces of an inline box that is split around blocks, and on an anonymous block around those blocks. */
  readonly piece: Piece | undefined;
  /** Set on a table: its grid of slots and its collapsed borders. */
  readonly table: TableModel | undefined;
  /** Set on an anonymous block that comes after other content, and so does not hold its parent's first line. */
  readonly isContinuation: boolean | undefined;
  /** The same lines in the style of `::first-line`, to take the first one from. */
  readonly firstLine: Box | undefined;
  /** The marker of a list item, where it stands outside. */
  readonly marker: Box | undefined;
  /** Set on a form control. A button is a container of an ordinary kind; the others are of kind `control`. */
  readonly control: Control | undefined;
}

/** Text as it stands in the DOM or in `content`. White space is processed later, by inline layout. */
export interface TextBox {
  readonly kind: 'text';
  readonly style: ComputedStyle;
  readonly element: Element;
  readonly text: string;
  /** A bullet is drawn as a shape, whatever the font has for its character. */
  readonly bullet?: Bullet;
}

export type Bullet = 'disc' | 'circle' | 'square' | 'disclosure-open' | 'disclosure-closed';

export type BoxNode = Box | TextBox;

/** Gives all boxes one shape. */
export function createBox(box: Pick<Box, 'kind' | 'style' | 'children'> & Partial<Box>): Box {
  return boxFor(box, box.kind, box.children);
}

/** The same, without the cost of spreading `owner` into a new object. */
export function boxFor(owner: Pick<Box, 'style'> & Partial<Box>, kind: BoxKind, children: readonly BoxNode[]): Box {
  const { style, element, pseudo, replaced, piece, table, control, isContinuation, firstLine, marker } = owner;
  return { kind, style, element, pseudo, children, replaced, piece, table, control, isContinuation, firstLine, marker };
}

export function isFloating(node: BoxNode): boolean {
  return node.kind !== 'text' && node.style.float !== 'none';
}

export function isPositionedOutOfFlow(node: BoxNode): boolean {
  return node.kind !== 'text' && isAbsolutelyPositioned(node.style);
}

export function isInFlow(node: BoxNode): boolean {
  return !isFloating(node) && !isPositionedOutOfFlow(node);
}

export function isInlineLevel(node: BoxNode): boolean {
  return node.kind === 'text' || node.style.display.includes('inline');
}

export function isBlockContainer({ kind }: Box): boolean {
  return kind === 'block' || kind === 'lines';
}

/** The principal box of the root element. */
export function isRootBox({ element, pseudo }: Box): boolean {
  return element !== undefined && !element.parent && !pseudo;
}

export function isAnonymousBlock({ element, style }: Box): boolean {
  return !element && style.display === 'block';
}

export function isScrollContainer({ style }: Box): boolean {
  return style.overflowX !== 'visible' && style.overflowX !== 'clip';
}

/** §2: any box but a non-replaced inline box, a table column or a column group. */
export function isTransformable({ kind, style }: Box): boolean {
  return (
    kind !== 'inline' &&
    kind !== 'line-break' &&
    style.display !== 'table-column' &&
    style.display !== 'table-column-group'
  );
}
