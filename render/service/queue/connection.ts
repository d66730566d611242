import { isIP } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { optionError, SkewboxError } from '../../../engine/host/errors.ts';
import type { Rule } from '../../options.ts';
import { importOptional } from '../../packages.ts';
import type { Log } from '../log.ts';
import { retryRefusals } from './refusals.ts';

export interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly redis: Redis;
  /** Whether commands are waiting for Redis to take writes again. */
  isRefusing(this: void): boolean;
  /** Runs a step of shutting down. While Redis is away it would wait for ever, so it gets a moment and no more. */
  finish(step: Promise<unknown>): Promise<void>;
}

/** How long Redis may refuse a command. Without this, there is no end to the waiting. */
export interface Patience {
  readonly retryMs: number;
  onExpiry(trouble: string): void;
}

const CONNECT_MS = 10_000;
const RECONNECT_MS = 1000;
const FINISH_MS = 3000;
/** A refusal that goes on is logged again after this long. */
const REMINDER_MS = 30_000;

export const DEFAULT_QUEUE = 'skewbox';
export const QUEUE_RULES: Record<string, Rule> = {
  // The URL is checked apart, since a message about a wrong option would show its password.
  redis: ['a URL', (url) => typeof url === 'string'],
  queue: ['a name of letters, digits, dots and dashes', (name) => typeof name === 'string' && /^[\w.-]+$/.test(name)],
};

type Libraries = [typeof import('bullmq'), { Redis: typeof Redis }];

async function loadLibraries(): Promise<Libraries> {
  try {
    return (await Promise.all([importOptional('bullmq'), importOptional('ioredis')])) as Libraries;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    const message = 'A queue needs two more packages. Install them with: npm install bullmq ioredis';
    throw new SkewboxError('SERVICE_FAILED', message, { cause: error });
  }
}

/** The first connection has to succeed. After that, a lost one is made again for as long as it takes. */
export async function connect(address: string | undefined, log: Log, patience?: Patience): Promise<Connection> {
  if (!address || !/^rediss?:\/\/[^/]/.test(address) || !URL.canParse(address)) {
    throw optionError('The option redis must be a URL such as redis://host:6379.');
  }
  const { protocol, host, hostname } = new URL(address);
  const [bullmq, { Redis }] = await loadLibraries();
  let state: 'new' | 'up' | 'down' = 'new';
  let isFailingOver = false;
  let firstError: Error | undefined;
  const redis = new Redis(address, {
    maxRetriesPerRequest: null,
    retryStrategy: () => (state === 'new' ? null : RECONNECT_MS),
    // After a failover the name leads to the new primary, but an open connection stays with the old one.
    reconnectOnError: ({ message }) => /\bREADONLY /.test(message) && (isFailingOver = true),
    // Node sends no server name unless it is given one, and hosted Redis picks the database by it.
    ...(protocol === 'rediss:' && !hostname.startsWith('[') && !isIP(hostname) && { tls: { servername: hostname } }),
  });
  // Each command that asks for a new connection adds a listener to the old one.
  redis.on('connect', () => redis.stream.setMaxListeners(0));
  redis.on('error', (error: Error) => (firstError ??= error));
  await Promise.race([redis.ping().catch(() => {}), setTimeout(CONNECT_MS, undefined, { ref: false })]);
  if (firstError || redis.status !== 'ready') {
    redis.disconnect();
    const reason = firstError?.message.replace(/\.$/, '') || 'it does not answer';
    throw new SkewboxError('SERVICE_FAILED', `Cannot use Redis at ${host}: ${reason}.`, { cause: firstError });
  }

  state = 'up';
  redis.on('reconnecting', () => {
    if (isFailingOver) return void (isFailingOver = false);
    if (state === 'up') log('warn', 'disconnected', { message: `Redis at ${host} is away. Waiting for it.` });
    state = 'down';
  });
  redis.on('ready', () => {
    if (state === 'down') log('info', 'reconnected', { message: `Redis at ${host} is back.` });
    state = 'up';
  });
  await checkEviction(redis, host, log);
  const countWaiting = retryRefusals(redis, reportRefusals(host, log, patience));
  const finish = async (step: Promise<unknown>): Promise<void> =>
    void (await Promise.race([step.catch(() => {}), setTimeout(FINISH_MS, undefined, { ref: false })]));
  return { bullmq, redis, finish, isRefusing: () => countWaiting() > 0 };
}

/** By INFO, since hosted Redis seldom allows CONFIG. */
async function checkEviction(redis: Redis, host: string, log: Log): Promise<void> {
  const policy = /^maxmemory_policy:(\S+)/m.exec(await redis.info('memory').catch(() => ''))?.[1];
  if (policy === undefined || policy === 'noeviction') return;
  const message = `Redis at ${host} has the maxmemory-policy ${policy}, so when it is full it drops jobs, which are then drawn again. Set it to noeviction: CONFIG SET maxmemory-policy noeviction.`;
  log('warn', 'evicting', { message });
}

function reportRefusals(host: string, log: Log, patience?: Patience): (reason: string, waitedMs: number) => void {
  const loggedAt = new Map<string, number>();
  return (reason, waitedMs) => {
    const trouble = `Redis at ${host} refuses to write: ${reason}.`;
    if (patience && waitedMs >= patience.retryMs) return patience.onExpiry(trouble);
    if (performance.now() - (loggedAt.get(reason) ?? -Infinity) < REMINDER_MS) return;
    loggedAt.set(reason, performance.now());
    const span = patience ? `for up to ${patience.retryMs} ms` : 'until it does';
    log('warn', 'refused', { message: `${trouble} Trying again ${span}.` });
  };
}
