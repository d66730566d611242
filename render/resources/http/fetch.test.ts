import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { load } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { link, outcome, SHEET } from '../testing.ts';
import { startServer } from './testing.ts';

const allowHosts = ['127.0.0.1'];
const redirectTo = (target: string) => `redirect/${encodeURIComponent(target)}`;

const startSite = () =>
  startServer((request, response) => {
    const [, route, argument = ''] = request.url!.split(/[/?]/);
    if (route === 'redirect') response.writeHead(302, { location: decodeURIComponent(argument) }).end('Moved');
    else if (route === 'loop') response.writeHead(302, { location: '/loop' }).end();
    else if (route === 'page') response.writeHead(200, { 'content-type': 'text/html' }).end(link('/sheet'));
    else if (route === 'sheet') response.writeHead(200, { 'content-type': 'text/css' }).end(SHEET);
    else if (route === 'stall') response.write(' ');
    else response.writeHead(404).end();
  });

describe('what may be fetched', () => {
  test('nothing, by default', async () => {
    const { at, connections } = await startSite();
    expect([await outcome(link(at('sheet'))), connections]).toEqual(['RESOURCE_BLOCKED', []]);
  });

  test('a listed host, and the host of a URL source', async () => {
    const { at } = await startSite();
    expect(await outcome(link('sheet'), { allowHosts, baseUrl: at('') })).toBe('loaded');
    expect(await outcome(new URL(at('page')))).toBe('loaded');
    expect(await outcome(new URL(at('page')), { allowHosts: ['*'] })).toBe('loaded');
  });

  test.each(['127.0.0.1', 'localhost', 'assets.test'])('* does not lead to loopback, as %s', async (host) => {
    const { at, connections } = await startSite();
    const result = await outcome(link(at('sheet', host)), { allowHosts: ['*'] });
    expect([result, connections]).toEqual(['RESOURCE_BLOCKED', []]);
    expect(await outcome(link(at('sheet', host)), { allowHosts: ['*', 'localhost', '127.0.0.1'] })).toBe('loaded');
  });

  test('a private address only if it is listed, though a connection to it is open', async () => {
    const { at, requests } = await startSite();
    const html = link(at('sheet', 'assets.test'));
    expect(await outcome(html, { allowHosts: ['assets.test', '127.0.0.1'] })).toBe('loaded');
    expect([await outcome(html, { allowHosts: ['assets.test'] }), requests.length]).toEqual(['RESOURCE_BLOCKED', 1]);
  });

  test('each redirect is checked', async () => {
    const { at, requests } = await startSite();
    const via = (target: string) => outcome(link(at(redirectTo(target))), { allowHosts });
    expect(await via(at('sheet', 'other.test'))).toBe('RESOURCE_BLOCKED');
    expect(await via('file://root/a.css')).toBe('RESOURCE_BLOCKED');
    expect(requests).toHaveLength(2);
    expect(await via('/sheet')).toBe('loaded');
  });
});

