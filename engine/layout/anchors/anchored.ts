import type { FlowMode } from '../../geometry/logical.ts';
import { moveRect, NO_EDGES, type Rect, type Size } from '../../geometry/rect.ts';
import { hasAnchorFunction } from '../../style/anchors/functions.ts';
import { ANCHORED_LENGTHS, positionValuesOf, type PositionValues } from '../../style/anchors/position-values.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import type { Fallback } from '../../style/properties/anchors.ts';
import { createBox, isScrollContainer, variantOf, type Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import type { Anchoring, BoxFragment, Hoisted, Placed } from '../fragment.ts';
import { layoutAbsolute, type AbsoluteLayout } from '../positioned/absolute.ts';
import type { Anchor, Anchors } from './anchors.ts';
import { mirrorOf } from './mirror.ts';
import { OptionResolver, type PositionOption } from './option.ts';

/** Browsers try only the first few fallbacks too. */
const MOST_FALLBACKS = 16;

export function isAnchored(style: ComputedStyle): boolean {
  return (
    style.positionAnchor !== 'normal' ||
    style.positionArea !== 'none' ||
    style.positionTryFallbacks !== 'none' ||
    style.positionVisibility.includes('no-overflow') ||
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
}

type Option = PositionOption & { readonly fallback: Fallback | undefined };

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

function layoutOption(
  option: Option,
  hoisted: Hoisted,
  { rect, scrollable, mode, anchors }: AnchoredBlock,
  context: LayoutContext,
): AbsoluteLayout {
  const { box } = hoisted.placeholder;
  const anchor = defaultAnchorOf(option.values, box, anchors);
  const block = anchor ? scrollable : rect;
  const resolver = new OptionResolver(option, box.style, {
    block,
    mode,
    defaultAnchor: anchor,
    find: (name) => anchors.find(name, box),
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
    anchor && { anchor: anchor.rect, bounds: block },
  );

  const { positionVisibility: conditions } = box.style;
  const anchoring: Anchoring = {
    anchor,
    fallback: option.fallback,
    style: placeholder.box.style,
    area: resolver.area === block ? undefined : moveRect(resolver.area, -result.placed.x, -result.placed.y),
    followsX: resolver.follows('left'),
    followsY: resolver.follows('top'),
    isHidden:
      (conditions.includes('no-overflow') && !result.fits) ||
      (conditions.includes('anchors-valid') && !resolver.isValid),
  };
  // The copy of the box has served its purpose. Later stages know the original, by its placeholder.
  return { ...result, placed: { ...result.placed, fragment: { ...result.placed.fragment, box, anchoring } } };
}

function dimensionOf(order: ComputedStyle['positionTryOrder'], { isHorizontal }: FlowMode): keyof Size {
  if (order === 'most-width' || order === 'most-height') return order === 'most-width' ? 'width' : 'height';
  return (order === 'most-inline-size') === isHorizontal ? 'width' : 'height';
}

/** CSS Anchor Positioning: the first option that does not overflow, or the roomiest such, or else the box's own. */
export function layoutAnchored(hoisted: Hoisted, block: AnchoredBlock, context: LayoutContext): Placed<BoxFragment> {
  const { style } = hoisted.placeholder.box;
  const dimension = dimensionOf(style.positionTryOrder, block.mode);
  let own: AbsoluteLayout | undefined;
  let best: AbsoluteLayout | undefined;
  for (const option of optionsOf(style, block.mode)) {
    const result = layoutOption(option, hoisted, block, context);
    own ??= result;
    if (result.fits && (!best || result.room[dimension] > best.room[dimension])) best = result;
    if (best && style.positionTryOrder === 'normal') break;
  }
  return (best ?? own!).placed;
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
