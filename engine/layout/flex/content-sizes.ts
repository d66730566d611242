import { gapOf } from '../alignment/align.ts';
import { Item } from '../alignment/item.ts';
import { isPositionedOutOfFlow, type Box } from '../box.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { ownLimits } from '../size-values.ts';
import { createFlexContainer, type FlexContainer } from './container.ts';
import { createItem, sizeFlexItem } from './flex-item.ts';
import { collectLines } from './main-size.ts';

/** CSS Flexbox §9.9: the intrinsic inline sizes of a flex container. */
export function flexContentSizes(box: Box, blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
  const container = createFlexContainer(box, { inline: undefined, block: blockSize });
  const items = container.children
    .filter((child) => !isPositionedOutOfFlow(child))
    .map((child) => createItem(child, container, context));
  const gap = gapOf(box.style, 'inline', undefined);
  if (container.isRow) return rowSizes(items, container, gap);

  const sizes = items.map((item) => item.contributions(item.inline));
  const min = sizes.reduce((widest, each) => Math.max(widest, each.min), 0);
  const max = sizes.reduce((widest, each) => Math.max(widest, each.max), 0);
  if (!container.isMultiLine || items.length === 0) return { min, max };

  // CSS Flexbox §9.9.2: each item takes its max-content size, and the columns stand side by side.
  const flexItems = items.map((item, i) => {
    item.inline.fixed = sizes[i]!.max - item.inline.margins;
    return sizeFlexItem(item, container);
  });
  const lines = collectLines(
    flexItems,
    blockSize ?? ownLimits(box, !container.mode.isHorizontal).max,
    gapOf(box.style, 'block', blockSize),
    container,
    context.host,
  );
  const widths = lines.map((line) =>
    line.reduce((widest, { cross }) => Math.max(widest, cross.fixed! + cross.margins), 0),
  );
  return { min, max: widths.reduce((sum, width) => sum + gap + width) };
}

function rowSizes(items: readonly Item[], container: FlexContainer, gap: number): IntrinsicSizes {
  const gaps = gap * Math.max(0, items.length - 1);
  let [min, max, widestMin] = [gaps, gaps, 0];
  for (const item of items) {
    const sizes = item.contributions(item.inline);
    const flexed = flexedContributions(item, sizes, container);
    min += flexed.min;
    max += flexed.max;
    widestMin = Math.max(widestMin, sizes.min);
  }
  min = Math.max(0, container.isMultiLine ? widestMin : min);
  return { min, max: Math.max(min, max) };
}

/** CSS Flexbox §9.9.3: an item that cannot flex from a definite basis to its contribution counts for its hypothetical size. */
function flexedContributions(item: Item, sizes: IntrinsicSizes, container: FlexContainer): IntrinsicSizes {
  if (typeof item.style.flexBasis !== 'number' || container.isWebkitBox) return sizes;
  const { baseSize, hypotheticalSize, grow, shrink, main } = sizeFlexItem(item, container);
  const flexed = (size: number): number =>
    (size > baseSize + main.margins ? grow : shrink) === 0 ? hypotheticalSize + main.margins : size;
  return { min: flexed(sizes.min), max: flexed(sizes.max) };
}
