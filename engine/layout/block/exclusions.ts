import { firstIndexWhere } from '../../geometry/search.ts';

import type { Contour } from './contour.ts';

export type FloatSide = 'left' | 'right';

/** A range along the inline axis, from the line-left edge of the block formatting context. */
export interface LineRange {
  readonly left: number;
  readonly right: number;
}

/** The floats of one side make a staircase: each step reaches less far in than the one above it. */
interface Step {
  readonly edge: number;
  readonly bottom: number;
  readonly below: Step | undefined;
}

/** Both staircases as they stand from the top of one float downwards. */
interface Shelf {
  readonly top: number;
  readonly left: Step | undefined;
  readonly right: Step | undefined;
}

/** A float with a `shape-outside`. `lowest` is the lowest bottom among it and the earlier ones. */
interface ShapedFloat {
  readonly side: FloatSide;
  readonly top: number;
  readonly bottom: number;
  readonly contour: Contour;
  readonly lowest: number;
  readonly earlier: ShapedFloat | undefined;
}

/** What lines avoid once a float has a shape. Boxes and other floats still avoid its margin box. */
interface LineObstacles {
  readonly plain: Exclusions;
  readonly shaped: ShapedFloat;
}

function stepAt(stairs: Step | undefined, offset: number): Step | undefined {
  let step = stairs;
  while (step && step.bottom <= offset) step = step.below;
  return step;
}

/**
 * The floats of a block formatting context, in its coordinates. Immutable. No float lies higher than an earlier one
 * (CSS 2 §9.5.1, rule 5), so the shelves are sorted and successive versions can share one growing array.
 */
export class Exclusions {
  static readonly NONE: Exclusions = new Exclusions([], 0, -Infinity, -Infinity);

  private constructor(
    private readonly shelves: Shelf[],
    private readonly count: number,
    private readonly leftBottom: number,
    private readonly rightBottom: number,
    private readonly forLines?: LineObstacles,
  ) {}

  /** The highest offset that the next float may take. */
  get lastTop(): number {
    return this.shelf(this.count - 1)?.top ?? -Infinity;
  }

  /** The bottom of the lowest float on the given side. */
  bottom(side: FloatSide | 'both' | 'none'): number {
    if (side === 'both') return Math.max(this.leftBottom, this.rightBottom);
    if (side === 'none') return -Infinity;
    return side === 'left' ? this.leftBottom : this.rightBottom;
  }

  /** The part of `within` that no float touches between `top` and `top + height`. It may be less than empty. */
  room(within: LineRange, top: number, height: number): LineRange {
    if (top >= this.bottom('both')) return within;
    let { left, right } = within;
    const first = this.indexAt(top);
    for (let index = Math.max(0, first); index < this.count; index++) {
      const shelf = this.shelves[index]!;
      if (index > first && shelf.top >= top + height) break;
      left = Math.max(left, stepAt(shelf.left, top)?.edge ?? left);
      right = Math.min(right, stepAt(shelf.right, top)?.edge ?? right);
    }
    return { left, right };
  }

  /** The same for a line, which follows the shapes of floats. */
  lineRoom(within: LineRange, top: number, height: number): LineRange {
    if (!this.forLines) return this.room(within, top, height);
    let { left, right } = this.forLines.plain.room(within, top, height);
    for (
      let float: ShapedFloat | undefined = this.forLines.shaped;
      float && float.lowest > top;
      float = float.earlier
    ) {
      if (float.bottom <= top || (float.top > top && float.top >= top + height)) continue;
      const edge = float.contour(Math.max(top, float.top), Math.min(top + height, float.bottom));
      if (float.side === 'left') left = Math.max(left, edge ?? left);
      else right = Math.min(right, edge ?? right);
    }
    return { left, right };
  }

  /** Beside a shape, the room for a line may change at every pixel. The steps are longer beside a huge one. */
  nextLineChange(offset: number): number | undefined {
    const [next, rest] = [this.nextChange(offset), (this.forLines?.shaped.lowest ?? offset) - offset];
    return rest > 0 ? Math.min(next ?? Infinity, offset + Math.ceil(rest / 500)) : next;
  }

  /** The next offset below `offset` at which a float begins or ends. */
  nextChange(offset: number): number | undefined {
    const index = this.indexAt(offset);
    const shelf = this.shelf(index);
    const next = Math.min(
      stepAt(shelf?.left, offset)?.bottom ?? Infinity,
      stepAt(shelf?.right, offset)?.bottom ?? Infinity,
      this.shelf(index + 1)?.top ?? Infinity,
    );
    return next === Infinity ? undefined : next;
  }

  /** With one more float, whose margin box reaches in as far as `edge`. */
  add(side: FloatSide, edge: number, top: number, bottom: number, contour?: Contour): Exclusions {
    const { plain = this, shaped: earlier } = this.forLines ?? {};
    const forLines = contour
      ? { plain, shaped: { side, top, bottom, contour, earlier, lowest: Math.max(bottom, earlier?.lowest ?? bottom) } }
      : earlier && { plain: plain.add(side, edge, top, bottom), shaped: earlier };
    const last = this.shelf(this.count - 1);
    const step = { edge, bottom, below: stepAt(last?.[side], bottom) };
    const shelves =
      this.count > 0 && this.count === this.shelves.length ? this.shelves : this.shelves.slice(0, this.count);
    shelves.push({
      top,
      left: side === 'left' ? step : stepAt(last?.left, top),
      right: side === 'right' ? step : stepAt(last?.right, top),
    });
    return new Exclusions(
      shelves,
      this.count + 1,
      side === 'left' ? Math.max(this.leftBottom, bottom) : this.leftBottom,
      side === 'right' ? Math.max(this.rightBottom, bottom) : this.rightBottom,
      forLines,
    );
  }

  private shelf(index: number): Shelf | undefined {
    return index >= 0 && index < this.count ? this.shelves[index] : undefined;
  }

  /** The last shelf that begins at or above `offset`, or -1. */
  private indexAt(offset: number): number {
    return firstIndexWhere(this.count, (i) => this.shelves[i]!.top > offset) - 1;
  }
}
