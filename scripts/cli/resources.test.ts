import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../render/resources/http/testing.ts';
import { serve } from '../../render/service/http/server.ts';
import { CLI, skewbox } from './testing.ts';

const cwd = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const HEADERS = { '127.0.0.1': { authorization: 'secret' } };
const PAGE = '<link rel=stylesheet href=blue.css><link rel=stylesheet href=missing.css>';
const PIXEL = ['--width', '1', '--height', '1', '--format', 'raw'];
const BLUE = Buffer.of(0, 0, 255, 255);

const read = (file: string) => readFileSync(path.join(cwd, file));
const startSite = () =>
  startServer(({ url, headers }, response) => {
    response.statusCode = url === '/blue.css' && headers.authorization === 'secret' ? 200 : 403;
    response.end('html { background: blue }');
  });

test.each([
  ['render', ['-o', 'page.raw', '--headers', 'headers.json'], {}],
  ['batch', ['-j', '1', '-o', '.'], { SKEWBOX_HEADERS: JSON.stringify(HEADERS) }],
])('%s sends headers, and neither prints nor stores them', async (command, flags, env) => {
  const { at } = await startSite();
  writeFileSync(path.join(cwd, 'page.html'), PAGE);
  writeFileSync(path.join(cwd, 'headers.json'), `\uFEFF${JSON.stringify(HEADERS)}\r\n`);
  rmSync(path.join(cwd, 'page.raw'), { force: true });
  const args = [CLI, command, 'page.html', '--base-url', at(''), '--allow-hosts', '127.0.0.1', ...PIXEL, ...flags];
  const { stderr } = await promisify(execFile)(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  expect([read('page.raw'), stderr]).toEqual([BLUE, expect.stringContaining('403')]);
  expect(stderr + (command === 'batch' ? read('.skewbox-batch.jsonl') : '')).not.toContain('secret');
});

test.each(['Authorization: secret', '{"authorization": "secret"}', '{secret'])('--headers %s is not quoted', (text) => {
  const { status, stderr } = skewbox(['render', '-', '--headers', text], { input: '<p>' });
  expect([status, stderr.includes('secret')]).toEqual([2, false]);
});

test('a server sends its own headers, takes none from a request, and logs none', async () => {
  const { at } = await startSite();
  const log: unknown[] = [];
  const options = { port: 0, processes: 1, allowHosts: ['127.0.0.1'], headers: HEADERS, baseUrl: at('') };
  const server = await serve({ ...options, width: 1, height: 1, format: 'raw', onLog: (entry) => log.push(entry) });
  onTestFinished(() => server.close());
  const post = (fields: object) =>
    fetch(`${server.url}/render`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ html: PAGE, ...fields }),
    });
  expect(Buffer.from(await (await post({})).arrayBuffer())).toEqual(BLUE);
  expect((await post({ headers: HEADERS })).status).toBe(400);
  expect(JSON.stringify(log)).not.toContain('secret');
});

test.each(['render', 'batch'])('%s reads MHTML, in the encoding that it is given', (command) => {
  const part = (type: string, body: string) => `--B\nContent-Type: ${type}\nContent-Location: ${type}\n\n${body}\n`;
  const html = '<html class="\xcd"><link rel=stylesheet href=/text/css>';
  const parts = part('text/html', html) + part('text/css', '.\\43c { background: blue }');
  writeFileSync(
    path.join(cwd, `${command}.mht`),
    `Content-Type: multipart/related; boundary=B\n\n${parts}--B--`,
    'latin1',
  );
  skewbox([command, `${command}.mht`, '--encoding', 'koi8-r', ...PIXEL], { cwd });
  expect(read(`${command}.raw`)).toEqual(BLUE);
});

test('--media print applies the print styles', () => {
  const input = '<style media=print>html { background: blue }</style>';
  expect(skewbox(['render', '-', '--media', 'print', ...PIXEL], { input }).stdout).toEqual(BLUE);
});

test('a theme may be saved as UTF-16, as PowerShell writes it', () => {
  writeFileSync(path.join(cwd, 'theme.css'), '\uFEFF@theme { --color-brand: blue }', 'utf16le');
  const input = '<html class="bg-brand">';
  expect(skewbox(['render', '-', '--tailwind', 'theme.css', ...PIXEL], { cwd, input }).stdout).toEqual(BLUE);
});

test('a queued batch leaves the headers of the environment to the workers', async () => {
  writeFileSync(path.join(cwd, 'page.html'), PAGE);
  const env = { ...process.env, SKEWBOX_HEADERS: JSON.stringify(HEADERS) };
  const run = (...flags: string[]) =>
    promisify(execFile)(process.execPath, [CLI, 'batch', 'page.html', '--redis', 'none', ...flags], { cwd, env });
  await expect(run()).rejects.toThrow('redis must be a URL');
  await expect(run('--headers', '{}')).rejects.toThrow('give headers to the workers');
});
