import { setMaxListeners } from 'node:events';
import path from 'node:path';
import { optionError, SkewboxError } from '../../../engine/host/errors.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import { isElement } from '../../elements/element.ts';
import { checkOptions, formatOf, ofType, type Rule, type Source } from '../../options.ts';
import { writeWhole } from '../../resources/files.ts';
import { fileOf } from '../../resources/loader.ts';
import { mergeOptions, toJobSource, withComponentsCalled, type Job, type JobOptions, type Renderer } from '../job.ts';
import { logTo, type LogEntry } from '../log.ts';
import { checkSentOptions } from '../narrowing.ts';
import { checkPoolOptions, jobOptionsOf, RenderPool, wholeNumberFrom, type PoolOptions } from '../pool.ts';
import { DEFAULT_QUEUE, QUEUE_RULES } from '../queue/connection.ts';
import type { Values } from '../template.ts';
import { Journal } from './journal.ts';
import { Templates } from './templates.ts';

export interface BatchJob {
  readonly source: Source;
  /** The file to write. Its extension gives the format, unless an option does. */
  readonly output: string;
  /** These make the source a template. */
  readonly values?: Values;
  /** These win over the options of the batch. */
  readonly options?: JobOptions;
  /** What messages call it. Default: its file, or else its output. */
  readonly name?: string;
}

export interface BatchResult {
  readonly job: BatchJob;
  readonly status: 'done' | 'skipped' | 'failed';
  readonly warnings: readonly Warning[];
  readonly error?: Error;
}

export interface BatchSummary {
  readonly done: number;
  readonly skipped: number;
  readonly failures: readonly BatchResult[];
}

export interface BatchOptions extends Omit<PoolOptions, 'maxQueue'> {
  /** A file that records what each output was made from. */
  readonly journal?: string;
  /** Skips the jobs whose outputs the journal shows to be still right. */
  readonly resume?: boolean;
  /** A job with a warning fails, and writes nothing. */
  readonly strict?: boolean;
  /** Has the workers of a queue on this Redis draw the jobs, and no process here. */
  readonly redis?: string;
  /** Default: `skewbox`. */
  readonly queue?: string;
  /** How many jobs are in the queue at once. Keep it above the number of all workers' processes. Default: 128. */
  readonly inFlight?: number;
  /** How long Redis may refuse a command, or lose every job, before the batch stops. Default: 300,000. */
  readonly retryMs?: number;
  /** Stops the batch. What is being written is finished first. */
  readonly signal?: AbortSignal;
  /** Called as each job ends. */
  readonly onResult?: (result: BatchResult) => void;
  /** Told when the batch has to wait for Redis or for a worker. */
  readonly onLog?: (entry: LogEntry) => void;
}

const RULES: Record<string, Rule> = {
  ...QUEUE_RULES,
  journal: ofType('string'),
  resume: ofType('boolean'),
  strict: ofType('boolean'),
  inFlight: wholeNumberFrom(1),
  retryMs: wholeNumberFrom(0),
  maxQueue: ['left out of a batch', () => false],
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
  onResult: ofType('function'),
  onLog: ofType('function'),
};

interface Run extends Pick<BatchOptions, 'resume' | 'strict'> {
  readonly renderer: Renderer;
  readonly defaults: JobOptions;
  readonly journal: Journal | undefined;
  readonly templates: Templates;
  readonly signal: AbortSignal;
}

