import { setImmediate } from 'node:timers/promises';
import type { SKRSContext2D } from '@napi-rs/canvas';
import { scaling } from '../../../engine/geometry/matrix.ts';
import { enclosingRect, inflateRect, intersection, isEmpty, type Rect } from '../../../engine/geometry/rect.ts';
import type { Host } from '../../../engine/host/host.ts';
import type { DisplayItem, DisplayList } from '../../../engine/display/display-list.ts';
import { inkOf } from '../../../engine/display/ink.ts';
import { SkiaPainter } from '../../skia/painter.ts';
import { Surface } from '../../skia/surface.ts';
import { holdsItems } from '../paint-items.ts';
import type { PaintStep } from './lecture-data.ts';
import { blankPixels, patchBetween, readPixels, writePixels, type Pixels } from './patches.ts';

/** Past any of these, several items share a step. Work is counted, not timed, so that the page is always the same. */
const BUDGET = { steps: 500, characters: 8e6, pixels: 100e6, repaintedItems: 100e3 };

/** Asking whether an item needs repainting costs about this much of repainting it. */
const TEST_COST = 0.02;

function leavesOf(item: DisplayItem): DisplayItem[] {
  return holdsItems(item.drawing) ? item.drawing.items.flatMap(leavesOf) : [item];
}

const leafCounts = new WeakMap<DisplayList, number>();

function countLeaves({ drawing }: DisplayItem): number {
  if (!holdsItems(drawing)) return 1;
  const count = leafCounts.get(drawing.items) ?? drawing.items.reduce((sum, item) => sum + countLeaves(item), 0);
  leafCounts.set(drawing.items, count);
  return count;
}

/** The leaves from `start` up to `end`, each still in its groups. */
function slice(list: DisplayList, start: number, end: number): DisplayList {
  const items: DisplayItem[] = [];
  for (let index = 0, first = 0; index < list.length && first < end; first += countLeaves(list[index++]!)) {
    const item = list[index]!;
    const { drawing } = item;
    if (first + countLeaves(item) <= start) continue;
    if (!holdsItems(drawing)) items.push(item);
    else items.push({ ...item, drawing: { ...drawing, items: slice(drawing.items, start - first, end - first) } });
  }
  return items;
}

/** Paints a display list a few items at a time, and keeps the pixels that each step changes. */
export async function paintInSteps(list: DisplayList, bounds: Rect, scale: number, host: Host): Promise<PaintStep[]> {
  const keeper = new SkiaPainter(host);
  try {
    await keeper.withImages(() => keeper.paint(list, Surface.offscreen(bounds, { matrix: scaling(scale) }, keeper)));
    const context = keeper.createCanvas(bounds).getContext('2d');
    context.fillStyle = 'white';
    context.fillRect(0, 0, bounds.width, bounds.height);
    return await new StepPainter(list, context, bounds, scale, keeper).run();
  } finally {
    keeper.dispose();
  }
}

class StepPainter {
  private readonly list: DisplayList;
  private readonly keeper: SkiaPainter;
  private readonly surfaceOf: (painter: SkiaPainter) => Surface;

  private readonly shown: Pixels;
  private readonly inks = new WeakMap<DisplayItem, Rect | undefined>();
  /** How many items, and how many leaves, are on the canvas. A group goes there only once it is whole. */
  private settled = { items: 0, leaves: 0 };
  private readonly spent = { characters: 0, pixels: 0, repaintedItems: 0 };

  constructor(list: DisplayList, context: SKRSContext2D, bounds: Rect, scale: number, keeper: SkiaPainter) {
    this.list = list;
    this.keeper = keeper;
    this.surfaceOf = (painter) => new Surface(context, bounds, { matrix: scaling(scale) }, painter);

    this.shown = blankPixels(bounds);
  }

  async run(): Promise<PaintStep[]> {
    const ends = this.possibleEnds();
    const steps: PaintStep[] = [];
    for (let done = 0; done < ends.length;) {
      done += Math.ceil((ends.length - done) / this.stepsLeft(steps.length));
      steps.push(this.paintStep(steps.at(-1)?.end ?? 0, ends[done - 1]!));
      // Skia frees memory only on a turn of the event loop.
      await setImmediate();
    }
    return steps;
  }

