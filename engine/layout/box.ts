import type { Document, Element, Text } from '../dom/nodes.ts';
import type { Path } from '../geometry/path.ts';
import type { ImageResource, NaturalSize } from '../host/host.ts';
import { isAbsolutelyPositioned } from '../style/adjust.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import type { PseudoElement } from '../style/styles.ts';
import type { Image } from '../style/values/image.ts';
import type { Control } from './controls/control.ts';
import type { FormattingContext, IntrinsicSizes } from './formatting-context.ts';
import type { BoxFragment } from './fragment.ts';
import type { Paragraph } from './inline/paragraph.ts';
import type { ConstraintSpace } from './space.ts';
import type { Column } from './table/column-measures.ts';
import type { TableModel } from './table/model.ts';

/** What a replaced box shows. */
export type ReplacedContent =
  | { readonly kind: 'image'; readonly naturalSize: NaturalSize; readonly image: ImageResource | undefined }
  | { readonly kind: 'generated'; readonly naturalSize: NaturalSize; readonly value: Image }
  /** A line in the current colour. */
  | { readonly kind: 'path'; readonly naturalSize: NaturalSize; readonly path: Path; readonly thickness: number }
  | { readonly kind: 'svg'; readonly naturalSize: NaturalSize };

/** CSS 2 §9.2.1.1: a part of an inline box that is split around blocks, or the anonymous block around those blocks. */
interface Split {
  readonly whole: Box;
  /** Whether this part has the start edge, and the end edge. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

interface CommonBox {
  readonly style: ComputedStyle;
  /** The element that generated it, itself or through a pseudo-element. An anonymous box has none. */
  readonly element?: Element;
  readonly pseudo?: PseudoElement;
  readonly children: readonly BoxNode[];
  readonly cache: BoxCache;
}

/** A box that `display` makes a container of. */
interface Container extends CommonBox {
  /** That of a list item, where it stands outside. */
  readonly marker?: Box;
  /** Set on a button, which is laid out like any other container. */
  readonly control?: Control;
}

/** A block container whose in-flow children are block-level. */
export interface BlockBox extends Container {
  readonly kind: 'block';
  readonly split?: Split;
}

/** A block container whose in-flow children are inline-level. */
export interface LinesBox extends Container {
  readonly kind: 'lines';
  /** Set on an anonymous block that comes after other content, and so does not hold its parent's first line. */
  readonly isContinuation?: boolean;
  /** Set on a ruby base or annotation, whose content `ruby-align` places. */
  readonly isRubyPart?: boolean;
  /** The same lines in the style of `::first-line`, to take the first one from. */
  readonly firstLine?: LinesBox;
}

export interface ItemsBox extends Container {
  readonly kind: 'flex' | 'grid' | 'columns';
}

export interface TableBox extends CommonBox {
  readonly kind: 'table';
  /** Its grid of slots and its collapsed borders. */
  readonly table: TableModel;
}

export interface ReplacedBox extends CommonBox {
  readonly kind: 'replaced';
  readonly replaced: ReplacedContent;
}

export interface ControlBox extends CommonBox {
  readonly kind: 'control';
  readonly control: Control;
}

export interface MathBox extends CommonBox {
  readonly kind: 'math';
  /** MathML is loaded on demand, so its boxes bring their own layout. */
  readonly math: FormattingContext;
}

export interface InlineLevelBox extends CommonBox {
  readonly kind: 'inline';
  readonly split?: Split;
}

interface PlainBox extends CommonBox {
  readonly kind: 'fieldset' | 'ruby' | 'line-break' | 'table-part';
}

/** Its kind says how it lays out its content. An inline box, a line break or a table part is laid out by an ancestor. */
export type Box =
  BlockBox | LinesBox | ItemsBox | TableBox | ReplacedBox | ControlBox | MathBox | InlineLevelBox | PlainBox;
export type BoxKind = Box['kind'];

interface CachedLayout {
  readonly space: ConstraintSpace;
  readonly fragment: BoxFragment;
  earlier: CachedLayout | undefined;
}

