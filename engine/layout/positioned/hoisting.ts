import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import { insetRect, moveRect, rect, type Rect, type Side } from '../../geometry/rect.ts';
import { isStartSide } from '../alignment/axis.ts';
import { isAnchored, isInitialBlock, layoutAnchored, scrollableBlock } from '../anchors/anchored.ts';
import { Anchors } from '../anchors/anchors.ts';
import { isAnonymousBlock, splitOf, type Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import { borderBoxOf, type BoxFragment, type Hoisted, type Placed, type Placeholder } from '../fragment.ts';
import { layoutAbsolute } from './absolute.ts';
import { containingBlockReason } from './containing-block.ts';

const NO_OUT_OF_FLOW = { positioned: [], hoisted: [] };

function isFixed({ placeholder }: Hoisted): boolean {
  return placeholder.box.style.position === 'fixed';
}

function holdsOutOfFlow({ fragment }: Placed): boolean {
  if (fragment.kind === 'placeholder' || fragment.kind === 'text') return fragment.kind === 'placeholder';
  if (fragment.kind === 'box' && fragment.box.kind !== 'inline') return fragment.hoisted.length > 0;
  return fragment.children.some(holdsOutOfFlow);
}

/** The inline box that a box is, or is a piece of. */
function inlineOf(box: Box): Box | undefined {
  return splitOf(box)?.whole ?? (box.kind === 'inline' ? box : undefined);
}

/** The out-of-flow boxes among and below the children that have not met their containing block yet. */
export function collectHoisted(children: readonly Placed[]): Hoisted[] {
  const found: Hoisted[] = [];
  const inlines: Box[] = [];
  const add = (placeholder: Placeholder, x: number, y: number, known: Box | undefined): void => {
    const { position } = placeholder.box.style;
    const inlineContainer = known ?? inlines.findLast((inline) => containingBlockReason(inline, position));
    found.push({ placeholder, x, y, inlineContainer });
  };
  const visit = (siblings: readonly Placed[], dx: number, dy: number): void => {
    for (const { fragment, x, y } of siblings) {
      if (fragment.kind === 'placeholder') add(fragment, dx + x, dy + y, undefined);
      else if (fragment.kind === 'line') visit(fragment.children, dx + x, dy + y);
      else if (fragment.kind === 'box') {
        const inline = inlineOf(fragment.box);
        if (inline) inlines.push(inline);
        if (fragment.box.kind === 'inline') visit(fragment.children, dx + x, dy + y);
        else {
          for (const each of fragment.hoisted) {
            add(each.placeholder, dx + x + each.x, dy + y + each.y, each.inlineContainer);
          }
        }
        if (inline) inlines.pop();
      }
    }
  };
  visit(children, 0, 0);
  return found;
}

/** The padding boxes of the first and last fragment of an inline box, and whether those are its true ends. */
interface InlineEnds {
  readonly first: Rect;
  readonly last: Rect;
  readonly hasStart: boolean;
  readonly hasEnd: boolean;
}

function findInlineEnds(
  children: readonly Placed[],
  dx: number,
  dy: number,
  found: Map<Box, InlineEnds>,
): Map<Box, InlineEnds> {
  for (const child of children) {
    const { fragment } = child;
    if (fragment.kind === 'box') {
      const { box } = fragment;
      const inline = inlineOf(box);
      if (inline) {
        const last = insetRect(moveRect(borderBoxOf(child), dx, dy), fragment.border);
        const { first = last, hasStart = splitOf(box)?.isFirst ?? true } = found.get(inline) ?? {};
        found.set(inline, { first, last, hasStart, hasEnd: splitOf(box)?.isLast ?? true });
      } else if (!isAnonymousBlock(box)) continue;
    } else if (fragment.kind !== 'line') continue;
    findInlineEnds(fragment.children, dx + child.x, dy + child.y, found);
  }
  return found;
}

/** CSS Positioned Layout §2.1: from the start edges of the first fragment to the end edges of the last. */
function inlineContainingBlock(first: Rect, last: Rect, mode: FlowMode): Rect {
  const startsAt = (side: Side): boolean => isStartSide(side, mode);
  const [left, right] = startsAt('left') ? [first, last] : [last, first];
  const [top, bottom] = startsAt('top') ? [first, last] : [last, first];
  const width = Math.max(0, right.x + right.width - left.x);
  const height = Math.max(0, bottom.y + bottom.height - top.y);
  const x = startsAt('left') ? left.x : right.x + right.width - width;
  return rect(x, startsAt('top') ? top.y : bottom.y + bottom.height - height, width, height);
}

/**
 * Lays out the out-of-flow descendants whose containing block is a box or an inline box in it, and passes on the rest.
 * `containingBlockOf` gives nothing for those that the box does not contain.
 */
export function layoutOutOfFlow(
  box: Box,
  children: readonly Placed[],
  containingBlockOf: (descendant: Box) => Rect | undefined,
  context: LayoutContext,
): Pick<BoxFragment, 'positioned' | 'hoisted'> {
  if (!children.some(holdsOutOfFlow)) return NO_OUT_OF_FLOW;
  const pending = collectHoisted(children);
  // The viewport lies outside the initial containing block, so any absolute box can anchor one that is fixed to it.
  if (isInitialBlock(box, children)) pending.sort((a, b) => Number(isFixed(a)) - Number(isFixed(b)));
  const positioned: Placed<BoxFragment>[] = [];
  const hoisted: Hoisted[] = [];
  let inlineEnds: Map<Box, InlineEnds> | undefined;
  const rectOf = (inline: Box): Rect | undefined => {
    const ends = (inlineEnds ??= findInlineEnds(children, 0, 0, new Map())).get(inline);
    // The other pieces of a split inline box are in the siblings of this anonymous block.
    if (!ends || (isAnonymousBlock(box) && !(ends.hasStart && ends.hasEnd))) return undefined;
    return inlineContainingBlock(ends.first, ends.last, flowMode(inline.style));
  };
  const ownRectFor = (descendant: Box): Rect | undefined => (splitOf(box) ? undefined : containingBlockOf(descendant));
  let anchors: Anchors | undefined;
  const anchored = (each: Hoisted, block: Rect, mode: FlowMode): Placed<BoxFragment> => {
    anchors ??= new Anchors(children, positioned);
    const scrollable = scrollableBlock(block, box, children, each);
    const viewportScroll = isInitialBlock(box, children) && isFixed(each) ? context.scrollOf(box) : undefined;
    return layoutAnchored(each, { rect: block, mode, anchors, scrollable, viewportScroll }, context);
  };
  for (const each of pending) {
    const { inlineContainer } = each;
    const block = inlineContainer ? rectOf(inlineContainer) : ownRectFor(each.placeholder.box);
    if (!block) hoisted.push(each);
    else {
      const mode = flowMode((inlineContainer ?? box).style);
      const placed = isAnchored(each.placeholder.box.style)
        ? anchored(each, block, mode)
        : layoutAbsolute(each, block, mode, context).placed;
      positioned.push(placed);
      anchors?.add(placed);
      // An absolute box may hold fixed ones, which join the end of this very list.
      if (placed.fragment.hoisted.length > 0) for (const fixed of collectHoisted([placed])) pending.push(fixed);
    }
  }
  return { positioned, hoisted };
}
