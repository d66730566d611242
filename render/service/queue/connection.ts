import { setTimeout } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Rule } from '../../options.ts';
import type { Log } from '../log.ts';

export interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly redis: Redis;
  /** Runs a step of shutting down. While Redis is away it would wait for ever, so it gets a moment and no more. */
  finish(step: Promise<unknown>): Promise<void>;
}

const CONNECT_MS = 10_000;
const RECONNECT_MS = 1000;
const FINISH_MS = 3000;

export const DEFAULT_QUEUE = 'skewbox';
export const QUEUE_RULES: Record<string, Rule> = {
  // The URL is checked apart, since a message about a wrong option would show its password.
  redis: ['a URL', (url) => typeof url === 'string'],
  queue: ['a name of letters, digits, dots and dashes', (name) => typeof name === 'string' && /^[\w.-]+$/.test(name)],
};

async function loadLibraries(): Promise<[typeof import('bullmq'), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    const message = 'A queue needs two more packages. Install them with: npm install bullmq ioredis';
    throw new SkewboxError('SERVICE_FAILED', message, { cause: error });
  }
}

/** The first connection has to succeed. After that, a lost one is made again for as long as it takes. */
export async function connect(address: string | undefined, log: Log): Promise<Connection> {
  if (!address || !/^rediss?:\/\/[^/]/.test(address) || !URL.canParse(address)) {
    throw new SkewboxError('INVALID_OPTION', 'The option redis must be a URL such as redis://host:6379.');
  }
  const { host } = new URL(address);
  const [bullmq, { Redis }] = await loadLibraries();
  let state: 'new' | 'up' | 'down' = 'new';
  let firstError: Error | undefined;
  const redis = new Redis(address, {
    maxRetriesPerRequest: null,
    retryStrategy: () => (state === 'new' ? null : RECONNECT_MS),
  });
  redis.on('error', (error: Error) => (firstError ??= error));
  await Promise.race([redis.ping().catch(() => {}), setTimeout(CONNECT_MS, undefined, { ref: false })]);
  if (firstError || redis.status !== 'ready') {
    redis.disconnect();
    const reason = firstError?.message.replace(/\.$/, '') || 'it does not answer';
    throw new SkewboxError('SERVICE_FAILED', `Cannot use Redis at ${host}: ${reason}.`, { cause: firstError });
  }

  state = 'up';
  redis.on('reconnecting', () => {
    if (state === 'up') log('warn', 'disconnected', { message: `Redis at ${host} is away. Waiting for it.` });
    state = 'down';
  });
  redis.on('ready', () => {
    state = 'up';
    log('info', 'reconnected', { message: `Redis at ${host} is back.` });
  });
  const finish = async (step: Promise<unknown>): Promise<void> =>
    void (await Promise.race([step.catch(() => {}), setTimeout(FINISH_MS, undefined, { ref: false })]));
  return { bullmq, redis, finish };
}
