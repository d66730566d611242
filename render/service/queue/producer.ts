import { randomUUID } from 'node:crypto';
import type { Job as BullJob, Queue, QueueEvents } from 'bullmq';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Drawing, Job, Renderer } from '../job.ts';
import type { Log } from '../log.ts';
import { fromErrorData } from '../processes/messages.ts';
import { connect, type Connection } from './connection.ts';
import { Luggage } from './luggage.ts';
import { fileKey, KEEP_SECONDS, pictureKey, type QueuedJob, type Reply } from './protocol.ts';

/** Events can be missed, so a job's state is also asked for this often. */
const RECHECK_MS = 5000;
/** Each round sends the files that the last one found: the sheets, what they import, their images and fonts. */
const MOST_ROUNDS = 32;
const JOB_SETTINGS = { attempts: 3, removeOnComplete: { age: KEEP_SECONDS }, removeOnFail: { age: KEEP_SECONDS } };

/** Has jobs drawn by the workers of a queue. Files go to them and pictures come back through Redis. */
export class Producer implements Renderer {
  readonly capacity: number;
  private readonly connection: Connection;
  private readonly name: string;
  private readonly queue: Queue<QueuedJob, Reply>;
  private readonly events: QueueEvents;
  private readonly watch: NodeJS.Timeout;
  /** What the last two jobs both used is sent with the next one unasked, which saves most jobs a round. */
  private lastFiles = new Set<string>();
  private commonFiles: string[] = [];
  private lastRoot: string | undefined;

  private constructor(connection: Connection, name: string, capacity: number, log: Log) {
    const { bullmq, redis } = connection;
    this.connection = connection;
    this.name = name;
    this.capacity = capacity;
    this.queue = new bullmq.Queue(name, { connection: redis });
    this.events = new bullmq.QueueEvents(name, { connection: redis });
    // The connection reports its own troubles, and a failed command rejects.
    this.queue.on('error', () => {}).setMaxListeners(0);
    this.events.on('error', () => {});
    let hadWorkers = true;
    this.watch = setInterval(async () => {
      const hasWorkers = (await this.queue.getWorkersCount().catch(() => 1)) > 0;
      if (hadWorkers && !hasWorkers) {
        log('warn', 'no workers', { message: `The queue ${name} has no worker. Start one with skewbox worker.` });
      }
      hadWorkers = hasWorkers;
    }, RECHECK_MS).unref();
  }

  static async open(address: string, name: string, capacity: number, log: Log): Promise<Producer> {
    const producer = new Producer(await connect(address, log), name, capacity, log);
    await producer.events.waitUntilReady();
    return producer;
  }

  async draw(job: Job, signal?: AbortSignal): Promise<Drawing> {
    const luggage = new Luggage(job, (digest, bytes) => this.upload(digest, bytes));
    let files = [...luggage.essentials, ...(luggage.root === this.lastRoot ? this.commonFiles : [])];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const id = randomUUID();
      const reply = await this.unlessAborted(id, signal, async () => {
        await luggage.pack(files);
        signal?.throwIfAborted();
        return this.exchange(id, luggage.job, signal);
      });
      if ('error' in reply) throw fromErrorData(reply.error);
      if ('wanted' in reply) files = [...reply.wanted];
      else {
        this.remember(luggage.root, Object.keys(reply.files));
        return reply;
      }
    }
    throw new SkewboxError('SERVICE_FAILED', `Redis keeps losing this job or its files. Give it more memory.`);
  }

  async close(): Promise<void> {
    const { redis, finish } = this.connection;
    clearInterval(this.watch);
    await finish(Promise.all([this.events.close(), this.queue.close()]));
    redis.disconnect();
  }

  private async upload(digest: string, bytes: Uint8Array): Promise<void> {
    const { redis } = this.connection;
    const key = fileKey(this.name, digest);
    if (!(await redis.expire(key, KEEP_SECONDS))) await redis.set(key, Buffer.from(bytes), 'EX', KEEP_SECONDS);
  }

  /** A job or a picture that Redis has lost counts as a round that wanted nothing. */
  private async exchange(id: string, job: QueuedJob, signal?: AbortSignal): Promise<Exchanged> {
    const { redis } = this.connection;
    const queued = await this.queue.add('render', job, { ...JOB_SETTINGS, jobId: id });
    try {
      const reply = await this.replyTo(queued, signal);
      if (!('warnings' in reply)) return reply;
      const picture = await redis.getBuffer(pictureKey(this.name, id));
      return picture ? { ...reply, picture } : { wanted: [] };
    } finally {
      await Promise.all([this.queue.remove(id), redis.del(pictureKey(this.name, id))]);
    }
  }

  private async replyTo(job: BullJob<QueuedJob, Reply>, signal?: AbortSignal): Promise<Reply> {
    for (;;) {
      try {
        return await job.waitUntilFinished(this.events, RECHECK_MS);
      } catch {
        signal?.throwIfAborted();
        const state = await job.getState();
        if (state === 'unknown') return { wanted: [] };
        if (state !== 'failed') continue;
        const reason = (await this.queue.getJob(job.id!))?.failedReason;
        throw new SkewboxError('SERVICE_FAILED', `The workers gave up: ${reason}`);
      }
    }
  }

  /** An abort takes the job off the queue, and waits neither for a worker nor for a Redis that is away. */
  private unlessAborted<T>(id: string, signal: AbortSignal | undefined, step: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => void this.connection.finish(this.queue.remove(id)).then(() => reject(signal!.reason));
      signal?.addEventListener('abort', abort);
      step()
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', abort));
    });
  }

  private remember(root: string | undefined, files: string[]): void {
    this.commonFiles = root === this.lastRoot ? files.filter((file) => this.lastFiles.has(file)) : [];
    this.lastFiles = new Set(files);
    this.lastRoot = root;
  }
}

type Exchanged = Drawing | Exclude<Reply, { warnings: unknown }>;
