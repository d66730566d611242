import { setTimeout } from 'node:timers/promises';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Drawing, Job, Renderer } from '../job.ts';
import type { Log } from '../log.ts';
import { fromErrorData } from '../processes/messages.ts';
import { connect } from './connection.ts';
import { Exchange, type Answer } from './exchange.ts';
import { Luggage } from './luggage.ts';
import { pauseBefore } from './refusals.ts';
import { Window } from './window.ts';

export interface ProducerSettings {
  readonly queue: string;
  readonly inFlight: number;
  /** How long Redis may refuse a command, or lose every job. */
  readonly retryMs: number;
  readonly log: Log;
  /** Called past `retryMs`. No other job would fare better, so the caller should stop. */
  readonly giveUp: (reason: SkewboxError) => void;
}

const WATCH_MS = 5000;
/** Each round sends the files that the last one found: the sheets, what they import, their images and fonts. */
const MOST_ROUNDS = 32;
/** A restart loses a job once, however long ago the last one was drawn. */
const LOSSES_BY_CHANCE = 3;

/** Has jobs drawn by the workers of a queue. Files go to them and pictures come back through Redis. */
export class Producer implements Renderer {
  readonly capacity: number;
  private readonly exchange: Exchange;
  private readonly settings: ProducerSettings;
  private readonly window: Window;
  private readonly watch: NodeJS.Timeout;
  private hasLost = false;
  /** The time of the first loss since a job was last drawn. */
  private losingSince: number | undefined;
  /** What the last two jobs both used is sent with the next one unasked, which saves most jobs a round. */
  private lastFiles = new Set<string>();
  private commonFiles: string[] = [];
  private lastRoot: string | undefined;

  private constructor(exchange: Exchange, settings: ProducerSettings) {
    const { queue, inFlight, log } = settings;
    this.exchange = exchange;
    this.settings = settings;
    this.capacity = inFlight;
    this.window = new Window(inFlight);
    let hadWorkers = true;
    this.watch = setInterval(async () => {
      const hasWorkers = await exchange.hasWorkers();
      if (hadWorkers && !hasWorkers) {
        log('warn', 'no workers', { message: `The queue ${queue} has no worker. Start one with skewbox worker.` });
      }
      hadWorkers = hasWorkers;
    }, WATCH_MS).unref();
  }

  static async open(address: string, settings: ProducerSettings): Promise<Producer> {
    const { queue, retryMs, log } = settings;
    const connection = await connect(address, log, { retryMs, onExpiry: (trouble) => giveUp(trouble, settings) });
    const exchange = new Exchange(connection, queue);
    await exchange.waitUntilReady();
    return new Producer(exchange, settings);
  }

  draw(job: Job, signal?: AbortSignal): Promise<Drawing> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal!.reason);
      signal?.addEventListener('abort', abort);
      this.deliver(job, signal)
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', abort));
    });
  }

  close(): Promise<void> {
    clearInterval(this.watch);
    return this.exchange.close();
  }

  private async deliver(job: Job, signal: AbortSignal | undefined): Promise<Drawing> {
    const luggage = new Luggage(job, (digest, bytes) => this.exchange.upload(digest, bytes));
    let files = [...luggage.essentials, ...(luggage.root === this.lastRoot ? this.commonFiles : [])];
    const attempt = async (): Promise<Answer | undefined> => {
      signal?.throwIfAborted();
      await luggage.pack(files);
      signal?.throwIfAborted();
      const answer = await this.exchange.send(luggage.job);
      if (!answer || !('wanted' in answer)) return answer;
      // A worker that wants only what it was sent has not found it in Redis.
      const isNews = answer.wanted.some((file) => !Object.hasOwn(luggage.job.files, file));
      files = [...Object.keys(luggage.job.files), ...answer.wanted];
      return isNews ? answer : undefined;
    };
    for (let rounds = 0, losses = 0; rounds < MOST_ROUNDS;) {
      const answer = await this.window.admit(attempt);
      if (!answer) await this.outlastLoss(losses++, signal);
      else if ('error' in answer) throw fromErrorData(answer.error);
      else if ('wanted' in answer) rounds++;
      else {
        this.losingSince = undefined;
        this.remember(luggage.root, Object.keys(answer.files));
        return answer;
      }
    }
    throw new SkewboxError('SERVICE_FAILED', `The page still wants more files after ${MOST_ROUNDS} rounds.`);
  }

  private async outlastLoss(earlierLosses: number, signal: AbortSignal | undefined): Promise<void> {
    const { retryMs, log } = this.settings;
    const message = 'Redis has lost jobs, or has no room for them. They are queued again, fewer at a time.';
    if (!this.hasLost) log('warn', 'lost', { message });
    this.hasLost = true;
    this.losingSince ??= performance.now();
    if (earlierLosses >= LOSSES_BY_CHANCE && performance.now() - this.losingSince > retryMs) {
      giveUp('Redis loses every job. Raise its maxmemory, and set its maxmemory-policy to noeviction.', this.settings);
    }
    await setTimeout(pauseBefore(earlierLosses), undefined, { signal });
  }

  private remember(root: string | undefined, files: string[]): void {
    this.commonFiles = root === this.lastRoot ? files.filter((file) => this.lastFiles.has(file)) : [];
    this.lastFiles = new Set(files);
    this.lastRoot = root;
  }
}

function giveUp(trouble: string, settings: ProducerSettings): void {
  const message = `${trouble} The batch has stopped after ${settings.retryMs} ms of that (the option retryMs). Go on with --resume.`;
  settings.giveUp(new SkewboxError('SERVICE_FAILED', message));
}
