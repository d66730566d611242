import { blockSizeOf, inlineSizeOf, toPhysicalRect, toPhysicalSize, type FlowMode } from '../../geometry/logical.ts';
import type { Edges } from '../../geometry/rect.ts';
import type { BoxFragment, Placed } from '../fragment.ts';
import { place } from '../placement.ts';
import { collectHoisted } from '../positioned/hoisting.ts';
import { extentOf, flowRectOf, isMonolithic, type Range } from './breaks.ts';

/**
 * The part of a fragment that falls in one column; the range is measured from its block-start edge. A box that goes on
 * in the next column reaches down to `columnEnd`, and has no border or padding where it is cut.
 */
export function slice(whole: BoxFragment, range: Range, columnEnd: number, mode: FlowMode): BoxFragment {
  const length = blockSizeOf(whole, mode);
  const isFirst = range.start <= 0;
  const isLast = range.end >= extentOf(whole, mode);
  if (isFirst && isLast) return whole;
  const hasEnd = range.end >= length && (isFirst || range.start < length);
  const start = Math.max(0, range.start);
  const size = toPhysicalSize(
    inlineSizeOf(whole, mode),
    Math.max(0, (range.end >= length ? length : Math.min(length, columnEnd)) - start),
    mode,
  );

  const children: Placed[] = [];
  for (const child of whole.children) {
    const area = flowRectOf(child, whole, mode);
    const top = area.blockOffset;
    if (!isLast && top >= range.end) continue;
    let { fragment } = child;
    let blockOffset = top - start;
    const startsHere = isFirst || top >= range.start;
    if (fragment.kind === 'box' && !isMonolithic(fragment, mode)) {
      if (!startsHere && top + extentOf(fragment, mode) <= range.start) continue;
      const inner = { start: startsHere ? 0 : range.start - top, end: isLast ? Infinity : range.end - top };
      fragment = slice(fragment, inner, columnEnd - top, mode);
      blockOffset += inner.start;
    } else if (!startsHere) continue;
    const { x, y } = toPhysicalRect({ ...area, blockOffset, blockSize: blockSizeOf(fragment, mode) }, mode, size);
    children.push(place(fragment, x, y, child.relativeOffset));
  }

  const cut = (edges: Edges): Edges => ({
    ...edges,
    [mode.blockStart]: isFirst ? edges[mode.blockStart] : 0,
    [mode.blockEnd]: hasEnd ? edges[mode.blockEnd] : 0,
  });
  const passing = new Set(whole.hoisted.map(({ placeholder }) => placeholder));
  return {
    ...whole,
    ...size,
    margin: cut(whole.margin),
    border: cut(whole.border),
    padding: cut(whole.padding),
    children,
    positioned: isFirst ? whole.positioned : [],
    hoisted: passing.size > 0 ? collectHoisted(children).filter(({ placeholder }) => passing.has(placeholder)) : [],
  };
}
