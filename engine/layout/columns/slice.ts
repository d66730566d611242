import {
  blockSizeOf,
  inlineSizeOf,
  toLogicalRect,
  toPhysicalRect,
  toPhysicalSize,
  type FlowMode,
  type LogicalRect,
} from '../../geometry/logical.ts';
import { rect, type Edges, type Point } from '../../geometry/rect.ts';
import { borderBoxOf, type BoxFragment, type Hoisted, type Placed } from '../fragment.ts';
import { place } from '../placement.ts';
import { collectHoisted } from '../positioned/hoisting.ts';
import { flowRectOf, isMonolithic, rangeAt, reachOf, type Range } from './breaks.ts';

/** The part of the tall column that goes in one real column. */
export interface Column extends Range {
  readonly inlineOffset: number;
  readonly blockOffset: number;
  /** A box that goes on in the next column reaches down to here. */
  readonly bottom: number;
}

/** Cuts content that was laid out as one tall column. */
export class Slicer {
  constructor(
    private readonly columns: readonly Column[],
    private readonly mode: FlowMode,
    /** From one column to the next, along the inline axis. */
    private readonly pitch: number,
  ) {}

  /** The part of a fragment at offset `top` that falls in a column. It has no border or padding where it is cut. */
  slice(whole: BoxFragment, top: number, column: Column): BoxFragment {
    const { mode } = this;
    const isFirst = top >= column.start;
    const hasOutOfFlow = whole.positioned.length + whole.hoisted.length > 0;
    if (isFirst && top + reachOf(whole, mode) <= column.end && !hasOutOfFlow) return whole;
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

    const moveTo = (target: Column, area: LogicalRect): Point => {
      const inlineOffset = area.inlineOffset + target.inlineOffset - column.inlineOffset;
      const blockOffset = area.blockOffset + target.blockOffset - target.start - (column.blockOffset - column.start);
      return toPhysicalRect({ ...area, inlineOffset, blockOffset }, mode, size);
    };
    // An absolute box is not cut, but moves to the column in which it starts.
    const relocate = (placed: Placed<BoxFragment>): Placed<BoxFragment> => {
      const area = toLogicalRect(borderBoxOf(placed), mode, whole);
      const { x, y } = moveTo(rangeAt(this.columns, top + area.blockOffset) ?? this.columns[0]!, area);
      return place(placed.fragment, x, y);
    };
    // The static position of a fixed box inside it is where that part of it would have gone.
    const relocateFixed = (fixed: Hoisted): Hoisted => {
      const area = toLogicalRect(rect(fixed.x, fixed.y, 0, 0), mode, whole);
      const { x, y } = moveTo(this.columnReaching(top + area.blockOffset), area);
      return { ...fixed, x, y };
    };
    const cut = (edges: Edges): Edges => ({
      ...edges,
      [mode.blockStart]: isFirst ? edges[mode.blockStart] : 0,
      [mode.blockEnd]: hasEnd ? edges[mode.blockEnd] : 0,
    });
    const passing = new Set(whole.hoisted.map(({ placeholder }) => placeholder));
    const hoisted =
      passing.size > 0 ? collectHoisted(children).filter(({ placeholder }) => passing.has(placeholder)) : [];
    if (isFirst && passing.size > 0 && whole.positioned.length > 0) {
      const inFlow = new Set(collectHoisted(whole.children).map(({ placeholder }) => placeholder));
      for (const each of whole.hoisted) if (!inFlow.has(each.placeholder)) hoisted.push(relocateFixed(each));
    }
    return {
      ...whole,
      ...size,
      margin: cut(whole.margin),
      border: cut(whole.border),
      padding: cut(whole.padding),
      children,
      positioned: isFirst ? whole.positioned.map(relocate) : [],
      hoisted,
    };
  }

  /** The column whose content reaches down to an offset. Past the last, there are as many more as it takes. */
  private columnReaching(offset: number): Column {
    const column = this.columns.findLast(({ start }) => start < offset) ?? this.columns[0]!;
    const height = column.bottom - column.start;
    const more = column.end === Infinity && height > 0 ? Math.max(0, Math.ceil((offset - column.bottom) / height)) : 0;
    return { ...column, start: column.start + more * height, inlineOffset: column.inlineOffset + more * this.pitch };
  }
}
