import type { FlowMode } from '../../geometry/logical.ts';
import { moveRect, NO_EDGES, type Point, type Rect, type Size } from '../../geometry/rect.ts';
import { hasAnchorFunction } from '../../style/anchors/functions.ts';
import { ANCHORED_LENGTHS, positionValuesOf, type PositionValues } from '../../style/anchors/position-values.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { Fallback } from '../../style/properties/anchors.ts';
import { createBox, isScrollContainer, variantOf, type Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import type { Anchoring, BoxFragment, Hoisted, Placed } from '../fragment.ts';
import { layoutAbsolute, type AbsoluteLayout } from '../positioned/absolute.ts';
import { scrollShiftOf, type Anchor, type Anchors } from './anchors.ts';
import { mirrorOf } from './mirror.ts';
import { OptionResolver, type PositionOption } from './option.ts';

/** Browsers try only the first few fallbacks too. */
const MOST_FALLBACKS = 16;

function mindsOverflow({ positionTryFallbacks, positionVisibility }: ComputedStyle): boolean {
  return positionTryFallbacks !== 'none' || positionVisibility.includes('no-overflow');
}

export function isAnchored(style: ComputedStyle): boolean {
  return (
    style.positionAnchor !== 'normal' ||
    style.positionArea !== 'none' ||
    mindsOverflow(style) ||
    ANCHORED_LENGTHS.some((key) => hasAnchorFunction(style[key]))
  );
}

/** The containing block of an anchored box. */
interface AnchoredBlock {
  readonly rect: Rect;
  readonly mode: FlowMode;
  readonly anchors: Anchors;
  /** In a scroll container, a box with a default anchor is contained by all that can be scrolled to. */
  readonly scrollable: Rect;
  /** Set for a box that is fixed to the viewport. */
  readonly viewportScroll: Point | undefined;
}

type Option = PositionOption & { readonly fallback: Fallback | undefined };

interface OptionLayout extends AbsoluteLayout {
  readonly option: Option;
  /** Whether scrolling has moved any of its anchors. */
  readonly hasMoved: boolean;
}

/** The box's own values, then its fallbacks. One that names no `@position-try` rule is left out. */
function optionsOf(style: ComputedStyle, mode: FlowMode): Option[] {
  const own = positionValuesOf(style);
  const fallbacks = style.positionTryFallbacks === 'none' ? [] : style.positionTryFallbacks.slice(0, MOST_FALLBACKS);
  const others = fallbacks.flatMap((fallback) => {
    const { name, tactics, area } = fallback;
    const values = name === undefined ? { ...own, positionArea: area ?? own.positionArea } : style.triedValues[name];
    return values ? { values, mirror: mirrorOf(tactics, mode), fallback } : [];
  });
  return [{ values: own, mirror: mirrorOf([], mode), fallback: undefined }, ...others];
}

function defaultAnchorOf(
  { positionAnchor, positionArea }: PositionValues,
  box: Box,
  anchors: Anchors,
): Anchor | undefined {
  if (positionAnchor.startsWith('--')) return anchors.find(positionAnchor, box);
  const isImplicit = positionAnchor === 'auto' || (positionAnchor === 'normal' && positionArea !== 'none');
  return isImplicit ? anchors.findImplicit(box) : undefined;
}

/** Where `isScrolled`, anchors are taken where scrolling has put them, and the box has no need to follow them later. */
function layoutOption(
  option: Option,
  hoisted: Hoisted,
  { rect, scrollable, mode, anchors, viewportScroll }: AnchoredBlock,
  context: LayoutContext,
  isScrolled: boolean,
): OptionLayout {
  const { box } = hoisted.placeholder;
  let hasMoved = false;
  const asSeen = (anchor: Anchor | undefined): Anchor | undefined => {
    if (!anchor) return undefined;
    const { x, y } = scrollShiftOf(anchor, context.scrollOf, viewportScroll);
    hasMoved ||= x !== 0 || y !== 0;
    return isScrolled ? { ...anchor, rect: moveRect(anchor.rect, x, y) } : anchor;
  };
  const anchor = defaultAnchorOf(option.values, box, anchors);
  const defaultAnchor = asSeen(anchor);
  const block = anchor ? scrollable : rect;
  const resolver = new OptionResolver(option, box.style, {
    block,
    mode,
    defaultAnchor,
    find: (name) => asSeen(anchors.find(name, box)),
  });
  const copy = variantOf(box, resolver.resolve(), (values) =>
    createBox({ ...box, style: withValues(box.style, values) }),
  );
  const placeholder = { ...hoisted.placeholder, box: copy };
  const result = layoutAbsolute(
    { ...hoisted, placeholder },
    resolver.area,
    mode,
    context,
    defaultAnchor && { anchor: defaultAnchor.rect, bounds: block },
  );

  const { positionVisibility: conditions } = box.style;
  const anchoring: Anchoring = {
    anchor,
    fallback: option.fallback,
    style: placeholder.box.style,
    area: resolver.area === block ? undefined : moveRect(resolver.area, -result.placed.x, -result.placed.y),
    followsX: !isScrolled && resolver.follows('left'),
    followsY: !isScrolled && resolver.follows('top'),
    isHidden:
      (conditions.includes('no-overflow') && !result.fits) ||
      (conditions.includes('anchors-valid') && !resolver.isValid),
  };
  // The copy of the box has served its purpose. Later stages know the original, by its placeholder.
  const placed = { ...result.placed, fragment: { ...result.placed.fragment, box, anchoring } };
  return { ...result, placed, option, hasMoved };
}

function dimensionOf(order: ComputedStyle['positionTryOrder'], { isHorizontal }: FlowMode): keyof Size {
  if (order === 'most-width' || order === 'most-height') return order === 'most-width' ? 'width' : 'height';
  return (order === 'most-inline-size') === isHorizontal ? 'width' : 'height';
}

/** The first option that does not overflow, or the roomiest such, or else the box's own. */
function chooseOption(style: ComputedStyle, mode: FlowMode, attempt: (option: Option) => OptionLayout): OptionLayout {
  const dimension = dimensionOf(style.positionTryOrder, mode);
  let own: OptionLayout | undefined;
  let best: OptionLayout | undefined;
  for (const option of optionsOf(style, mode)) {
    const result = attempt(option);
    own ??= result;
    if (result.fits && (!best || result.room[dimension] > best.room[dimension])) best = result;
    if (best && style.positionTryOrder === 'normal') break;
  }
  return best ?? own!;
}

/** CSS Anchor Positioning: an option is chosen before anything is scrolled, and kept for as long as it does not overflow. */
export function layoutAnchored(hoisted: Hoisted, block: AnchoredBlock, context: LayoutContext): Placed<BoxFragment> {
  const { style } = hoisted.placeholder.box;
  const first = chooseOption(style, block.mode, (option) => layoutOption(option, hoisted, block, context, false));
  if (!first.hasMoved || !mindsOverflow(style)) return first.placed;
  const scrolled = (option: Option): OptionLayout => layoutOption(option, hoisted, block, context, true);
  const kept = scrolled(first.option);
  return (kept.fits ? kept : chooseOption(style, block.mode, scrolled)).placed;
}

/** The initial containing block is given its own fragment for a child. */
export function isInitialBlock(box: Box, [first]: readonly Placed[]): boolean {
  return first?.fragment.kind === 'box' && first.fragment.box === box;
}

/** The containing block that `owner` makes for a box, grown to hold the content that is in flow where it scrolls. */
export function scrollableBlock(
  block: Rect,
  owner: Box,
  content: readonly Placed[],
  { placeholder, inlineContainer }: Hoisted,
): Rect {
  const isInitial = isInitialBlock(owner, content);
  if (inlineContainer || !(isInitial ? placeholder.box.style.position === 'absolute' : isScrollContainer(owner))) {
    return block;
  }
  const children = isInitial ? (content[0]!.fragment as BoxFragment).children : content;
  let [right, bottom] = [block.x + block.width, block.y + block.height];
  for (const { fragment, x, y } of children) {
    const margin = fragment.kind === 'box' ? fragment.margin : NO_EDGES;
    right = Math.max(right, x + fragment.width + margin.right);
    bottom = Math.max(bottom, y + fragment.height + margin.bottom);
  }
  return { ...block, width: right - block.x, height: bottom - block.y };
}
