import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { builtFile } from '../built.ts';
import { isElement } from '../elements/element.ts';
import { checkOptions, isPositive, type Bytes, type RenderOptions, type Rule, type Source } from '../options.ts';
import {
  mergeOptions,
  toJobSource,
  withComponentsCalled,
  type Drawing,
  type Job,
  type JobOptions,
  type Renderer,
  type Shortfall,
} from './job.ts';
import { closedError, ProcessPool, type PoolStatus } from './processes/pool.ts';
import { sendWithAnswers, type Unanswered } from './remote-loading.ts';

/** Any option of `render` may stand here too, as the default for every job. */
export interface PoolOptions extends JobOptions {
  /** The most child processes at once. Default: one for each core. */
  readonly processes?: number;
  /** A child that spends longer on one job is killed. Default: 5 s more than the job's `limits.timeMs`. */
  readonly deadlineMs?: number;
  /** A child whose resident memory, Skia's included, grows past this is killed. Default: 1 GB. */
  readonly memoryBytes?: number;
  /** How many jobs may wait for a child. One more fails with `QUEUE_FULL`. Default: no bound. */
  readonly maxQueue?: number;
}

export interface Pool {
  /** As `render` of the main package, in a child process. */
  render(source: Source, options?: RenderOptions): Promise<Bytes>;
  readonly status: PoolStatus;
  /** Takes no more jobs, finishes those that it has, and ends the children. */
  close(): Promise<void>;
}

export interface ChildJob {
  readonly job: Job;
  /** Relative paths mean what they meant to the caller, who may have changed folder since the child started. */
  readonly cwd: string;
}

/** The time limit stops a render without the cost of a new process, so it gets the first chance. */
const GRACE_MS = 5000;
/** Node and Skia need about this much before they draw anything. */
const LEAST_MEMORY = 128 * 2 ** 20;

export const wholeNumberFrom = (least: number): Rule => [
  `a whole number from ${least}`,
  (value) => Number.isInteger(value) && (value as number) >= least,
];

const POOL_RULES: Record<string, Rule> = {
  processes: wholeNumberFrom(1),
  deadlineMs: ['a positive number', isPositive],
  memoryBytes: wholeNumberFrom(LEAST_MEMORY),
  maxQueue: wholeNumberFrom(0),
  onWarning: ['given with each job', () => false],
  signal: ['given with each job', () => false],
};

export function checkPoolOptions(options: object, moreRules: Record<string, Rule> = {}): void {
  checkOptions(options, { ...POOL_RULES, ...moreRules });
}

/** The defaults for jobs, without the settings of the pool itself. */
export function jobOptionsOf(options: PoolOptions): JobOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(POOL_RULES, name)));
}

export class RenderPool implements Pool, Renderer {
  readonly defaults: JobOptions;
  private readonly deadlineMs: number | undefined;
  private readonly processes: ProcessPool<ChildJob, Drawing | Shortfall | Unanswered>;
  /** A render that waits for a component, or for `loadResource`, is with no child meanwhile. */
  private readonly renders = new Set<Promise<Bytes>>();
  private isClosed = false;

  constructor(options: PoolOptions) {
    const { processes: size, deadlineMs, memoryBytes, maxQueue } = options;
    this.defaults = jobOptionsOf(options);
    this.deadlineMs = deadlineMs;
    this.processes = new ProcessPool(builtFile('service-child.js'), { size, memoryBytes, maxQueue });
  }

  get size(): number {
    return this.processes.size;
  }

  /** One job in each child, and one waiting for it. */
  get capacity(): number {
    return 2 * this.size;
  }

  get status(): PoolStatus {
    return this.processes.status;
  }

  async render(source: Source, options: RenderOptions = {}): Promise<Bytes> {
    checkOptions(options);
    if (this.isClosed) throw closedError();
    const picture = this.renderSource(source, options);
    this.renders.add(picture);
    return picture.finally(() => this.renders.delete(picture));
  }

  private async renderSource(source: Source, options: RenderOptions): Promise<Bytes> {
    const { signal, onWarning, ...own } = options;
    const merged = mergeOptions(this.defaults, own);
    const sent = isElement(source) ? await withComponentsCalled(source, { ...merged, signal }) : toJobSource(source);
    const job = { source: sent, options: merged };
    const { picture, warnings } = await this.draw(job, signal);
    for (const warning of warnings) onWarning?.(warning);
    return picture as Bytes;
  }

  /** Only a job with copies can fall short. */
  async draw(job: Job, signal?: AbortSignal): Promise<Drawing> {
    return (await this.attempt(job, signal)) as Drawing;
  }

  attempt(job: Job, signal?: AbortSignal): Promise<Drawing | Shortfall> {
    const deadlineMs = this.deadlineMs ?? (job.options.limits?.timeMs ?? DEFAULT_LIMITS.timeMs) + GRACE_MS;
    const cwd = process.cwd();
    return sendWithAnswers(job, (each) => this.processes.run({ job: each, cwd }, { deadlineMs, signal }), signal);
  }

  /** Starts every child now, so that a broken install or a missing font shows before any work is taken. */
  async warmUp(): Promise<void> {
    const job = { source: { markup: 'a' }, options: { width: 16, height: 16, fonts: this.defaults.fonts } };
    const start = (): Promise<unknown> => this.processes.run({ job, cwd: process.cwd() });
    await Promise.all(Array.from({ length: this.size }, start));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.renders);
    await this.processes.close();
  }
}

/** Renders in child processes. A page that hangs, crashes or fills memory fails its own job alone. */
export function createPool(options: PoolOptions = {}): Pool {
  checkPoolOptions(options);
  return new RenderPool(options);
}
