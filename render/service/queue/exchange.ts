import { randomUUID } from 'node:crypto';
import type { Queue, QueueEvents } from 'bullmq';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Drawing } from '../job.ts';
import type { Connection } from './connection.ts';
import { fileKey, KEEP_SECONDS, pictureKey, type QueuedJob, type Reply } from './protocol.ts';

/** Events can be missed, and a key that is evicted sends none, so a job's state is also asked for this often. */
const RECHECK_MS = 2000;
const JOB_SETTINGS = { attempts: 3, removeOnComplete: { age: KEEP_SECONDS }, removeOnFail: { age: KEEP_SECONDS } };
/** Events hold replies. BullMQ would keep 10,000, which can fill a small Redis. */
const MOST_EVENTS = 1000;

export type Answer = Drawing | Exclude<Reply, { warnings: unknown }>;

/** A batch's side of the protocol: it puts one job into Redis, waits for the reply, and takes both out again. */
export class Exchange {
  private readonly connection: Connection;
  private readonly queue: Queue<QueuedJob, Reply>;
  private readonly events: QueueEvents;
  /** By the id of a job, what to call when it has ended. */
  private readonly listeners = new Map<string, (reply?: Reply) => void>();

  constructor(connection: Connection, name: string) {
    const { bullmq, redis } = connection;
    this.connection = connection;
    this.queue = new bullmq.Queue(name, { connection: redis, streams: { events: { maxLen: MOST_EVENTS } } });
    this.events = new bullmq.QueueEvents(name, { connection: redis });
    // The connection reports its own troubles, and a failed command rejects.
    this.queue.on('error', () => {});
    this.events.on('error', () => {});
    this.events.on('completed', ({ jobId, returnvalue }) => this.listeners.get(jobId)?.(returnvalue as never));
    this.events.on('failed', ({ jobId }) => this.listeners.get(jobId)?.());
  }

  async waitUntilReady(): Promise<void> {
    await this.events.waitUntilReady();
  }

  async hasWorkers(): Promise<boolean> {
    return (await this.queue.getWorkersCount().catch(() => 1)) > 0;
  }

  async upload(digest: string, bytes: Uint8Array): Promise<void> {
    const { redis } = this.connection;
    const key = fileKey(this.queue.name, digest);
    if (!(await redis.expire(key, KEEP_SECONDS))) await redis.set(key, Buffer.from(bytes), 'EX', KEEP_SECONDS);
  }

  /** Gives nothing if Redis has lost the job or its picture. */
  async send(job: QueuedJob): Promise<Answer | undefined> {
    const { redis } = this.connection;
    const id = randomUUID();
    const key = pictureKey(this.queue.name, id);
    try {
      const reply = await this.replyTo(id, job);
      if (!reply || !('warnings' in reply)) return reply;
      const picture = await redis.getBuffer(key);
      return picture ? { ...reply, picture } : undefined;
    } finally {
      this.listeners.delete(id);
      // What cannot be removed expires.
      await Promise.allSettled([this.queue.remove(id), redis.del(key)]);
    }
  }

  /** Takes the jobs that still wait off the queue. It waits neither for a worker nor for a Redis that is away. */
  async close(): Promise<void> {
    const { redis, finish } = this.connection;
    const removals = [...this.listeners.keys()].map((id) => this.queue.remove(id));
    await finish(Promise.allSettled(removals).then(() => Promise.all([this.events.close(), this.queue.close()])));
    redis.disconnect();
  }

  private async replyTo(id: string, job: QueuedJob): Promise<Reply | undefined> {
    let ending: { reply?: Reply } | undefined;
    let wake = (): void => {};
    this.listeners.set(id, (reply) => ((ending = { reply }), wake()));
    await this.queue.add('render', job, { ...JOB_SETTINGS, jobId: id });
    for (;;) {
      await this.renew(id);
      if (!ending) await new Promise<void>((resolve) => void setTimeout((wake = resolve), RECHECK_MS).unref());
      if (ending?.reply) return ending.reply;
      ending = undefined;

      const state = await this.queue.getJobState(id);
      const stored = await this.queue.getJob(id);
      if (stored?.returnvalue) return stored.returnvalue;
      if (!stored?.data.version || state === 'unknown') return undefined;
      if (state === 'failed') throw new SkewboxError('SERVICE_FAILED', `The workers gave up: ${stored.failedReason}`);
      // The jobs that wait may be what fills Redis, so that no worker can take one. They make room.
      if (state === 'waiting' && this.connection.isRefusing()) return undefined;
    }
  }

  /** BullMQ would keep a waiting job for ever. It gets a time to live, which is put off while the batch waits for it. */
  private async renew(id: string): Promise<void> {
    const keys = [id, 'wait', 'events'].map((name) => this.queue.toKey(name));
    await Promise.all(keys.map((key) => this.connection.redis.expire(key, KEEP_SECONDS)));
  }
}
