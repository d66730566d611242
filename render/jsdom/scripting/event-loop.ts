import type { PageHost } from '../../host.ts';
import type { DomWindow } from '../internals.ts';
import { FRAME_MS, VirtualClock } from './clock.ts';
import type { ScriptErrors } from './errors.ts';
import { Turns } from './turns.ts';

/** What a frame does, apart from the page's own callbacks. */
export interface Rendering {
  /** When a frame is next needed even if nothing changes: for an animation's event, say. */
  nextFrameAt(): number | undefined;
  /** Loads what the page has come to need. */
  prepare(): Promise<unknown>;
  /** Runs before each task, with its time. */
  seek(time: number): void;
  update(): void;
}

/**
 * HTML §8.1.7, on a virtual clock. Loading takes no time and ends in the order that it began, so the order of a page's
 * tasks does not depend on the machine or the network.
 */
export class EventLoop {
  readonly clock = new VirtualClock();
  readonly errors: ScriptErrors;
  /** How many frames there have been. */
  frames = 0;
  private readonly turns: Turns;
  private readonly rendering: Rendering;
  private readonly tasks: Promise<() => void>[] = [];
  /** Ends when the work of all those tasks has. */
  private work: Promise<void> = Promise.resolve();
  private wantsFrame = true;
  private lastFrame = -1;

  constructor(window: DomWindow, host: PageHost, errors: ScriptErrors, rendering: Rendering) {
    this.errors = errors;
    this.rendering = rendering;
    this.turns = new Turns(host, {
      Promise: window.Promise,
      queue: (task) => this.after(undefined, task),
      onRejection: (reason, promise) => errors.reportRejection(reason, promise),
    });
  }

  /** Queues a task that takes the result of some work outside the page. If that work fails, so does the render. */
  after<T>(work: T | Promise<T>, task: (result: T) => void): void {
    const ready = Promise.resolve(work).then((result) => () => task(result));
    this.work = Promise.allSettled([this.work, ready]).then(() => {});
    this.tasks.push(ready);
  }

  requestFrame(): void {
    this.wantsFrame = true;
  }

  /** Runs one task, once all that is loading has come. Else the machine would decide which images and sheets it sees. */
  async run(task: () => void): Promise<void> {
    for (let awaited; awaited !== this.work;) await (awaited = this.work);
    await this.turns.take(() => {
      this.rendering.seek(this.clock.now);
      this.errors.catching(task);
    });
    this.errors.throwIfFatal();
  }

  /** Runs the queued tasks, and those that they queue, while the clock stands still. */
  private async drain(): Promise<void> {
    while (this.tasks.length > 0) await this.run(await this.tasks.shift()!);
  }

  /** Does the next thing that is due by `limit`: the queued tasks, a timer or a frame. Says whether there was any. */
  async step(limit: number): Promise<boolean> {
    const { clock } = this;
    const wanted = this.wantsFrame ? clock.now : Math.max(clock.now, this.rendering.nextFrameAt() ?? Infinity);
    const frame = Math.max(this.lastFrame + 1, Math.ceil(wanted / FRAME_MS - 1e-6));
    const [timerDue, frameDue] = [clock.nextDue, frame * FRAME_MS];
    const due = Math.min(timerDue, frameDue);
    if (this.tasks.length > 0) await this.drain();
    else if (due === Infinity || due > limit + 1e-6) return false;
    else if (timerDue <= frameDue) await this.run(clock.takeTimer());
    else await this.runFrame(frame);
    return true;
  }

  close(): void {
    this.turns.close();
  }

  private async runFrame(frame: number): Promise<void> {
    await this.rendering.prepare();
    this.clock.advanceTo(frame * FRAME_MS);
    this.lastFrame = frame;
    this.frames++;
    await this.run(() => {
      this.wantsFrame = false;
      this.rendering.update();
    });
  }
}
