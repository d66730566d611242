import { setImmediate } from 'node:timers/promises';
import type { Host } from '../engine/host/host.ts';

/** Work that may take long. It yields wherever it could pause or be stopped. */
export type Work<Result = void> = Generator<void, Result, void>;

/** What a pacer needs of a page's host. */
interface PacedHost extends Pick<Host, 'checkDeadline'> {
  readonly options: { readonly signal?: AbortSignal };
  checkClock(): void;
}

/** How long work may go on without a turn of the event loop: where a signal may abort it, and where none can. */
const SLICE_MS = { withSignal: 15, without: 250 };

/**
 * Runs the work of one picture, and lets the event loop turn whenever that has gone on for long. Only then can a timer
 * abort the signal, and only then are buffers of pixels freed. A short render takes next to none.
 */
export class Pacer {
  private readonly host: PacedHost;
  private readonly sliceMs: number;
  private sliceStart: number;

  constructor(host: PacedHost) {
    this.host = host;
    this.sliceMs = host.options.signal ? SLICE_MS.withSignal : SLICE_MS.without;
    // A timer may have run out while the page was loaded.
    this.sliceStart = host.options.signal ? -Infinity : performance.now();
  }

  async run<Result>(work: Work<Result>): Promise<Result> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      this.host.checkDeadline();
      if (performance.now() - this.sliceStart >= this.sliceMs) await this.pause();
    }
  }

  async pause(): Promise<void> {
    // The first may come before the timers of this turn, and the second cannot.
    await setImmediate().then(() => setImmediate());
    this.host.checkClock();
    this.sliceStart = performance.now();
  }

  /** What another thread is doing cannot be stopped, but an aborted render need not wait for it. */
  async wait<Result>(promise: Promise<Result>): Promise<Result> {
    const { signal } = this.host.options;
    if (!signal) return promise;
    let stopWaiting!: () => void;
    const aborted = new Promise<void>((resolve) => signal.addEventListener('abort', (stopWaiting = () => resolve())));
    await Promise.race([promise, aborted]).finally(() => signal.removeEventListener('abort', stopWaiting));
    if (signal.aborted) this.host.checkClock();
    return promise;
  }
}
