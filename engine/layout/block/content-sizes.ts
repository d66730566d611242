import { flowMode } from '../../geometry/logical.ts';
import { isAnonymousBlock, isInFlow, isFloating, isPositionedOutOfFlow, type Box } from '../box.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { contributions } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { lineSide } from './flow.ts';
import { isFormattingRoot } from './participation.ts';

/** Blocks stack, so the widest counts. Floats stand in a row, with any formatting root that follows them. */
export function blockContentSizes(box: Box, blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
  const mode = flowMode(box.style);
  const space = createSpace(mode, undefined, blockSize);
  const row = { left: 0, right: 0 };
  let min = 0;
  let max = 0;
  for (const child of box.children as Box[]) {
    if (isPositionedOutOfFlow(child)) continue;
    const { style } = child;
    // An anonymous block passes on what percentages refer to.
    const isAnonymous = child.kind === 'lines' && isAnonymousBlock(child) && isInFlow(child);
    const sizes = isAnonymous ? context.contentSizes(child, blockSize) : contributions(child, space, context);
    const clear = lineSide(style.clear, mode);
    if (clear === 'left' || clear === 'both') row.left = 0;
    if (clear === 'right' || clear === 'both') row.right = 0;

    min = Math.max(min, sizes.min);
    if (isFloating(child)) {
      row[lineSide(style.float, mode) === 'right' ? 'right' : 'left'] += Math.max(0, sizes.max);
      max = Math.max(max, row.left + row.right);
    } else {
      max = Math.max(max, sizes.max + (isFormattingRoot(child, mode) ? row.left + row.right : 0));
      row.left = row.right = 0;
    }
  }
  return { min, max: Math.max(min, max) };
}