  /** Where steps are scarce, none is spent on an item outside the picture. */
  private possibleEnds(): number[] {
    const leaves = this.list.flatMap(leavesOf);
    const surface = this.surfaceOf(this.keeper);
    const isWorthStep = (leaf: DisplayItem, index: number): boolean =>
      leaves.length <= BUDGET.steps || index === leaves.length - 1 || areaOf([leaf], surface) !== undefined;
    return leaves.flatMap((leaf, index) => (isWorthStep(leaf, index) ? index + 1 : []));
  }

  /** Once half of a budget is gone, only as many as the rest pays for at the rate so far. */
  private stepsLeft(taken: number): number {
    const { characters, pixels, repaintedItems } = this.spent;
    const share = Math.max(
      characters / BUDGET.characters,
      pixels / BUDGET.pixels,
      repaintedItems / BUDGET.repaintedItems,
    );
    const affordable = share < 0.5 ? Infinity : Math.floor((taken * (1 - share)) / share);
    return Math.max(1, Math.min(BUDGET.steps - taken, affordable));
  }

  private paintStep(start: number, end: number): PaintStep {
    const painter = new SkiaPainter(this.keeper.host, this.keeper);
    try {
      const surface = this.surfaceOf(painter);
      const whole = this.settleUpTo(end);
      painter.paint(whole, surface);
      // A group that is now whole is read again all over: the painter may have taken another way with a part of it.
      const area = areaOf([...whole, ...slice(this.list, start, end)], surface);
      if (!area) return { end };

      const partial = this.touching(slice(this.list, this.settled.leaves, end), area, surface);
      const rest = partial.reduce((sum, item) => sum + countLeaves(item), 0);

      const pixels = rest > 0 ? paintOverCopy(partial, surface, area) : readPixels(surface.context, area);
      const patch = patchBetween(this.shown, pixels);
      writePixels(pixels, this.shown);
      this.spent.characters += patch?.png.length ?? 0;
      this.spent.pixels += pixels.data.length * (rest > 0 ? 3 : 1);
      this.spent.repaintedItems += rest;
      return { end, patch };
    } finally {
      painter.dispose();
    }
  }

  /** Leaves out what cannot show in `area`. A filter moves ink about, so all that is under one stays. */
  private touching(list: DisplayList, area: Rect, surface: Surface): DisplayList {
    return list.flatMap((item) => {
      const { drawing } = item;
      if (drawing.kind === 'group' && !drawing.effects.filter) {
        return { ...item, drawing: { ...drawing, items: this.touching(drawing.items, area, surface) } };
      }
      if (!this.inks.has(item)) this.inks.set(item, areaOf([item], surface));
      const ink = this.inks.get(item);
      this.spent.repaintedItems += TEST_COST;
      return ink && !isEmpty(intersection(ink, area)) ? item : [];
    });
  }

  /** Gives the items that are whole at `end`, and were not before. */
  private settleUpTo(end: number): DisplayList {
    const first = this.settled.items;
    let { items, leaves } = this.settled;
    while (items < this.list.length && leaves + countLeaves(this.list[items]!) <= end) {
      leaves += countLeaves(this.list[items++]!);
    }
    this.settled = { items, leaves };
    return this.list.slice(first, items);
  }
}

function areaOf(items: DisplayList, surface: Surface): Rect | undefined {
  const ink = inkOf(items, surface.matrixOf);
  const area = ink && intersection(enclosingRect(inflateRect(ink, 2)), surface.bounds);
  return area && !isEmpty(area) ? area : undefined;
}

function paintOverCopy(items: DisplayList, surface: Surface, area: Rect): Pixels {
  const copy = surface.layer(area, undefined);
  copy.context.putImageData(surface.context.getImageData(area.x, area.y, area.width, area.height), 0, 0);
  surface.painter.paint(items, copy);
  return readPixels(copy.context, area, area);
}
