export const FRAME_MS = 1000 / 60;
/** HTML §8.6: timers that have set each other more than five times wait 4 ms at least. So time passes in any loop. */
const [MOST_NESTING, LEAST_NESTED_DELAY] = [5, 4];
/** A task that reads the clock this often is waiting for it to move. From then on each reading takes a moment. */
const [FREE_READINGS, READING_MS] = [10_000, 0.01];

interface Timer {
  readonly due: number;
  readonly nesting: number;
  readonly action: () => void;
}

/** A page's time, in milliseconds. Work takes none: the clock stands still, and then jumps to what is due next. */
export class VirtualClock {
  /** The real date at which it started. */
  readonly origin = Date.now();
  private time = 0;
  /** By id, in the order that they were set. */
  private readonly timers = new Map<number, Timer>();
  private lastId = 0;
  private nesting = 0;
  private readings = 0;

  get now(): number {
    return this.time;
  }

  /** The time as a script is told it. */
  read(): number {
    if (++this.readings > FREE_READINGS) this.time += READING_MS;
    return this.time;
  }

  /** An interval is set again under the `id` that it had. */
  setTimer(action: () => void, delay: number = 0, id: number = ++this.lastId): number {
    const least = this.nesting > MOST_NESTING ? LEAST_NESTED_DELAY : 0;
    this.timers.delete(id);
    this.timers.set(id, { due: this.time + Math.max(least, delay), nesting: this.nesting + 1, action });
    return id;
  }

  clearTimer(id: number): void {
    this.timers.delete(id);
  }

  /** When the next timer is due. Infinity if there is none. */
  get nextDue(): number {
    return this.first()?.[1].due ?? Infinity;
  }

  /** Goes on to the next timer, and gives what it is to do. */
  takeTimer(): () => void {
    const [id, { due, nesting, action }] = this.first()!;
    this.timers.delete(id);
    this.advanceTo(due);
    this.nesting = nesting;
    return action;
  }

  /** Time never goes back. */
  advanceTo(time: number): void {
    this.time = Math.max(this.time, time);
    this.nesting = this.readings = 0;
  }

  private first(): [number, Timer] | undefined {
    let first: [number, Timer] | undefined;
    for (const entry of this.timers) if (!first || entry[1].due < first[1].due) first = entry;
    return first;
  }
}
