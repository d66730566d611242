import { availableParallelism } from 'node:os';
import { abortError, SkewboxError } from '../../../engine/host/errors.ts';
import { LONGEST_TIMER_MS } from '../../../engine/host/limits.ts';
import { Child } from './child.ts';
import { fromErrorData, type ChildMessage } from './messages.ts';

export interface ProcessOptions {
  /** The most child processes at once. Default: one for each core. */
  readonly size?: number;
  /** A child that spends longer on one job is killed. Time in the queue does not count. Default: 35,000. */
  readonly deadlineMs?: number;
  /** A child whose resident memory, native memory included, grows past this is killed. Default: 1 GB. */
  readonly memoryBytes?: number;
  /** How many jobs may wait for a child. One more fails with `QUEUE_FULL`. Default: no bound. */
  readonly maxQueue?: number;
}

export interface RunOptions {
  readonly deadlineMs?: number;
  /** Fails the job at once. A child that has it may finish it for nothing, and is killed only if that takes long. */
  readonly signal?: AbortSignal;
}

export interface PoolStatus {
  /** The process ids of the children. */
  readonly pids: readonly number[];
  readonly running: number;
  readonly queued: number;
  /** How many children have hung, died or grown too large so far. */
  readonly replaced: number;
}

interface Task<Job, Result> {
  readonly job: Job;
  readonly deadlineMs: number;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
  /** Whether a child has begun it, it has been given a second child already, or nobody wants it. */
  isSpent: boolean;
}

interface Slot<Job, Result> {
  readonly child: Child<Job, Result>;
  isReady: boolean;
  task?: Task<Job, Result>;
  timer?: NodeJS.Timeout;
}

const START_MS = 60_000;
/** A new child takes about this long to get up to speed, so less is lost by finishing a job that nobody wants. */
const ABANDONED_MS = 2000;
/** A child that still holds this share of the cap after a job is replaced, so that the next job does not pay for it. */
const RETIRING_SHARE = 0.6;

/**
 * Runs jobs in child processes, one at a time in each. `entry` is a script that calls `answerJobs`. A thread would not
 * do: it cannot be stopped inside a native call, and its crash takes the whole process down.
 */
export class ProcessPool<Job, Result> {
  readonly size: number;
  private readonly entry: string | URL;
  private readonly deadlineMs: number;
  private readonly memoryBytes: number;
  private readonly maxQueue: number;
  private readonly slots = new Set<Slot<Job, Result>>();
  /** In order of arrival. A set lets an aborted job leave at no cost. */
  private readonly queue = new Set<Task<Job, Result>>();
  private readonly unsettled = new Set<Promise<Result>>();
  private replaced = 0;
  private isClosed = false;

  constructor(entry: string | URL, options: ProcessOptions = {}) {
    this.entry = entry;
    this.size = options.size ?? availableParallelism();
    this.deadlineMs = options.deadlineMs ?? 35_000;
    this.memoryBytes = options.memoryBytes ?? 2 ** 30;
    this.maxQueue = options.maxQueue ?? Infinity;
  }

  get status(): PoolStatus {
    const slots = [...this.slots];
    return {
      pids: slots.flatMap(({ child }) => child.pid ?? []),
      running: slots.filter(({ task }) => task).length,
      queued: this.queue.size,
      replaced: this.replaced,
    };
  }

  async run(job: Job, { deadlineMs = this.deadlineMs, signal }: RunOptions = {}): Promise<Result> {
    if (this.isClosed) throw closedError();
    if (signal?.aborted) throw abortError(signal.reason);
    if (this.unsettled.size >= this.size + this.maxQueue) throw queueFullError(this.maxQueue);
    let task: Task<Job, Result>;
    const outcome = new Promise<Result>((resolve, reject) => {
      this.queue.add((task = { job, deadlineMs, resolve, reject, isSpent: false }));
    });
    const abort = (): void => this.cancel(task, abortError(signal!.reason));
    signal?.addEventListener('abort', abort);
    this.unsettled.add(outcome);
    try {
      this.dispatch();
      return await outcome;
    } finally {
      this.unsettled.delete(outcome);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Takes no more jobs, finishes those that it has, and ends the children. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.unsettled);
    const children = [...this.slots].map(({ child }) => child);
    for (const child of children) child.kill(closedError());
    await Promise.all(children.map(({ ended }) => ended));
  }

