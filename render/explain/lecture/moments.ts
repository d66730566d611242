import type { Pipeline } from '../../pipeline.ts';
import { explain } from '../explain.ts';
import type { ExplainedBox, ExplainOptions, Explanation } from '../format.ts';
import type { BoxChange, Moment } from './lecture-data.ts';
import { patchBetween, type Pixels } from './patches.ts';

/** The timeline is halved this many times, unless a budget ends before that. */
const HALVINGS = 5;
export const MOST_MOMENTS = 2 ** HALVINGS + 1;
const BUDGET = { characters: 10e6, pixels: 70e6, boxes: 25e3 };

export interface Still {
  readonly explanation: Explanation;
  readonly pixels: Pixels;
}

/** The ends, the middle, the quarters and so on: wherever the list is cut off, it covers the whole timeline. */
function fractions(): number[] {
  const list = [0, 1];
  for (let parts = 2; parts <= 2 ** HALVINGS; parts *= 2) for (let n = 1; n < parts; n += 2) list.push(n / parts);
  return list;
}

/** Explains and paints other moments, each as its difference from `base`. */
export async function sampleMoments(
  pipeline: Pipeline,
  base: Still,
  paint: () => Promise<Pixels>,
  options: ExplainOptions,
): Promise<Moment[]> {
  const { time: start, duration, boxes } = base.explanation;
  if (duration === 0) return [];
  const affordable = Math.max(4, Math.min(BUDGET.pixels / base.pixels.data.length, BUDGET.boxes / boxes.length));
  const times = new Set(fractions().map((fraction) => fraction * duration));
  const moments: Moment[] = [{ time: start, boxCount: boxes.length, changes: {} }];
  let characters = 0;
  try {
    for (const time of times) {
      if (characters > BUDGET.characters || moments.length > affordable) break;
      if (time === start) continue;
      pipeline.host.restartClock();
      pipeline.seek(time);
      await pipeline.loadResources();
      moments.push(difference(base, { explanation: explain(pipeline, options), pixels: await paint() }));
      characters += JSON.stringify(moments.at(-1)).length;
    }
  } finally {
    pipeline.seek(start);
  }
  const orderOf = ({ time }: Moment): number => (time === 'end' ? Infinity : time);
  return moments.sort((a, b) => orderOf(a) - orderOf(b));
}

function unlessSame<T>(before: T, after: T): T | undefined {
  return before === after || JSON.stringify(before) === JSON.stringify(after) ? undefined : after;
}

function difference(base: Still, { explanation, pixels }: Still): Moment {
  const changes: Record<number, BoxChange> = {};
  for (const box of explanation.boxes) {
    const before: Partial<ExplainedBox> = base.explanation.boxes[box.id] ?? {};
    for (const field of Object.keys({ ...before, ...box }) as (keyof ExplainedBox)[]) {
      const value = unlessSame(before[field] ?? null, box[field] ?? null);
      if (value !== undefined) changes[box.id] = { ...changes[box.id], [field]: value };
    }
  }
  return {
    time: explanation.time,
    patch: patchBetween(base.pixels, pixels),
    boxCount: explanation.boxes.length,
    changes,
    stacking: unlessSame(base.explanation.stacking, explanation.stacking),
    hitOrder: unlessSame(base.explanation.hitOrder, explanation.hitOrder),
  };
}
