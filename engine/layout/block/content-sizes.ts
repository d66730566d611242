import { flowMode } from '../../geometry/logical.ts';
import { isAnonymousBlock, isInFlow, isFloating, isPositionedOutOfFlow, type Box } from '../box.ts';
import type { IntrinsicSizes, LayoutContext } from '../formatting-context.ts';
import { contributions } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { FloatRow } from './float-row.ts';
import { isFormattingRoot } from './participation.ts';

/** Blocks stack, so the widest counts. Floats stand in a row, with any formatting root that follows them. */
export function blockContentSizes(box: Box, blockSize: number | undefined, context: LayoutContext): IntrinsicSizes {
  const mode = flowMode(box.style);
  const space = createSpace(mode, undefined, blockSize);
  const row = new FloatRow(mode);
  let min = 0;
  let max = 0;
  for (const child of box.children as Box[]) {
    if (isPositionedOutOfFlow(child)) continue;
    const { style } = child;
    // An anonymous block passes on what percentages refer to.
    const isAnonymous = child.kind === 'lines' && isAnonymousBlock(child) && isInFlow(child);
    const sizes = isAnonymous ? context.contentSizes(child, blockSize) : contributions(child, space, context);
    row.clear(style.clear);
    min = Math.max(min, sizes.min);
    if (isFloating(child)) {
      row.add(style, sizes.max);
      max = Math.max(max, row.size);
    } else {
      max = Math.max(max, sizes.max + (isFormattingRoot(child, mode) ? row.size : 0));
      row.clear('both');
    }
  }
  return { min, max: Math.max(min, max) };
}