/** Draws each job into its file. A job that fails is reported, and the rest go on. */
export async function runBatch(given: Iterable<BatchJob>, options: BatchOptions = {}): Promise<BatchSummary> {
  checkPoolOptions(options, RULES);
  const { journal: file, resume, strict, signal: stop, onResult, ...settings } = options;
  if (resume && file === undefined) throw optionError('The option resume needs a journal.');
  const jobs = [...given];
  checkOutputs(jobs);

  // Every job in hand listens to the signal, so it is one of our own and not the caller's.
  const controller = new AbortController();
  const { signal } = controller;
  const { renderer, defaults } = await openRenderer(settings, (reason) => controller.abort(reason));
  const abort = (): void =>
    controller.abort(new SkewboxError('ABORTED', 'The batch was stopped.', { cause: stop?.reason }));
  setMaxListeners(0, signal);
  stop?.addEventListener('abort', abort);
  if (stop?.aborted) abort();
  const summary = { done: 0, skipped: 0, failures: [] as BatchResult[] };
  try {
    const journal = file === undefined ? undefined : await Journal.open(file);
    const run: Run = { renderer, defaults, journal, templates: new Templates(), resume, strict, signal };
    const waiting = jobs.values();
    const lane = async (): Promise<void> => {
      for (const job of waiting) {
        const result = await runJob(job, run);
        if (signal.aborted) return;
        if (result.status === 'failed') summary.failures.push(result);
        else summary[result.status]++;
        onResult?.(result);
      }
    };
    await Promise.all(
      Array.from({ length: renderer.capacity }, () => lane().catch((error) => controller.abort(error))),
    );
    signal.throwIfAborted();
    return summary;
  } finally {
    stop?.removeEventListener('abort', abort);
    await renderer.close();
  }
}

async function openRenderer(
  { redis, queue = DEFAULT_QUEUE, inFlight = 128, retryMs = 300_000, onLog, ...rest }: Omit<BatchOptions, 'signal'>,
  giveUp: (reason: SkewboxError) => void,
): Promise<Pick<Run, 'renderer' | 'defaults'>> {
  const defaults = jobOptionsOf(rest);
  if (redis === undefined) return { renderer: new RenderPool(rest), defaults };
  checkSentOptions(defaults, 'queued job');
  const { Producer } = await import('../queue/producer.ts');
  return { renderer: await Producer.open(redis, { queue, inFlight, retryMs, log: logTo(onLog), giveUp }), defaults };
}

async function runJob(given: BatchJob, run: Run): Promise<BatchResult> {
  const { renderer, journal, strict = false } = run;
  const output = path.resolve(given.output);
  let warnings: readonly Warning[] = [];
  try {
    const job = await prepare(given, run);
    if (run.resume && (await journal!.isFinished(output, job, strict))) {
      return { job: given, status: 'skipped', warnings };
    }
    const drawing = await renderer.draw(job, run.signal);
    warnings = drawing.warnings;
    if (strict && warnings.length > 0) {
      throw new SkewboxError('INVALID_SOURCE', `The option strict allows no warnings, and it has ${warnings.length}.`);
    }
    await writeWhole(given.output, drawing.picture);
    await journal?.record(output, job, drawing);
    return { job: given, status: 'done', warnings };
  } catch (error) {
    return { job: given, status: 'failed', warnings, error: error as Error };
  }
}

async function prepare({ source, output, values, options: own = {} }: BatchJob, run: Run): Promise<Job> {
  checkOptions(own);
  const merged = mergeOptions(run.defaults, own);
  const options = { ...merged, format: merged.format ?? formatOf(output) };
  const sent = isElement(source)
    ? await withComponentsCalled(source, { ...options, signal: run.signal })
    : toJobSource(source);
  const page = values ? await run.templates.fill(sent, values, options) : sent;
  return { source: page, options, listsFiles: run.journal !== undefined };
}

export function nameOf({ name, source, output }: BatchJob): string {
  return name ?? fileOf(source) ?? output;
}

/** No output may be written twice, or over an input. */
function checkOutputs(jobs: readonly BatchJob[]): void {
  // The usual file systems of macOS and Windows ignore case.
  const keyOf = (file: string): string =>
    process.platform === 'linux' ? path.resolve(file) : path.resolve(file).normalize().toLowerCase();
  const inputs = new Set(jobs.flatMap(({ source }) => fileOf(source) ?? []).map(keyOf));
  const writers = new Map<string, BatchJob>();
  for (const job of jobs) {
    if (typeof job.output !== 'string') {
      throw optionError('Each job needs an output, as a path.');
    }
    const key = keyOf(job.output);
    const other = writers.get(key);
    if (other) {
      const message = `${nameOf(other)} and ${nameOf(job)} would both write ${job.output}. Give them different outputs.`;
      throw optionError(message);
    }
    if (inputs.has(key)) {
      throw optionError(`The output ${job.output} would overwrite an input. Name another.`);
    }
    writers.set(key, job);
  }
}
