import {
  blockSizeOf,
  inlineSizeOf,
  toLogicalRect,
  toPhysicalRect,
  toPhysicalSize,
  type FlowMode,
} from '../../geometry/logical.ts';
import type { Edges } from '../../geometry/rect.ts';
import { borderBoxOf, type BoxFragment, type Placed } from '../fragment.ts';
import { place } from '../placement.ts';
import { collectHoisted } from '../positioned/hoisting.ts';
import { reachOf, flowRectOf, isMonolithic, rangeAt, type Range } from './breaks.ts';

/** The part of the tall column that goes in one real column. */
export interface Column extends Range {
  readonly inlineOffset: number;
  readonly blockOffset: number;
  /** A box that goes on in the next column reaches down to here. */
  readonly bottom: number;
}

/** Cuts content that was laid out as one tall column. */
export class Slicer {
  private readonly columns: readonly Column[];
  private readonly mode: FlowMode;

  constructor(columns: readonly Column[], mode: FlowMode) {
    this.columns = columns;
    this.mode = mode;
  }

  /** The part of a fragment at offset `top` that falls in a column. It has no border or padding where it is cut. */
  slice(whole: BoxFragment, top: number, column: Column): BoxFragment {
    const { mode } = this;
    const isFirst = top >= column.start;
    if (isFirst && top + reachOf(whole, mode) <= column.end && whole.positioned.length === 0) return whole;
    const start = isFirst ? top : column.start;
    const bottom = top + blockSizeOf(whole, mode);
    const hasEnd = bottom <= column.end && (isFirst || bottom > column.start);
    const end = bottom <= column.end ? bottom : Math.min(bottom, column.bottom);
    const size = toPhysicalSize(inlineSizeOf(whole, mode), Math.max(0, end - start), mode);

    const children: Placed[] = [];
    const isLast = top + reachOf(whole, mode) <= column.end;
    for (const child of whole.children) {
      const area = flowRectOf(child, whole, mode);
      let { fragment } = child;
      let offset = top + area.blockOffset;
      if (!isLast && offset >= column.end) continue;
      const startsHere = isFirst || offset >= column.start;
      if (fragment.kind === 'box' && !isMonolithic(fragment, mode)) {
        if (!startsHere && offset + reachOf(fragment, mode) <= column.start) continue;
        fragment = this.slice(
          fragment,
          offset,
          startsHere && offset < column.start ? { ...column, start: offset } : column,
        );
        if (!startsHere) offset = column.start;
      } else if (!startsHere) continue;
      const { x, y } = toPhysicalRect(
        { ...area, blockOffset: offset - start, blockSize: blockSizeOf(fragment, mode) },
        mode,
        size,
      );
      children.push(place(fragment, x, y, child.relativeOffset));
    }

    // An absolute box is not cut, but moves to the column in which it starts.
    const relocate = (placed: Placed<BoxFragment>): Placed<BoxFragment> => {
      const area = toLogicalRect(borderBoxOf(placed), mode, whole);
      const target = rangeAt(this.columns, top + area.blockOffset) ?? this.columns[0]!;
      const inlineOffset = area.inlineOffset + target.inlineOffset - column.inlineOffset;
      const { x, y } = toPhysicalRect(
        {
          ...area,
          inlineOffset,
          blockOffset: area.blockOffset + target.blockOffset - target.start - (column.blockOffset - column.start),
        },
        mode,
        size,
      );
      return place(placed.fragment, x, y);
    };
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
      positioned: isFirst ? whole.positioned.map(relocate) : [],
      hoisted: passing.size > 0 ? collectHoisted(children).filter(({ placeholder }) => passing.has(placeholder)) : [],
    };
  }
}
