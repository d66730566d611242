import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { Queue } from 'bullmq';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Playground } from '../../explain/playground/server.ts';
import { load, render } from '../../index.ts';
import { createPool, runBatch, serve, startWorker } from '../../service/index.ts';
import { clientOf, hasRedis, startRedis, withWorker } from '../../service/queue/testing.ts';
import { folderWith, startCommand, until } from '../../service/testing.ts';

const SIZE = { width: 4, height: 4 };
const PAGE = '<body><script>document.body.style.background = "red"</script>';
const [white, red] = await Promise.all([render('', SIZE), render('<body style="background: red">', SIZE)]);

async function command(args: string[], files: Record<string, string>) {
  const cwd = folderWith(files);
  const { status, output } = startCommand(args, cwd);
  return { status: await status, output: output(), cwd };
}

describe('scripts stay off for', () => {
  test('a page, whatever it says, and its warning names the option', async () => {
    const page = await load(
      `<html scripts><meta name=scripts content=true><body onload="this.bgColor='red'">${PAGE}`,
      SIZE,
    );
    expect(await page.render()).toEqual(white);
    expect(page.warnings).toMatchObject([
      { code: 'SCRIPT_IGNORED', message: expect.stringContaining('option scripts') },
    ]);
  });

  test('an SVG image in a page that has them on', async () => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg"><script>document.documentElement.style.background="red"</script></svg>';
    const html = `<body style="margin: 0"><img src="data:image/svg+xml,${encodeURIComponent(svg)}">`;
    expect(await render(html, { ...SIZE, scripts: true })).toEqual(white);
  });

  test('an HTTP request, by its query or its JSON', async () => {
    const server = await serve({ ...SIZE, port: 0, processes: 1, onLog() {} });
    onTestFinished(() => server.close());
    const post = (query, type, body) =>
      fetch(`${server.url}/render${query}`, { method: 'POST', headers: { 'content-type': type }, body });
    const refused = [
      await post('?scripts=true', 'text/html', PAGE),
      await post('', 'application/json', JSON.stringify({ html: PAGE, scripts: true })),
      await post('', 'application/json', JSON.stringify({ html: PAGE, options: { scripts: true } })),
    ];
    for (const response of refused) {
      expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('scripts')]);
    }
    expect(Buffer.from(await (await post('', 'text/html', PAGE)).arrayBuffer())).toEqual(white);
  });

  test('a server, a worker and the playground, even if their operator asks', async () => {
    await expect(serve({ port: 0, scripts: true })).rejects.toThrow('never runs scripts');
    await expect(startWorker({ redis: 'redis://127.0.0.1:1', scripts: true })).rejects.toThrow('scripts');
    await expect(Playground.start(undefined, 0, { scripts: true })).rejects.toThrow('never runs scripts');
  });

  test.skipIf(!hasRedis)('a queued job', async () => {
    const { url } = await startRedis();
    await withWorker(url);
    const queue = new Queue('skewbox', { connection: clientOf(url) });
    onTestFinished(() => queue.close());
    const job = await queue.add('render', {
      version: 1,
      source: { markup: PAGE },
      options: { scripts: true },
      files: {},
    });
    await until(async () => (await job.isFailed()) || (await job.isCompleted()));
    const { failedReason, returnvalue } = await queue.getJob(job.id);
    expect(JSON.stringify([failedReason, returnvalue])).toContain('cannot set scripts');
  });

  test('a line of a manifest, and a row of data', async () => {
    const lines = [{ scripts: true }, { options: { scripts: true } }].map((line, i) =>
      JSON.stringify({ html: PAGE, output: `${i}.png`, ...line }),
    );
    const manifest = await command(['batch', 'jobs.jsonl', '-j', '1'], { 'jobs.jsonl': lines.join('\n') });
    expect([manifest.status === 0, manifest.output, readdirSync(manifest.cwd).sort()]).toEqual([
      false,
      expect.stringContaining('cannot set scripts'),
      ['.skewbox-batch.jsonl', 'jobs.jsonl'],
    ]);
    const rows = await command(
      'batch --template a.html --data a.csv --name {{id}}.png -j 1 --width 4 --height 4'.split(' '),
      {
        'a.html': PAGE,
        'a.csv': 'id,scripts\na,true',
      },
    );
    expect(readFileSync(path.join(rows.cwd, 'a.png'))).toEqual(white);
  });
});

test('whoever starts a pool or a local batch can turn them on', async () => {
  const output = path.join(folderWith(), 'a.png');
  await runBatch([{ source: PAGE, output }], { ...SIZE, scripts: true, processes: 1 });
  expect(readFileSync(output)).toEqual(red);
});

describe.each([
  ['a script', 'for (;;);'],
  ['a timer', 'setTimeout(() => { for (;;); }, 100)'],
  ['a promise job', 'Promise.resolve().then(() => { for (;;); })'],
  ['a chain of promise jobs', '(async () => { for (;;) await 0 })()'],
])('an endless loop in %s ends at the deadline', (_, code) => {
  const html = `<script>${code}</script>`;

  test('in the command', async () => {
    const { status, output, cwd } = await command(['render', 'a.html', '--scripts', '--limits', 'timeMs=1000'], {
      'a.html': html,
    });
    expect([status, output, readdirSync(cwd)]).toEqual([
      1,
      expect.stringMatching(/^skewbox: .*limits.timeMs.\n$/),
      ['a.html'],
    ]);
  });

  test('in a pool, which goes on', async () => {
    const pool = createPool({ ...SIZE, processes: 1, scripts: true });
    onTestFinished(() => pool.close());
    await expect(pool.render(html, { limits: { timeMs: 500 } })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    expect(await pool.render(PAGE)).toEqual(red);
  });
});

test('without jsdom, the error says what to install', async () => {
  const [repository, cwd] = [path.resolve(import.meta.dirname, '../../..'), folderWith({ 'a.html': PAGE })];
  for (const name of ['dist', 'package.json']) {
    cpSync(path.join(repository, name), path.join(cwd, name), { recursive: true });
  }
  mkdirSync(path.join(cwd, 'node_modules'));
  for (const name of readdirSync(path.join(repository, 'node_modules'))) {
    if (name !== 'jsdom') {
      symlinkSync(path.join(repository, 'node_modules', name), path.join(cwd, 'node_modules', name));
    }
  }
  const run = promisify(execFile)(process.execPath, ['dist/cli.js', 'render', 'a.html', '--scripts'], { cwd, env: {} });
  await expect(run).rejects.toMatchObject({ code: 1, stderr: expect.stringContaining('npm install jsdom') });
});
