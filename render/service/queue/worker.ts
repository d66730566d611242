import type { Job as BullJob } from 'bullmq';
import type { Redis } from 'ioredis';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { checkOptions, ofType } from '../../options.ts';
import type { FileCopy, Job } from '../job.ts';
import { logTo, type LogEntry } from '../log.ts';
import { checkRunsNoScripts, entriesAllowing, narrowOptions } from '../narrowing.ts';
import { checkPoolOptions, RenderPool, wholeNumberFrom, type PoolOptions } from '../pool.ts';
import { toErrorData } from '../processes/messages.ts';
import { connect, DEFAULT_QUEUE, QUEUE_RULES } from './connection.ts';
import { checkVersion, fileKey, KEEP_SECONDS, pictureKey, type QueuedJob, type Reply } from './protocol.ts';
import { reasonForRefusal } from './refusals.ts';

/** `allowHosts` and `limits` are the most that a job gets. */
export interface WorkerOptions extends Pick<
  PoolOptions,
  'processes' | 'deadlineMs' | 'memoryBytes' | 'allowHosts' | 'headers' | 'limits'
> {
  /** Such as `redis://host:6379`. */
  readonly redis: string;
  /** Default: `skewbox`. */
  readonly queue?: string;
  /** A job whose worker is silent for this long goes to another. Default: 10,000. */
  readonly leaseMs?: number;
  readonly onLog?: (entry: LogEntry) => void;
}

export interface QueueWorker {
  /** Takes no more jobs, finishes those that it has, and ends the children. */
  close(): Promise<void>;
}

/** A job that has outlived this many workers may be what ends them. */
const MOST_LOST_WORKERS = 5;

/** Renders the jobs that `runBatch` queues with its option `redis`. It resolves once it is taking them. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  checkPoolOptions(options, { ...QUEUE_RULES, leaseMs: wholeNumberFrom(100), onLog: ofType('function') });
  const { redis: address, queue = DEFAULT_QUEUE, leaseMs = 10_000, onLog, ...rest } = options;
  checkRunsNoScripts(rest, 'worker');
  const log = logTo(onLog);
  const { bullmq, redis, finish, isRefusing } = await connect(address, log);
  const pool = new RenderPool(rest);
  await pool.warmUp().catch(async (error: unknown) => {
    redis.disconnect();
    await pool.close();
    throw error;
  });

  const work = async ({ id, name, data, opts }: BullJob<QueuedJob>): Promise<Reply> => {
    if (!name) {
      // The job has expired or was evicted, and only its id was left. A batch that still waits for it sends it again.
      opts.removeOnComplete = true;
      return { wanted: [] };
    }
    const start = performance.now();
    try {
      checkVersion(data);
    } catch (error) {
      throw new bullmq.UnrecoverableError((error as Error).message);
    }
    const reply = await answer(id!, data, { pool, redis, queue });
    const success = 'wanted' in reply ? 'files wanted' : 'done';
    const outcome = 'error' in reply ? 'failed' : success;
    const fields = { id, outcome, ms: Math.round(performance.now() - start), ...('error' in reply && reply.error) };
    log('error' in reply ? 'warn' : 'info', 'job', fields);
    return reply;
  };
  const worker = new bullmq.Worker<QueuedJob, Reply>(queue, work, {
    connection: redis,
    concurrency: pool.size,
    lockDuration: leaseMs,
    stalledInterval: Math.ceil(leaseMs / 2),
    maxStalledCount: MOST_LOST_WORKERS,
    runRetryDelay: 1000,
  });
  worker.on('failed', (job, { message }) => log('error', 'job', { id: job?.id, outcome: 'failed', message }));
  worker.on('error', (error) => {
    // The connection reports these two troubles, and only once.
    if (redis.status === 'ready' && !reasonForRefusal(error)) log('error', 'queue', { message: error.message });
  });
  await worker.waitUntilReady();
  log('info', 'working', { queue, pid: process.pid, processes: pool.size });

  const drain = async (): Promise<void> => {
    log('info', 'draining', { jobs: pool.status.running });
    // While Redis is away or refuses, no job can be handed in. Their leases run out, and other workers take them.
    await (redis.status === 'ready' && !isRefusing() ? worker.close() : finish(worker.close(true)));
    redis.disconnect();
    await pool.close();
    log('info', 'stopped');
  };
  let closed: Promise<void> | undefined;
  return { close: () => (closed ??= drain()) };
}

interface Workplace {
  readonly pool: RenderPool;
  readonly redis: Redis;
  readonly queue: string;
}

/** Throws only where another try may go better. */
async function answer(id: string, queued: QueuedJob, place: Workplace): Promise<Reply> {
  try {
    const result = await place.pool.attempt(await unpack(queued, place));
    if ('wanted' in result) return result;
    await place.redis.set(pictureKey(place.queue, id), result.picture, 'EX', KEEP_SECONDS);
    return { warnings: result.warnings, files: result.files };
  } catch (error) {
    if (!(error instanceof SkewboxError) || error.code === 'PROCESS_DIED') throw error;
    return { error: toErrorData(error) };
  }
}

/** The job always gets copies, even if there are none, so it cannot read this machine's files. */
async function unpack({ source, options: asked, files }: QueuedJob, { pool, redis, queue }: Workplace): Promise<Job> {
  checkOptions(asked);
  const ownHosts = 'url' in source ? entriesAllowing(source.url, pool.defaults, 'worker') : [];
  const allowHosts = [...(asked.allowHosts ?? []), ...ownHosts];
  const options = narrowOptions(pool.defaults, { ...asked, allowHosts }, 'worker');
  const copies: Record<string, FileCopy> = {};
  const fetching = Object.entries(files).map(async ([path, file]) => {
    if ('error' in file) return void (copies[path] = file);
    const bytes = await redis.getBuffer(fileKey(queue, file.digest));
    if (bytes) copies[path] = { bytes };
  });
  await Promise.all(fetching);
  const unpacked = 'base64' in source ? { bytes: Buffer.from(source.base64, 'base64') } : source;
  return { source: unpacked, options, copies, listsFiles: true };
}