/** What layout has worked out about a box. It lives as long as the box, which an edit elsewhere leaves alone. */
class BoxCache {
  layouts: CachedLayout | undefined;
  /** With an indefinite block size, and with the definite ones that it was given. */
  sizes: IntrinsicSizes | undefined;
  definiteSizes: Map<number, IntrinsicSizes> | undefined;
  paragraph: Paragraph | undefined;
  /** See `variantOf`. */
  variants: Map<string, Box> | undefined;
  columns: readonly Column[] | undefined;
  childReadsBlockSize: boolean | undefined;
  childTransfersBlockSize: boolean | undefined;
  /** How far the fragment that was last broken into columns reaches. */
  reach: { readonly fragment: BoxFragment; readonly size: number } | undefined;
}

/** Text as it stands in the DOM or in `content`. White space is processed later, by inline layout. */
export interface TextBox {
  readonly kind: 'text';
  readonly style: ComputedStyle;
  readonly element: Element;
  readonly text: string;
  /** The node that it shows, or shows a part of. Generated text has none. */
  readonly source?: Text;
  /** A bullet is drawn as a shape, whatever the font has for its character. */
  readonly bullet?: Bullet;
}

export type Bullet = 'disc' | 'circle' | 'square' | 'disclosure-open' | 'disclosure-closed';

export type BoxNode = Box | TextBox;

type Fields<B> = B extends Box ? Omit<B, 'cache'> : never;
type AllFields = Partial<
  Omit<BlockBox, 'kind'> &
    Omit<LinesBox, 'kind'> &
    Pick<TableBox, 'table'> &
    Pick<MathBox, 'math'> &
    Pick<ReplacedBox, 'replaced'>
>;

/** The only way to make or copy a box: it gets an empty cache, and the one hidden class that keeps V8 quick. */
export function createBox<F extends Fields<Box>>(fields: F): Box & { readonly kind: F['kind'] } {
  const all: AllFields = fields;
  const { style, element, pseudo, children, marker, control, split, table, replaced, math } = all;
  const { isContinuation, isRubyPart, firstLine } = all;
  // prettier-ignore
  return {
    kind: fields.kind, style, element, pseudo, children, cache: new BoxCache(), marker, control, split, isContinuation,
    firstLine, table, replaced, isRubyPart, math,
  } as Box & { readonly kind: F['kind'] };
}

const MOST_VARIANTS = 64;

/** A copy that layout makes of a box is kept for the sake of its cache, or nesting them would take exponential time. */
export function variantOf<T>(box: Box, difference: T, create: (difference: T) => Box): Box {
  const variants = (box.cache.variants ??= new Map());
  const key = JSON.stringify(difference);
  if (variants.size >= MOST_VARIANTS && !variants.has(key)) variants.clear();
  if (!variants.has(key)) variants.set(key, create(difference));
  return variants.get(key)!;
}

export function controlOf(node: BoxNode): Control | undefined {
  return 'control' in node ? node.control : undefined;
}

export function splitOf(box: Box): Split | undefined {
  return box.kind === 'inline' || box.kind === 'block' ? box.split : undefined;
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

export function isBlockContainer(box: Box): box is BlockBox | LinesBox {
  return box.kind === 'block' || box.kind === 'lines';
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

/** The element whose scroll offset a box has. The root element stands for the viewport, and no pseudo-element scrolls. */
export function scrollOwnerOf(box: Box, isViewport: boolean, { root }: Document): Element | undefined {
  if (isViewport) return root;
  return box.pseudo ? undefined : box.element;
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

export function isWhiteSpace(node: BoxNode): boolean {
  return node.kind === 'text' && !/[^ \t\n\r\f]/.test(node.text);
}

/** Text that would vanish from a line of its own (CSS Text §4.1). */
export function isCollapsibleSpace(node: BoxNode): boolean {
  if (node.kind !== 'text' || !isWhiteSpace(node)) return false;
  const collapse = node.style.whiteSpaceCollapse;
  return collapse === 'collapse' || (collapse === 'preserve-breaks' && !node.text.includes('\n'));
}
