import type { OutgoingHttpHeaders } from 'node:http';
import { load, type LoadOptions } from 'skewbox';
import { expect, onTestFinished, test, vi } from 'vitest';
import { link, outcome, SHEET } from '../testing.ts';
import { startServer } from './testing.ts';

const FRESH = { 'cache-control': 'max-age=60' };
const DATE = 'Wed, 01 Jan 2020 00:00:00 GMT';

/** A server with one sheet, which answers 304 to its own validators. */
async function serveSheet(headers: OutgoingHttpHeaders) {
  const statuses: number[] = [];
  const { at } = await startServer((request, response) => {
    const validator = request.headers['if-none-match'] ?? request.headers['if-modified-since'];
    const status = validator && validator === (headers.etag ?? headers['last-modified']) ? 304 : 200;
    statuses.push(status);
    response.writeHead(status, headers).end(status === 200 ? SHEET : undefined);
  });
  const html = link(at('sheet', 'assets.test'));
  const use = (options?: LoadOptions) => outcome(html, { allowHosts: ['assets.test', '127.0.0.1'], ...options });
  return { statuses, use };
}

test.each([
  [FRESH, [200]],
  [{ 'cache-control': 'Private, Max-Age=60, must-revalidate' }, [200]],
  [{ ...FRESH, vary: 'Accept-Encoding' }, [200]],
  [{ ...FRESH, vary: 'Accept, *' }, [200, 200]],
  [{ ...FRESH, age: '61' }, [200, 200]],
  [{ 'cache-control': 'no-store, max-age=60', etag: '"a"' }, [200, 200]],
  [{ 'cache-control': 'no-cache, max-age=60', etag: '"a"' }, [200, 304]],
  [{ 'cache-control': 'max-age=0', 'last-modified': DATE }, [200, 304]],
  [{ etag: 'W/"a"' }, [200, 304]],
  [{ expires: DATE }, [200, 200]],
  [{}, [200, 200]],
])('two renders of a sheet with %j get %j', async (headers, expected) => {
  const { statuses, use } = await serveSheet(headers);
  expect([await use(), await use(), statuses]).toEqual(['loaded', 'loaded', expected]);
});

test('a stale answer is checked, and is then fresh again or replaced', async () => {
  const headers = { ...FRESH, etag: '"a"' };
  const { statuses, use } = await serveSheet(headers);
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  for (const etag of ['"a"', '"a"', '"b"']) {
    headers.etag = etag;
    expect([await use(), await use()]).toEqual(['loaded', 'loaded']);
    vi.setSystemTime(Date.now() + 61_000);
  }
  expect(statuses).toEqual([200, 304, 200]);
});

test('renders that start together fetch once', async () => {
  const { statuses, use } = await serveSheet(FRESH);
  expect([await Promise.all([use(), use(), use()]), statuses]).toEqual([['loaded', 'loaded', 'loaded'], [200]]);
});

test('other headers get another answer', async () => {
  const { statuses, use } = await serveSheet({ 'cache-control': 'public, max-age=60' });
  const as = (user: string) => use({ headers: { 'assets.test': { authorization: user } } });
  await Promise.all([as('a'), as('b'), use()]);
  await as('a');
  expect(statuses).toEqual([200, 200, 200]);
});

test.each([[['other.test', '127.0.0.1']], [['assets.test']], [['*']]])(
  'a kept answer from a private address is not for a render that allows only %j',
  async (allowHosts) => {
    const { statuses, use } = await serveSheet(FRESH);
    expect(await Promise.all([use(), use({ allowHosts })])).toEqual(['loaded', 'RESOURCE_BLOCKED']);
    expect([await use({ allowHosts }), await use(), statuses]).toEqual(['RESOURCE_BLOCKED', 'loaded', [200]]);
  },
);

test('a kept answer counts towards the limits', async () => {
  const { use } = await serveSheet(FRESH);
  await use();
  await expect(use({ limits: { resourceBytes: 5 } })).rejects.toThrow('limits.resourceBytes');
});

test('the cache is bounded: what was used longest ago goes', async () => {
  const body = Buffer.alloc(15 * 2 ** 20);
  const { at, requests } = await startServer((_, response) => response.writeHead(200, FRESH).end(body));
  for (const name of ['a', 'b', 'c', 'd', 'e', 'e', 'a']) {
    await load(`<img src="${at(name)}">`, { allowHosts: ['127.0.0.1'] });
  }
  expect(requests.map(({ url }) => url![1]).join('')).toBe('abcdea');
});
