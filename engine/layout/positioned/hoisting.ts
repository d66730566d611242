import { flowMode, type FlowMode } from '../../geometry/logical.ts';
import { insetRect, moveRect, rect, type Rect, type Side } from '../../geometry/rect.ts';
import type { Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import { borderBoxOf, type BoxFragment, type Hoisted, type Placed } from '../fragment.ts';
import { layoutAbsolute } from './absolute.ts';
import { containingBlockReason } from './containing-block.ts';

const NONE: readonly never[] = [];

/** The out-of-flow boxes among and below the children that have not met their containing block yet. */
export function collectHoisted(children: readonly Placed[]): Hoisted[] {
  const found: Hoisted[] = [];
  const inlines: Box[] = [];
  const add = ({ placeholder }: Pick<Hoisted, 'placeholder'>, x: number, y: number): void => {
    const { position } = placeholder.box.style;
    const inlineContainer = inlines.findLast((inline) => containingBlockReason(inline, position));
    found.push({ placeholder, x, y, inlineContainer });
  };
  const visit = (siblings: readonly Placed[], dx: number, dy: number): void => {
    for (const { fragment, x, y } of siblings) {
      if (fragment.kind === 'placeholder') add({ placeholder: fragment }, dx + x, dy + y);
      else if (fragment.kind === 'line') visit(fragment.children, dx + x, dy + y);
      else if (fragment.kind === 'text') continue;
      else if (fragment.box.kind === 'inline') {
        inlines.push(fragment.box);
        visit(fragment.children, dx + x, dy + y);
        inlines.pop();
      } else for (const each of fragment.hoisted) add(each, dx + x + each.x, dy + y + each.y);
    }
  };
  visit(children, 0, 0);
  return found;
}

/** The padding boxes of the first and last fragment of each inline box. */
type InlineEnds = Map<Box, { readonly first: Rect; last: Rect }>;

function findInlineEnds(children: readonly Placed[], dx: number, dy: number, found: InlineEnds): InlineEnds {
  for (const child of children) {
    const { fragment } = child;
    if (fragment.kind === 'box' && fragment.box.kind === 'inline') {
      const last = insetRect(moveRect(borderBoxOf(child), dx, dy), fragment.border);
      found.set(fragment.box, { first: found.get(fragment.box)?.first ?? last, last });
    } else if (fragment.kind !== 'line') continue;
    findInlineEnds(fragment.children, dx + child.x, dy + child.y, found);
  }
  return found;
}

/** CSS Positioned Layout §2.1: from the start edges of the first fragment to the end edges of the last. */
function inlineContainingBlock(first: Rect, last: Rect, { inlineStart, blockStart }: FlowMode): Rect {
  const startsAt = (side: Side): boolean => side === inlineStart || side === blockStart;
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
  children: readonly Placed[],
  mode: FlowMode,
  containingBlockOf: (descendant: Box) => Rect | undefined,
  context: LayoutContext,
): Pick<BoxFragment, 'positioned' | 'hoisted'> {
  const pending = collectHoisted(children);
  if (pending.length === 0) return { positioned: NONE, hoisted: NONE };
  const positioned: Placed<BoxFragment>[] = [];
  const hoisted: Hoisted[] = [];
  let inlineEnds: InlineEnds | undefined;
  for (const each of pending) {
    const { inlineContainer } = each;
    const ends = inlineContainer && (inlineEnds ??= findInlineEnds(children, 0, 0, new Map())).get(inlineContainer);
    const blockMode = inlineContainer ? flowMode(inlineContainer.style) : mode;
    const block = ends
      ? inlineContainingBlock(ends.first, ends.last, blockMode)
      : containingBlockOf(each.placeholder.box);
    if (!block) hoisted.push(each);
    else {
      const placed = layoutAbsolute(each, block, blockMode, context);
      positioned.push(placed);
      // An absolute box may hold fixed ones, which join the end of this very list.
      if (placed.fragment.hoisted.length > 0) for (const fixed of collectHoisted([placed])) pending.push(fixed);
    }
  }
  return { positioned, hoisted };
}
