import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { Queue } from 'bullmq';
import { render } from 'skewbox';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runBatch, startWorker, type BatchResult } from '../index.ts';
import { folderWith, startCommand, until } from '../testing.ts';
import { clientOf, hasRedis, startRedis, withWorker } from './testing.ts';

const SIZE = { width: 60, height: 30 };
const FONT = createRequire(import.meta.url).resolve('@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf');

describe.skipIf(!hasRedis)('with a Redis server', () => {
  test('one of two workers is killed in mid-batch, and every job ends with one whole output', async () => {
    // The first page asks this site for a sheet and is kept waiting, so the first worker dies with a job in hand.
    const asked: ServerResponse[] = [];
    const site = createServer((_, outgoing) => asked.push(outgoing) > 1 && outgoing.end());
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => site.close().closeAllConnections());
    const host = `127.0.0.1:${(site.address() as AddressInfo).port}`;
    const pages = Array.from({ length: 20 }, (_, i) => `<p>${i}`);
    const lines = pages.map((page, i) => ({
      html: i === 5 ? `<link rel="stylesheet" href="http://${host}/a.css">${page}` : page,
      output: `${i}.png`,
      ...SIZE,
    }));
    const cwd = folderWith({ 'jobs.jsonl': lines.map((line) => JSON.stringify(line)).join('\n') });

    const { url: redis } = await startRedis();
    const shared = ['--redis', redis, '--allow-hosts', host, '--limits', 'fetchMs=30000'];
    const startOne = (): ReturnType<typeof startCommand> =>
      startCommand(['worker', ...shared, '-j', '1', '--lease-ms', '2000'], folderWith());
    const doomed = startOne();
    const batch = startCommand(['batch', 'jobs.jsonl', '-o', 'out', '--journal', 'journal', ...shared], cwd);
    await until(() => asked.length > 0);
    const survivor = startOne();
    await until(() => survivor.output().includes('"done"'));
    doomed.process.kill('SIGKILL');

    expect([await batch.status, batch.output()]).toEqual([
      0,
      expect.stringContaining('20 written, 0 skipped, 0 failed'),
    ]);
    expect(readdirSync(path.join(cwd, 'out')).sort()).toEqual(lines.map(({ output }) => output).sort());
    for (const [i, page] of pages.entries()) {
      expect(readFileSync(path.join(cwd, `out/${i}.png`))).toEqual(await render(page, SIZE));
    }
    survivor.process.kill('SIGTERM');
    expect(await survivor.status).toBe(0);
  });

  test('files and fonts travel with a job, from inside its root only, and a job cannot widen the worker', async () => {
    const folder = folderWith({
      'site/a.html': '<link rel="stylesheet" href="a.css"><link rel="stylesheet" href="link.css"><p>Hi',
      'site/a.css': '@import "deep/b.css"; p { font-family: Given }',
      'site/deep/b.css': 'html { background: url(dot.svg) }',
      'site/deep/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="5"/></svg>',
      'outside.css': 'p { color: red }',
    });
    symlinkSync(path.join(folder, 'outside.css'), path.join(folder, 'site/link.css'));
    const { url: redis } = await startRedis();
    await withWorker(redis);
    const source = { file: path.join(folder, 'site/a.html') };
    const options = { ...SIZE, fonts: [{ file: FONT, family: 'Given' }] };
    const variants = [{}, { allowHosts: ['site.invalid'] }, { limits: { nodes: 1e9 } }];
    const jobs = variants.map((own, i) => ({ source, output: path.join(folder, `${i}.png`), options: own }));
    const results: BatchResult[] = [];
    const onResult = (result: BatchResult): unknown => (results[jobs.findIndex((job) => job === result.job)] = result);
    await runBatch(jobs, { ...options, redis, onResult });

    expect(results).toMatchObject([
      { status: 'done', warnings: [{ code: 'RESOURCE_BLOCKED' }] },
      { error: { message: expect.stringContaining('cannot add site.invalid') } },
      { error: { message: expect.stringContaining("over the worker's own") } },
    ]);
    expect(readFileSync(jobs[0]!.output)).toEqual(await render(source, options));
    expect(await clientOf(redis).keys('*:picture:*')).toEqual([]);
  });

  test("a worker reads none of its own machine's files, and refuses scripts and a job of another version", async () => {
    const { url: redis } = await startRedis();
    await withWorker(redis);
    const queue = new Queue('skewbox', { connection: clientOf(redis) });
    onTestFinished(() => queue.close());
    const file = path.join(folderWith({ 'a.html': '<p>' }), 'a.html');
    const local = await queue.add('render', { version: 1, source: { file }, options: {}, files: {} });
    const options = { scripts: true };
    const scripted = await queue.add('render', { version: 1, source: { markup: '' }, options, files: {} });
    const newer = await queue.add('render', { version: 2 });
    await until(() => newer.isFailed());
    expect((await queue.getJob(local.id!))!.returnvalue).toEqual({ wanted: [file] });
    expect((await queue.getJob(scripted.id!))!.returnvalue.error.message).toContain('cannot set scripts');
    expect((await queue.getJob(newer.id!))!.failedReason).toContain('has version 2, and this worker reads version 1');
  });

  test('a batch outlasts a Redis that loses everything', async () => {
    const { url: redis, restart } = await startRedis();
    const client = clientOf(redis).on('error', () => {});
    const output = path.join(folderWith(), 'a.png');
    const batch = runBatch([{ source: '<p>A', output }], { ...SIZE, redis });
    await until(() => client.llen('bull:skewbox:wait'));
    await restart();
    await withWorker(redis);
    expect(await batch).toMatchObject({ done: 1 });
    expect(readFileSync(output)).toEqual(await render('<p>A', SIZE));
  });

  test('a wrong password is reported and not shown', async () => {
    const { url: redis } = await startRedis('--requirepass', 'right');
    const error = await runBatch([], { redis: redis.replace('//', '//:mistaken@') }).catch((reason: Error) => reason);
    expect(String(error)).toMatch(/Cannot use Redis at 127.0.0.1:\d+: WRONGPASS/);
    expect(String(error)).not.toContain('mistaken');
  });
});

test('the address must be a Redis URL', async () => {
  await expect(startWorker({ redis: 'localhost' })).rejects.toThrow('must be a URL such as redis://');
});
