import {
  blockSizeOf,
  flowMode,
  toLogicalEdges,
  toLogicalRect,
  type FlowMode,
  type LogicalRect,
} from '../../geometry/logical.ts';
import { firstIndexWhere } from '../../geometry/search.ts';
import { isFloating, isInlineLevel, isScrollContainer } from '../box.ts';
import { isContained } from '../containment.ts';
import { inFlowBoxOf, type BoxFragment, type Fragment, type Placed } from '../fragment.ts';

/** A range of block offsets in content that has been laid out as one tall column. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** CSS Fragmentation §4: where that content may be cut. Each list is sorted. */
export interface Breaks {
  /** What must stay in one column. These do not overlap. */
  readonly unbreakable: readonly Range[];
  /** Margins, which vanish at a break that is not forced. */
  readonly margins: readonly Range[];
  readonly forced: readonly number[];
  /** The last lines of each paragraph. They stay together if the column also has the `orphans` before them. */
  readonly widows: readonly (Range & { readonly orphansStart: number })[];
}

/** The last range that starts at or before `offset`. */
export function rangeAt<R extends Range>(ranges: readonly R[], offset: number): R | undefined {
  return ranges[firstIndexWhere(ranges.length, (i) => ranges[i]!.start > offset) - 1];
}

/** CSS Fragmentation §4.1. */
export function isMonolithic(fragment: Fragment, mode: FlowMode): boolean {
  if (fragment.kind !== 'box') return true;
  const { box } = fragment;
  return (
    box.kind === 'replaced' ||
    box.kind === 'table' ||
    isInlineLevel(box) ||
    isScrollContainer(box) ||
    isContained(box, 'size') ||
    flowMode(box.style).blockStart !== mode.blockStart
  );
}

/** How far a fragment reaches along the block axis, with the floats and other content that overflow it. */
export function reachOf(fragment: Fragment, mode: FlowMode): number {
  const size = blockSizeOf(fragment, mode);
  if (fragment.kind !== 'box' || isMonolithic(fragment, mode)) return size;
  const { cache } = fragment.box;
  if (cache.reach?.fragment === fragment) return cache.reach.size;
  let reach = size;
  for (const child of fragment.children) {
    const { blockOffset } = flowRectOf(child, fragment, mode);
    if (child.fragment.kind !== 'placeholder') reach = Math.max(reach, blockOffset + reachOf(child.fragment, mode));
  }
  cache.reach = { fragment, size: reach };
  return reach;
}

/** A child's border box before relative positioning, which has no say in where the breaks are. */
export function flowRectOf(child: Placed, parent: BoxFragment, mode: FlowMode): LogicalRect {
  return toLogicalRect(inFlowBoxOf(child), mode, parent);
}

/** Makes a range overlap its neighbour, so that the two merge. */
const GLUE = 1 / 64;

const forces = (value: string | undefined): boolean => value === 'column' || value === 'always';
const avoids = (value: string): boolean => value === 'avoid' || value === 'avoid-column';

/** `tallest` is the most that a column can hold: a box that is taller is broken, whatever `break-inside` says. */
export function findBreaks(content: BoxFragment, mode: FlowMode, tallest: number): Breaks {
  const unbreakable: Range[] = [];
  const margins: Range[] = [];
  const forced: number[] = [];
  const lastLines: Breaks['widows'][number][] = [];
  const keep = (start: number, end: number): void => {
    if (end > start && end - start <= tallest) unbreakable.push({ start, end });
  };

  const visit = (parent: BoxFragment, { start, end }: Range): void => {
    const lines: Range[] = [];
    let reach = start;
    let first: Range | undefined;
    let previous: (Range & { readonly breakAfter: string }) | undefined;
    for (const child of parent.children) {
      const { fragment } = child;
      if (fragment.kind === 'placeholder') continue;
      const { blockOffset, blockSize } = flowRectOf(child, parent, mode);
      const range = { start: start + blockOffset, end: start + blockOffset + blockSize };
      if (fragment.kind === 'box' && !isMonolithic(fragment, mode)) {
        if (avoids(fragment.box.style.breakInside)) keep(range.start, range.end);
        visit(fragment, range);
      } else if (blockSize > 0) unbreakable.push(range);
      if (fragment.kind === 'line') lines.push(range);
      const style = fragment.kind === 'box' ? fragment.box.style : undefined;
      const occupied = reach;
      reach = Math.max(reach, range.start + reachOf(fragment, mode));
      if (fragment.kind === 'box' && isFloating(fragment.box)) continue;

      // The margin after a forced break is kept.
      const isForced = forces(style?.breakBefore) || forces(previous?.breakAfter);
      const kept = isForced && fragment.kind === 'box' ? fragment.margin[mode.blockStart] : 0;
      const resume = Math.max(previous?.end ?? start, range.start - kept);
      if (isForced) forced.push(previous ? resume : start);
      if (previous && resume > occupied) margins.push({ start: occupied, end: resume });
      first ??= range;
      previous = { ...range, breakAfter: style?.breakAfter ?? 'auto' };
    }

    // There is no break inside a border, nor between a box's padding and its content.
    const border = toLogicalEdges(parent.border, mode);
    const padding = toLogicalEdges(parent.padding, mode);
    const before = border.blockStart + padding.blockStart;
    const after = border.blockEnd + padding.blockEnd;
    if (before > 0 || parent === content) keep(start, (first?.start ?? start + before) + GLUE);
    if (parent === content) margins.push({ start: reach, end });
    if (after > 0) keep(end - after - GLUE, end);
    if (lines.length > 1) {
      const { orphans, widows } = parent.box.style;
      keep(lines[0]!.start, lines[Math.min(orphans, lines.length) - 1]!.end);
      const firstWidow = Math.max(orphans, lines.length - widows);
      const orphansStart = lines[firstWidow - orphans]!.start;
      if (firstWidow < lines.length) {
        lastLines.push({ start: lines[firstWidow]!.start, end: lines.at(-1)!.end, orphansStart });
      }
    }
  };
  visit(content, { start: 0, end: Infinity });
  return {
    unbreakable: merge(unbreakable),
    margins: merge(margins),
    widows: lastLines.toSorted((a, b) => a.start - b.start),
    forced: forced.toSorted((a, b) => a - b),
  };
}

function merge(ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || range.start >= last.end) merged.push(range);
    else merged[merged.length - 1] = { start: last.start, end: Math.max(last.end, range.end) };
  }
  return merged;
}
