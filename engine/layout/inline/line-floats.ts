import type { Exclusions } from '../block/exclusions.ts';
import type { FloatArea } from '../block/flow.ts';
import type { Box } from '../box.ts';
import type { LogicalChild } from '../formatting-context.ts';
import { TOLERANCE, type Line } from './line-breaker.ts';
import type { Segment } from './segments.ts';

/** CSS 2 §9.5: the floats among a line's content. Each goes beside the line if it still fits there, and otherwise below. */
export class LineFloats {
  readonly placed = new Map<Box, LogicalChild>();
  /** Floats beside a line that may yet end before them, or move down. */
  private trials: { readonly box: Box; readonly index: number; readonly before: Exclusions }[] = [];
  private isFull = false;

  constructor(readonly area: FloatArea) {}

  /** Floats that come before all of a line's content stay where they are, wherever the line ends up. */
  placeLeading(segments: readonly Segment[], start: number, blockOffset: number): void {
    for (let index = start; index < segments.length; index++) {
      const { item, start: from, spaceStart, spaces } = segments[index]!;
      if (item.kind === 'float') this.place(item.node as Box, blockOffset);
      else if (item.end > item.start ? spaces !== 'collapse' || spaceStart > from : item.owner.hasEdges) return;
    }
  }

  /** Tries a float beside a line that has `freeSpace` left. */
  meet(box: Box, index: number, freeSpace: number, blockOffset: number): void {
    const { area } = this;
    if (this.placed.has(box)) return;
    this.isFull ||=
      area.outerSize(area.layoutFloat(box)) > freeSpace + TOLERANCE || area.clearance(box.style.clear) > blockOffset;
    if (this.isFull) return;
    this.trials.push({ box, index, before: area.exclusions });
    this.place(box, blockOffset);
  }

  /** Takes back the floats that were tried from segment `index` on. */
  undoFrom(index: number): void {
    while ((this.trials.at(-1)?.index ?? -1) >= index) {
      const { box, before } = this.trials.pop()!;
      this.area.exclusions = before;
      this.placed.delete(box);
    }
    this.isFull = false;
  }

  /** Places the rest of a finished line's floats below it. */
  finishLine(segments: readonly Segment[], { start, end }: Line, blockEnd: number): void {
    this.trials = [];
    for (let index = start; index < end; index++) {
      const { kind, node } = segments[index]!.item;
      if (kind === 'float') this.place(node as Box, blockEnd);
    }
  }

  private place(box: Box, blockOffset: number): void {
    if (!this.placed.has(box)) this.placed.set(box, this.area.place(this.area.layoutFloat(box), blockOffset));
  }
}
