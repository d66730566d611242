import { clamp } from '../../geometry/scalar.ts';
import type { Alignment } from '../../style/properties/alignment.ts';
import { isStretch } from '../alignment/align.ts';
import { otherAxis } from '../alignment/axis.ts';
import { Item, type ItemAxis } from '../alignment/item.ts';
import { isPositionedOutOfFlow, isScrollContainer, type Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import { ratioOf } from '../ratio.ts';
import { alignSelfOf, type FlexContainer } from './container.ts';

/** An item with the sizes that flexing starts from (CSS Flexbox §9.2). All are of the border box. */
export interface FlexItem {
  readonly item: Item;
  readonly main: ItemAxis;
  readonly cross: ItemAxis;
  readonly alignSelf: Alignment;
  readonly stretches: boolean;
  readonly grow: number;
  readonly shrink: number;
  readonly baseSize: number;
  readonly isBasisDefinite: boolean;
  readonly hypotheticalSize: number;
  readonly maxSize: number;
  /** Nothing for an automatic minimum that cannot matter unless the item shrinks. */
  readonly minSize: number | undefined;
}

export function flexItemsOf(container: FlexContainer, context: LayoutContext): FlexItem[] {
  const items: FlexItem[] = [];
  for (const box of container.children) {
    if (!isPositionedOutOfFlow(box)) items.push(sizeFlexItem(createItem(box, container, context), container));
  }
  return items;
}

export function createItem(box: Box, container: FlexContainer, context: LayoutContext): Item {
  const item = new Item(box, container.mode, container.itemRoom, context);
  const cross = item[container.cross.axis];
  // CSS Flexbox §9.8: the cross size of a stretched item is known from the start, if that of a single line is.
  if (!container.isMultiLine && cross.available !== undefined && stretches(cross, alignSelfOf(box.style, container))) {
    item.stretch(cross, cross.available);
  }
  return item;
}

function stretches(cross: ItemAxis, alignSelf: Alignment): boolean {
  return isStretch(alignSelf) && cross.size === 'auto' && !cross.isStartAuto && !cross.isEndAuto;
}

/** CSS Flexbox §9.2, step 3: the flex base size and the hypothetical main size. */
export function sizeFlexItem(item: Item, container: FlexContainer): FlexItem {
  const { style } = item;
  const { isWebkitBox } = container;
  const main = item[container.main.axis];
  const cross = item[container.cross.axis];
  const alignSelf = alignSelfOf(style, container);

  const isBasisAuto = isWebkitBox || style.flexBasis === 'auto';
  const specified = isBasisAuto ? main.size : style.flexBasis;
  const basis = specified === 'content' ? 'auto' : specified;
  const definiteBasis = item.definite(main, basis);
  const resolvedBasis = definiteBasis ?? item.resolve(main, basis);
  const baseSize =
    (resolvedBasis ?? item.contentSizes(main).max) + (definiteBasis === undefined ? 0 : captionsSize(item, main));

  const maxSize = item.resolve(main, main.max) ?? Infinity;
  let minSize: number | undefined;
  if (main.min !== 'auto' || isWebkitBox || isScrollContainer(item.box)) {
    minSize = item.resolve(main, main.min) ?? main.inset;
  } else if (item.hasRatio || (resolvedBasis !== undefined && !isBasisAuto)) {
    minSize = automaticMinimum(item, main, maxSize);
  }
  // A table is never smaller than its content.
  if (item.box.kind === 'table') {
    minSize = Math.max(minSize ?? 0, item.intrinsicSizes(main).min);
  }

  return {
    item,
    main,
    cross,
    alignSelf,
    stretches: stretches(cross, alignSelf),
    grow: isWebkitBox ? Math.max(0, style.webkitBoxFlex) : style.flexGrow,
    shrink: isWebkitBox ? Math.max(0, style.webkitBoxFlex) : style.flexShrink,
    baseSize,
    isBasisDefinite: definiteBasis !== undefined,
    hypotheticalSize: clamp(baseSize, minSize ?? 0, maxSize),
    maxSize,
    minSize,
  };
}

/** The height or the basis of a table leaves out its captions. */
function captionsSize(item: Item, main: ItemAxis): number {
  if (item.box.kind !== 'table' || main.isOwnInline) return 0;
  const fragment = item.layout();
  return item.sizeOf(fragment, main) - fragment.table!.gridBox.blockSize;
}

/** CSS Sizing 4 §4.4: the limit that the maximum cross size puts on the main size, through the ratio. */
function transferredMaximum(item: Item, main: ItemAxis): number {
  const cross = item[otherAxis(main.axis)];
  const max = item.definite(cross, cross.max);
  const inset = { inlineStart: item.inline.inset, inlineEnd: 0, blockStart: item.block.inset, blockEnd: 0 };
  const ratio = ratioOf(item.box, item.mode, inset);
  if (max === undefined || !ratio) return Infinity;
  return ratio[main.axis === 'inline' ? 'toInline' : 'toBlock'](max - cross.inset) + main.inset;
}

/** CSS Flexbox §4.5: the smaller of the specified and the content size suggestion. */
export function automaticMinimum(item: Item, main: ItemAxis, maxSize: number): number {
  let contentSize = item.contentSizes(main).min;
  if (item.hasRatio && item.box.kind !== 'replaced') {
    contentSize = Math.max(contentSize, Math.min(item.intrinsicSizes(main).min, transferredMaximum(item, main)));
  }
  return Math.min(contentSize, item.resolve(main, main.size) ?? Infinity, maxSize);
}
