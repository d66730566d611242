import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, isRunning, until } from '../testing.ts';
import { ProcessPool, type ProcessOptions } from './pool.ts';

function script(contents: string): string {
  const outfile = path.join(folderWith(), 'script.mjs');
  const stdin = { contents, resolveDir: import.meta.dirname };
  buildSync({ stdin, outfile, bundle: true, format: 'esm', platform: 'node' });
  return outfile;
}

/** A child whose jobs are expressions. */
const evaluator = (): string =>
  script(`
    import { answerJobs } from './answer.ts';
    import * as fs from 'node:fs';
    import { SkewboxError } from '../../../engine/host/errors.ts';
    answerJobs((code) => new Function('fs', 'SkewboxError', code)(fs, SkewboxError));`);

function poolOf(options: ProcessOptions, entry: string = evaluator()): ProcessPool<string, unknown> {
  const pool = new ProcessPool<string, unknown>(entry, options);
  onTestFinished(() => pool.close());
  return pool;
}

test('jobs share the children, and results and errors keep their types', async () => {
  const pool = poolOf({ size: 2 });
  const pids = await Promise.all(Array.from({ length: 20 }, () => pool.run('return process.pid')));
  expect(pool.status.pids).toHaveLength(2);
  expect(pool.status.pids).toEqual(expect.arrayContaining([...new Set(pids)]));
  expect(await pool.run('return Buffer.from("ab")')).toEqual(Buffer.from('ab'));
  expect(await pool.run('return process.env.DISABLE_SYSTEM_FONTS_LOAD')).toBe('1');
  await expect(pool.run('throw new SkewboxError("READ_FAILED", "No.")')).rejects.toMatchObject({ code: 'READ_FAILED' });
  await expect(pool.run('null.x')).rejects.toThrow(/null/);
  expect(pool.status.replaced).toBe(0);
});

test.each([
  ['hangs', 'for (;;);', 200, { code: 'LIMIT_EXCEEDED', limit: 'deadlineMs' }],
  ['dies', 'process.kill(process.pid, "SIGKILL")', undefined, { code: 'PROCESS_DIED' }],
  ['fills native memory', 'const a = Buffer.alloc(3e8, 1); for (;;) a[0]++', undefined, { limit: 'memoryBytes' }],
])('a child that %s fails its own job alone', async (_, code, deadlineMs, error) => {
  const pool = poolOf({ size: 1, memoryBytes: 200 * 2 ** 20 });
  const [bad, good] = await Promise.allSettled([pool.run(code, { deadlineMs }), pool.run('return 7')]);
  expect(bad).toMatchObject({ reason: error });
  expect(good).toMatchObject({ value: 7 });
  expect(pool.status.replaced).toBe(1);
});

test('a child that dies while idle costs no job', async () => {
  const pool = poolOf({ size: 1 });
  process.kill((await pool.run('return process.pid')) as number, 'SIGKILL');
  expect(await pool.run('return 7')).toBe(7);
});

test('a script that cannot start fails each job with its reason', async () => {
  const pool = poolOf({ size: 2 }, script('throw new Error("No Skia here")'));
  const outcomes = await Promise.allSettled(['a', 'b', 'c'].map((job) => pool.run(job)));
  for (const outcome of outcomes) {
    expect(outcome).toMatchObject({ reason: { message: expect.stringContaining('No Skia here') } });
  }
});

test('a full queue refuses, and an abort frees its place', async () => {
  const pool = poolOf({ size: 1, maxQueue: 1 });
  const controller = new AbortController();
  const endless = pool.run('for (;;);', { signal: controller.signal });
  const waiting = pool.run('return 7');
  await expect(pool.run('return 8')).rejects.toMatchObject({ code: 'QUEUE_FULL' });
  await until(() => pool.status.running === 1);
  controller.abort();
  await expect(endless).rejects.toMatchObject({ code: 'ABORTED' });
  expect(await waiting).toBe(7);
});

test('an abort leaves the child to finish a short job, and its result goes to nobody', async () => {
  const pool = poolOf({ size: 1 });
  const pid = await pool.run('return process.pid');
  // The pool's clock stands still, so the job is short on any machine.
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  for (let count = 0; count < 5; count++) {
    const controller = new AbortController();
    const job = pool.run('return new Promise((done) => setTimeout(done, 20, "dropped"))', controller);
    expect(pool.status.running).toBe(1);
    controller.abort();
    await expect(job).rejects.toMatchObject({ code: 'ABORTED' });
    expect(await pool.run('return process.pid')).toBe(pid);
  }
  expect(pool.status.replaced).toBe(0);
});

test('closing finishes the jobs in hand and ends the children', async () => {
  const pool = poolOf({ size: 1 });
  const job = pool.run('return process.pid');
  await pool.close();
  expect(isRunning((await job) as number)).toBe(false);
  await expect(pool.run('')).rejects.toThrow(/closed/);
});

const parentOf = (job: string): string =>
  script(`
    import { ProcessPool } from './pool.ts';
    console.log(await new ProcessPool(${JSON.stringify(evaluator())}).run(${JSON.stringify(job)}));`);

test('a pool that is left open does not keep its program running', () => {
  expect(spawnSync(process.execPath, [parentOf('return "done"')]).stdout.toString()).toBe('done\n');
});

test('a spinning child does not outlive a parent that is killed', async () => {
  const file = path.join(folderWith(), 'pid');
  const job = `fs.writeFileSync(${JSON.stringify(file)}, String(process.pid)); for (;;);`;
  const parent = spawn(process.execPath, [parentOf(job)]);
  await until(() => existsSync(file) && readFileSync(file, 'utf8'));
  const pid = Number(readFileSync(file, 'utf8'));
  expect(isRunning(pid)).toBe(true);
  parent.kill('SIGKILL');
  await until(() => !isRunning(pid));
});