describe('a fetch', () => {
  test.each(['loop', 'missing', 'stall', redirectTo('http://')])('of %s gives a warning', async (route) => {
    const { at } = await startSite();
    expect(await outcome(link(at(route)), { allowHosts, limits: { fetchMs: 500 } })).toBe('RESOURCE_FAILED');
  });

  test('ends at a signal', async () => {
    const { at } = await startSite();
    const loading = load(new URL(at('stall')), { signal: AbortSignal.timeout(50) });
    await expect(loading).rejects.toMatchObject({ code: 'ABORTED' });
  });

  test('leaves its connection to the next render', async () => {
    const { at, connections } = await startSite();
    for (const route of ['sheet', 'missing', redirectTo('/sheet'), 'sheet']) {
      await load(link(at(route)), { allowHosts });
    }
    expect(connections).toHaveLength(1);
  });

  test('is made again where the server closes a kept connection', async () => {
    const { at, requests } = await startServer((request, response) =>
      requests.length === 2 ? request.socket.destroy() : response.end(SHEET),
    );
    for (const route of ['a', 'b']) expect(await outcome(link(at(route)), { allowHosts })).toBe('loaded');
  });

  test.each([
    ['GZIP', gzipSync(SHEET)],
    ['x-gzip', gzipSync(SHEET)],
    ['deflate', deflateSync(SHEET)],
    ['Deflate', deflateRawSync(SHEET)],
    ['gzip, identity, br', brotliCompressSync(gzipSync(SHEET))],
    [['deflate', 'gzip'], gzipSync(deflateSync(SHEET))],
    ['utf-8', SHEET],
  ])('undoes Content-Encoding: %s', async (coding, body) => {
    const { at } = await startServer((_, response) => response.setHeader('content-encoding', coding).end(body));
    expect(await outcome(link(at('')), { allowHosts })).toBe('loaded');
  });

  test('counts unpacked bytes', async () => {
    const body = gzipSync(SHEET.padEnd(100_000));
    const { at } = await startServer((_, response) => response.setHeader('content-encoding', 'gzip').end(body));
    const loading = load(link(at('')), { allowHosts, limits: { resourceBytes: 50_000 } });
    await expect(loading).rejects.toThrow('limits.resourceBytes');
  });

  test.each([
    ['utf8', '/caf%C3%A9'],
    ['latin1', '/caf%E9'],
  ] as const)('follows a Location in %s byte for byte', async (encoding, expected) => {
    const { at, requests } = await startServer(({ socket }, response) => {
      if (requests.length > 1) response.end(SHEET);
      else socket.end('HTTP/1.1 302 Found\r\nLocation: /café\r\nConnection: close\r\n\r\n', encoding);
    });
    expect([await outcome(link(at('')), { allowHosts }), requests[1]!.url]).toEqual(['loaded', expected]);
  });
});

describe('headers', () => {
  const tokensSeenBy = ({ requests }: Awaited<ReturnType<typeof startSite>>) =>
    requests.map(({ headers }) => headers['x-token']);

  test('go to their own host, through its own redirects, and replace the defaults', async () => {
    const site = await startSite();
    const headers = { '127.0.0.1': { 'X-Token': 'a', 'User-Agent': 'Cards' }, 'other.test': { 'x-token': 'b' } };
    await load(link(site.at(redirectTo('/sheet'))), { allowHosts, headers });
    expect([tokensSeenBy(site), site.requests[1]!.headers['user-agent']]).toEqual([['a', 'a'], 'Cards']);
  });

  test.each([
    ['another name', 'a.site.test', 'b.site.test'],
    ['another name under one pattern', '*.site.test', 'b.site.test'],
    ['another port', 'a.site.test', 'a.site.test'],
  ])('follow no redirect to %s', async (_name, key, target) => {
    const [first, second] = [await startSite(), await startSite()];
    const html = link(first.at(redirectTo(second.at('sheet', target)), 'a.site.test'));
    await load(html, { allowHosts: ['*', ...allowHosts], headers: { [key]: { 'x-token': 'a' } } });
    expect([tokensSeenBy(first), tokensSeenBy(second)]).toEqual([['a'], [undefined]]);
  });

  test.each([
    'Bearer secret',
    { authorization: 'secret' },
    { '*': { authorization: 'secret' } },
    { 'site.test': { authorization: 'secret\r\nx: y' } },
  ])('that are wrong are refused, and not quoted: %j', async (headers) => {
    const error = await load('a', { headers: headers as never }).catch((error) => error);
    expect([error.code, error.message.includes('secret')]).toEqual(['INVALID_OPTION', false]);
  });

  test('and the password of a URL are sent, and are in no warning', async () => {
    const { at, requests } = await startSite();
    const baseUrl = at('', 'me:secret@127.0.0.1');
    const page = await load(link('missing'), { allowHosts, baseUrl, headers: { '127.0.0.1': { a: 'secret' } } });
    expect(requests[0]!.headers).toMatchObject({ a: 'secret', authorization: `Basic ${btoa('me:secret')}` });
    expect(page.warnings[0]!.message).toContain('404');
    expect(JSON.stringify(page.warnings)).not.toContain('secret');
  });
});
