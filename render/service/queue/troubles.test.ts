import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Server } from 'node:net';
import path from 'node:path';
import { pipeline } from 'node:stream';
import { createServer as createTlsServer } from 'node:tls';
import type { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runBatch, type BatchJob, type BatchOptions, type LogEntry } from '../index.ts';
import { folderWith, startCommand, until } from '../testing.ts';
import { KEEP_SECONDS } from './protocol.ts';
import { clientOf, hasRedis, startRedis, withWorker } from './testing.ts';

const PIXEL = { width: 1, height: 1, format: 'raw' } as const;

async function portOf(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

/** Each page has a colour of its own, and half of that comes from a file. */
function jobsOf(count: number, padding: number = 0): BatchJob[] {
  const root = folderWith({ 'a.css': 'html { background: rgb(var(--red) 7 0) }' });
  return Array.from({ length: count }, (_, red) => ({
    source: `<html style="--red: ${red}"><link rel=stylesheet href=a.css><!--${randomBytes(padding / 2).toString('hex')}-->`,
    output: path.join(root, `${red}.raw`),
    options: { root },
  }));
}

/** Checks that every job has its own picture, and gives what the batch said. */
async function expectNoLoss(jobs: BatchJob[], options: BatchOptions): Promise<string> {
  const said: unknown[] = [];
  const onLog = (entry: LogEntry): void => void (said.push(entry['message']), options.onLog?.(entry));
  expect(await runBatch(jobs, { ...PIXEL, ...options, onLog })).toEqual({
    done: jobs.length,
    skipped: 0,
    failures: [],
  });
  expect(jobs.map(({ output }) => [...readFileSync(output)])).toEqual(jobs.map((_, red) => [red, 7, 0, 255]));
  return said.join('\n');
}

async function leaveRoom(client: Redis, bytes: number): Promise<void> {
  const used = Number(/used_memory:(\d+)/.exec(await client.info('memory'))![1]);
  await client.config('SET', 'maxmemory', used + bytes);
}

type Spell = (client: Redis) => Promise<() => Promise<unknown>>;

const outOfMemory: Spell = async (client) => {
  await client.config('SET', 'maxmemory', 1);
  return () => client.config('SET', 'maxmemory', 0);
};

const readOnly: Spell = async (client) => {
  // A primary that never answers leaves the replica with its data.
  await client.replicaof('127.0.0.1', await portOf(createServer((socket) => socket.on('error', () => {}).resume())));
  return () => client.replicaof('NO', 'ONE');
};

describe.skipIf(!hasRedis)('a Redis in trouble', { timeout: 180_000 }, () => {
  test.each([
    ['OOM', outOfMemory],
    ['READONLY', readOnly],
  ])('a spell of %s in mid-batch loses none of 150 jobs', async (word, begin) => {
    const { url: redis } = await startRedis();
    const client = clientOf(redis);
    await withWorker(redis, { leaseMs: 2000 });
    const refusals = async (): Promise<number> =>
      Number(new RegExp(`errorstat_${word}:count=(\\d+)`).exec(await client.info('errorstats'))?.[1]);
    let results = 0;
    let hasSaid = false;
    let spell: Promise<unknown> | undefined;
    const onResult = (): void => {
      if (++results !== 5) return;
      spell = begin(client).then((end) => until(async () => hasSaid && (await refusals()) > 15).then(end));
    };
    const onLog = ({ event }: LogEntry): void => void (hasSaid ||= event === 'refused');
    const said = await expectNoLoss(jobsOf(150), { redis, onResult, onLog });
    await spell;
    expect(said).toMatch(new RegExp(`refuses to write: .*\\(${word}\\)\\. Trying again for up to 300000 ms`));
  });

  test('after a failover, the batch and the worker leave the old primary for the new one', async () => {
    const [old, next] = await Promise.all([startRedis(), startRedis()]);
    let primary = old;
    // It stands for a name that is pointed at another machine. Connections that are open stay where they are.
    const name = createServer((socket) => {
      const onward = connect(Number(new URL(primary.url).port), '127.0.0.1');
      pipeline(socket, onward, socket, () => {});
    });
    const redis = `redis://127.0.0.1:${await portOf(name)}`;
    await withWorker(redis, { leaseMs: 2000 });
    let failover: Promise<unknown> | undefined;
    const onResult = (): void => {
      primary = next;
      failover ??= clientOf(old.url).replicaof('127.0.0.1', new URL(next.url).port);
    };
    expect(await expectNoLoss(jobsOf(30), { redis, inFlight: 4, onResult })).toContain('(READONLY)');
  });

  test.each(['allkeys-lru', 'allkeys-random', 'volatile-lru'])('%s loses none of 150 jobs', async (policy) => {
    const { url: redis } = await startRedis('--maxmemory-policy', policy);
    const client = clientOf(redis);
    await withWorker(redis, { leaseMs: 2000 });
    await leaveRoom(client, 1_500_000);
    const said = await expectNoLoss(jobsOf(150, 30_000), { redis });
    expect(said).toMatch(new RegExp(`maxmemory-policy ${policy}.*Set it to noeviction`));
    expect(await client.info('stats')).toMatch(/evicted_keys:[1-9]/);
  });

  test('a batch that fills Redis itself makes room, and goes on', async () => {
    const { url: redis } = await startRedis();
    await withWorker(redis, { leaseMs: 2000 });
    await leaveRoom(clientOf(redis), 1_500_000);
    expect(await expectNoLoss(jobsOf(150, 30_000), { redis })).toContain('(OOM)');
  });

  test('past retryMs the batch stops, and says why', async () => {
    const { url: redis } = await startRedis();
    await outOfMemory(clientOf(redis));
    const batch = runBatch(jobsOf(3), { ...PIXEL, redis, retryMs: 200 });
    await expect(batch).rejects.toThrow(/out of memory.*stopped after 200 ms.*--resume/);
  });

  test('a batch also stops if Redis keeps none of its jobs', async () => {
    const { url: redis } = await startRedis('--maxmemory-policy', 'allkeys-lru');
    await leaveRoom(clientOf(redis), 1_000_000);
    const batch = runBatch(jobsOf(1, 1_500_000), { ...PIXEL, redis, retryMs: 5000 });
    await expect(batch).rejects.toThrow(/Raise its maxmemory.*stopped after 5000 ms/);
  });

  test('the jobs of a killed batch expire, and a worker passes over what is left of them', async () => {
    const { url: redis } = await startRedis();
    const client = clientOf(redis);
    const cwd = folderWith({ 'a.html': '<p>A', 'b.html': '<p>B' });
    const batch = startCommand(['batch', 'a.html', 'b.html', '--redis', redis], cwd);
    const jobKeys = (): Promise<string[]> => client.keys('bull:skewbox:????????-*');
    const expiring = async (): Promise<string[]> => {
      const keys = [...(await jobKeys()), ...(await client.keys('skewbox:*')), 'bull:skewbox:wait'];
      const lives = await Promise.all(keys.map((key) => client.ttl(key)));
      return keys.filter((_, index) => lives[index]! > 0 && lives[index]! <= KEEP_SECONDS);
    };
    // Two jobs, two files and the list.
    await until(async () => (await expiring()).length === 5);
    batch.process.kill('SIGKILL');
    await batch.status;

    // Another batch would keep the list alive, with these ids in it.
    await client.del(await jobKeys());
    const log: LogEntry[] = [];
    await withWorker(redis, { onLog: (entry) => log.push(entry) });
    await expectNoLoss(jobsOf(1), { redis });
    expect([await jobKeys(), log.filter(({ level }) => level !== 'info')]).toEqual([[], []]);
  });
});

test.each([
  ['localhost', ['localhost']],
  ['127.0.0.1', []],
])('rediss://%s sends the server names %j', async (host, expected) => {
  const names: string[] = [];
  // With no certificate the handshake fails, but only after the name has come.
  const server = createTlsServer({ SNICallback: (name, done) => (names.push(name), done(new Error('No.'))) });
  await expect(runBatch([], { redis: `rediss://${host}:${await portOf(server)}` })).rejects.toThrow('Cannot use Redis');
  expect(names).toEqual(expected);
});
