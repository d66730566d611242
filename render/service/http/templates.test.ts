import { createHmac } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { render } from 'skewbox';
import { expect, onTestFinished, test } from 'vitest';
import { serve, signUrl, type LogEntry, type ServeOptions } from '../index.ts';
import { folderWith } from '../testing.ts';
import { isSigned } from './access.ts';

const SIZE = { width: 200, height: 30 };
const KEY = 'a key for the tests alone';
const AUTHORIZED = { headers: { authorization: 'Bearer sesame' } };
const FILES = {
  'card.html': '<link rel="stylesheet" href="card.css">{{title}}',
  'card.css': 'body { color: red }',
  'photo.html': '<img src="absent.png">',
};

async function start(options: ServeOptions): Promise<{ base: string; folder: string; log: LogEntry[] }> {
  const folder = folderWith(FILES);
  const log: LogEntry[] = [];
  const onLog = (entry: LogEntry): unknown => log.push(entry);
  const server = await serve({ ...SIZE, port: 0, processes: 1, templates: folder, onLog, ...options });
  onTestFinished(() => server.close());
  return { base: `${server.url}/templates`, folder, log };
}

const statusOf = async (url: string, init?: RequestInit): Promise<number> => (await fetch(url, init)).status;

test('the query fills a template with text, and sets no option', async () => {
  const { base } = await start({});
  const texts = {
    '<b>Ж</b> & "': '&lt;b>Ж&lt;/b> &amp; "',
    '1.50': '1.50',
    null: 'null',
    '{{title}}': '{{title}}',
    '': '',
  };
  for (const [title, markup] of Object.entries(texts)) {
    const response = await fetch(
      `${base}/card.webp?${new URLSearchParams({ title, width: '9', css: '*{color:tan}' })}`,
    );
    expect(response.headers.get('content-type')).toBe('image/webp');
    const expected = await render(`<body style="color: red">${markup}`, { ...SIZE, format: 'webp' });
    expect(Buffer.from(await response.arrayBuffer())).toEqual(expected);
  }
  const wrong = ['card.png', 'card.png?title=a&title=b', 'card.css?title=a', 'other.png', '..%2Fcard.png?title=a'];
  expect(await Promise.all(wrong.map((each) => statusOf(`${base}/${each}`)))).toEqual([400, 400, 400, 404, 404]);
  expect(await statusOf(`${base}/card.png`, { method: 'POST' })).toBe(405);
});

test('the ETag follows all that the picture is made from, and only a whole picture is kept', async () => {
  const { base, folder } = await start({ maxAge: 60 });
  const url = `${base}/card.png?title=a`;
  const { headers } = await fetch(url);
  const etag = headers.get('etag')!;
  expect(headers.get('cache-control')).toBe('public, max-age=60');
  expect((await fetch(url, { method: 'HEAD' })).headers.get('content-length')).toBe(headers.get('content-length'));

  const again = { headers: { 'if-none-match': `"other", W/${etag}` } };
  const unchanged = await fetch(url, again);
  expect([unchanged.status, unchanged.headers.get('etag'), await unchanged.text()]).toEqual([304, etag, '']);
  expect(await statusOf(`${url}b`, again)).toBe(200);
  writeFileSync(path.join(folder, 'card.css'), 'body { color: blue }');
  expect(await statusOf(url, again)).toBe(200);

  expect((await fetch(`${base}/photo.png`)).headers.get('cache-control')).toBe('public, no-cache');
  expect((await fetch(`${base}/other.png`)).headers.get('cache-control')).toBe('no-store');
});

test('a signature stands in for the token, for its own URL alone', async () => {
  const { base, log } = await start({ token: 'sesame', signingKey: KEY });
  const url = signUrl(`${base}/card.png`, KEY, { title: 'a' });
  expect((await fetch(url)).headers.get('cache-control')).toBe('public, max-age=86400');
  const unsigned = `${base}/card.png?title=a`;
  const changed = [url.replace('=a', '=b'), url.replace('.png', '.pdf'), url.replace('card', 'photo'), `${url}&v=2`];
  for (const each of [...changed, unsigned, signUrl(unsigned, `another ${KEY}`)]) {
    expect(await statusOf(each)).toBe(403);
  }
  expect((await fetch(unsigned, AUTHORIZED)).headers.get('cache-control')).toBe('private, max-age=86400');
  expect(await statusOf(signUrl(new URL('/metrics', base), KEY))).toBe(401);

  const listOf = async (...args: Parameters<typeof fetch>): Promise<unknown> =>
    (await fetch(...args)).headers.get('x-skewbox-warning-list');
  expect(await listOf(`${base}/photo.png`, AUTHORIZED)).toContain('absent.png');
  expect(await listOf(signUrl(`${base}/photo.png`, KEY))).toBeNull();
  expect(log.at(-1)).toMatchObject({ warningList: [{ code: 'RESOURCE_FAILED' }] });
  expect(JSON.stringify(log)).not.toMatch(/signature=|for the tests/);
});

test.each([
  [{ signingKey: KEY }, 403],
  [{ token: 'sesame' }, 401],
])('with only %j, a plain URL gets %i', async (options, status) => {
  expect(await statusOf(`${(await start(options)).base}/card.png?title=a`)).toBe(status);
});

test('a signature is what the manual says, whatever the host, the folder and the order', () => {
  const mac = createHmac('sha256', KEY).update('v1\0card.png\0a\0é +\0b\0true').digest('base64url');
  expect(signUrl('https://site.invalid/x/card.png?b=true', KEY, { a: 'é +' })).toMatch(`&signature=v1.${mac}`);
  const names = fc.string().filter((name) => name !== 'signature');
  const property = fc.property(fc.dictionary(names, fc.string({ unit: 'grapheme' })), (values) => {
    const query = [...new URL(signUrl('https://site.invalid/og/a.png', KEY, values)).searchParams].reverse();
    return isSigned(new URL(`http://localhost/templates/a.png?${new URLSearchParams(query)}`), KEY);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [{}, 'must be a folder with'],
  [{ 'a.html': '', 'a.svg': '<svg/>' }, 'two templates named a'],
  [{ 'a.html': '<p style="{{a}}">' }, 'would be code'],
  [{ 'a.html': '{{signature}}' }, 'Rename it'],
])('the templates %j stop the server from starting', async (files, reason) => {
  await expect(serve({ port: 0, templates: folderWith(files) })).rejects.toThrow(reason);
});

test('a short key is refused, and not shown', async () => {
  await expect(serve({ port: 0, signingKey: 'brief' })).rejects.toThrow(/^(?!.*brief).*at least 16/);
  expect(() => signUrl('https://site.invalid/a.png', '')).toThrow('at least 16');
});