  private cancel(task: Task<Job, Result>, reason: SkewboxError): void {
    this.queue.delete(task);
    task.isSpent = true;
    task.reject(reason);
    for (const slot of this.slots) {
      if (slot.task === task) setTimeout(() => slot.task === task && slot.child.kill(reason), ABANDONED_MS).unref();
    }
  }

  /** Gives waiting jobs to idle children, and starts children for the jobs that are left. */
  private dispatch(): void {
    let starting = 0;
    for (const slot of this.slots) {
      if (!slot.isReady) starting++;
      for (const task of this.queue) {
        if (!slot.isReady || slot.task || slot.child.isKilled) break;
        this.assign(slot, task);
      }
    }
    for (; starting < this.queue.size && this.slots.size < this.size; starting++) this.startChild();
    for (const { child, task } of this.slots) child.keepParentAlive(!!task || child.isKilled || this.queue.size > 0);
  }

  private startChild(): void {
    const child = new Child<Job, Result>(this.entry, this.memoryBytes, {
      onMessage: (message) => this.receive(slot, message),
      onEnd: (reason) => this.bury(slot, reason),
    });
    const slot: Slot<Job, Result> = { child, isReady: false };
    this.slots.add(slot);
    killAfter(slot, START_MS, () => new SkewboxError('PROCESS_DIED', `No process started within ${START_MS} ms.`));
  }

  private assign(slot: Slot<Job, Result>, task: Task<Job, Result>): void {
    this.queue.delete(task);
    try {
      slot.child.send(task.job);
    } catch (error) {
      return task.reject(error);
    }
    slot.task = task;
    killAfter(slot, task.deadlineMs, () => deadlineError(task.deadlineMs));
  }

  private receive(slot: Slot<Job, Result>, message: ChildMessage<Result>): void {
    const { task, child } = slot;
    if (message.kind === 'started') return void (task!.isSpent = true);
    clearTimeout(slot.timer);
    slot.isReady = true;
    slot.task = undefined;
    if (message.kind === 'done') task!.resolve(message.result);
    if (message.kind === 'failed') task!.reject(fromErrorData(message.error));
    if (message.kind !== 'ready' && message.rss > this.memoryBytes * RETIRING_SHARE) {
      child.kill(new SkewboxError('ABORTED', 'The process is retired.'));
    }
    this.dispatch();
  }

  private bury(slot: Slot<Job, Result>, reason: SkewboxError): void {
    const { task, child, isReady } = slot;
    clearTimeout(slot.timer);
    this.slots.delete(slot);
    if (!this.isClosed) this.replaced++;
    if (task && !task.isSpent && !child.isKilled) {
      // The child died before it saw the job, so the job is not to blame.
      task.isSpent = true;
      this.queue.add(task);
    } else task?.reject(reason);

    // A script that cannot start fails a job each time, or it would be started for ever.
    const [next] = this.queue;
    if (!isReady && next && !this.slots.size) this.cancel(next, reason);
    if (isReady && !this.isClosed && task) this.startChild();
    if (isReady || !this.slots.size) this.dispatch();
  }
}

function killAfter<Job, Result>(slot: Slot<Job, Result>, ms: number, reason: () => SkewboxError): void {
  slot.timer = setTimeout(() => slot.child.kill(reason()), Math.min(ms, LONGEST_TIMER_MS)).unref();
}

function deadlineError(ms: number): SkewboxError {
  const message = `The time for one job is over the limit of ${ms} ms. Raise it with the option deadlineMs.`;
  return new SkewboxError('LIMIT_EXCEEDED', message, { limit: 'deadlineMs' });
}

export function closedError(): SkewboxError {
  return new SkewboxError('ABORTED', 'The pool is closed. Create another.');
}

export function queueFullError(maxQueue: number): SkewboxError {
  const message = `Every process is busy and ${maxQueue} jobs are waiting. Try again shortly, or raise the option maxQueue.`;
  return new SkewboxError('QUEUE_FULL', message);
}
