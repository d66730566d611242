import dns from 'node:dns/promises';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { load, type LoadOptions, type Source } from 'skewbox';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { HostPolicy } from './hosts.ts';

const SHEET = 'html { order: 7 }';
const link = (href: string | URL) => `<link rel="stylesheet" href="${href}">`;

/** `'loaded'`, or the code of the warning that says why the sheet was not. */
async function outcome(source: Source, options?: LoadOptions) {
  const page = await load(source, options);
  return page.getComputedStyle(page.querySelector('html')!).getPropertyValue('order') === '7'
    ? 'loaded'
    : page.warnings[0]?.code;
}

describe('files', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
  const root = path.join(folder, 'My site #1');
  mkdirSync(path.join(root, 'pages'), { recursive: true });
  writeFileSync(path.join(folder, 'secret.css'), SHEET);
  writeFileSync(path.join(root, 'a b.css'), SHEET);
  writeFileSync(path.join(root, 'pages', 'A.HTML'), link('../a%20b.css?v=2#x'));
  symlinkSync(path.join(folder, 'secret.css'), path.join(root, 'link.css'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([
    ['a b.css', 'loaded'],
    ['/a b.css', 'loaded'],
    [pathToFileURL(path.join(root, 'a b.css')).href, 'loaded'],
    ['../secret.css', 'RESOURCE_FAILED'],
    ['..%2Fsecret.css', 'RESOURCE_BLOCKED'],
    [pathToFileURL(path.join(folder, 'secret.css')).href, 'RESOURCE_BLOCKED'],
    ['link.css', 'RESOURCE_BLOCKED'],
    ['pages', 'RESOURCE_FAILED'],
    ['a%00.css', 'RESOURCE_FAILED'],
  ])('%s is %s', async (href, expected) => {
    expect(await outcome(link(href), { root })).toBe(expected);
  });

  test('markup without a root reads nothing', async () => {
    expect(await outcome(link(pathToFileURL(path.join(root, 'a b.css'))))).toBe('RESOURCE_BLOCKED');
  });

  test('a file resolves links from its own place under the root', async () => {
    expect(await outcome({ file: path.join(root, 'pages', 'A.HTML') }, { root })).toBe('loaded');
  });

  test('the document itself must be under the root', async () => {
    await expect(load({ file: path.join(folder, 'secret.css') }, { root })).rejects.toMatchObject({
      code: 'ACCESS_DENIED',
    });
  });

  test.each(['resourceBytes', 'totalResourceBytes', 'resourceCount'])(
    'the limit %s is named when it is passed',
    async (name) => {
      await expect(load(link('a b.css'), { root, limits: { [name]: 0 } })).rejects.toThrow(`limits.${name}`);
    },
  );
});

describe('fetching', () => {
  const requests: (string | undefined)[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const [, route, argument = ''] = request.url!.split('/');
    if (route === 'redirect') response.writeHead(302, { location: decodeURIComponent(argument) }).end();
    else if (route === 'loop') response.writeHead(302, { location: '/loop' }).end();
    else if (route === 'page') response.writeHead(200, { 'content-type': 'text/html' }).end(link('/sheet'));
    else if (route === 'sheet') response.writeHead(200, { 'content-type': 'text/css' }).end(SHEET);
    else if (route === 'packed') {
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(SHEET.padEnd(100_000)));
    } else if (route === 'stall') response.write(' ');
    else response.writeHead(404).end();
  });
  const at = (route: string, host = '127.0.0.1') => `http://${host}:${(server.address() as AddressInfo).port}/${route}`;
  const allowHosts = ['127.0.0.1'];
  const resolveToLoopback = () =>
    vi.spyOn(dns, 'lookup').mockResolvedValue([{ address: '127.0.0.1', family: 4 }] as never);

  beforeAll(() => new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterEach(() => {
    requests.length = 0;
    vi.restoreAllMocks();
  });
  afterAll(() => server.close().closeAllConnections());

  test('nothing is fetched by default', async () => {
    expect([await outcome(link(at('sheet'))), requests]).toEqual(['RESOURCE_BLOCKED', []]);
  });

  test('a listed host is fetched from, and a URL source lists its own', async () => {
    expect([await outcome(link(at('packed')), { allowHosts }), await outcome(new URL(at('page')))]).toEqual([
      'loaded',
      'loaded',
    ]);
  });

  test('a listed name may not lead to a private address that is not listed itself', async () => {
    const lookup = resolveToLoopback();
    const html = link(at('sheet', 'assets.test'));
    expect([await outcome(html, { allowHosts: ['assets.test'] }), requests]).toEqual(['RESOURCE_BLOCKED', []]);
    expect(await outcome(html, { allowHosts: ['assets.test', '127.0.0.1'] })).toBe('loaded');
    expect(lookup).toHaveBeenCalledTimes(2);
  });

  test('each redirect is checked', async () => {
    resolveToLoopback();
    const via = (target: string) => outcome(link(at(`redirect/${encodeURIComponent(target)}`)), { allowHosts });
    expect(await via(at('sheet', 'other.test'))).toBe('RESOURCE_BLOCKED');
    expect(await via('file://root/a.css')).toBe('RESOURCE_BLOCKED');
    expect(requests).not.toContain('/sheet');
    expect(await via('/sheet')).toBe('loaded');
  });

  test.each(['loop', 'missing', 'stall'])('%s gives a warning', async (route) => {
    expect(await outcome(link(at(route)), { allowHosts, limits: { fetchMs: 500 } })).toBe('RESOURCE_FAILED');
  });

  test('the size limit counts unpacked bytes', async () => {
    await expect(load(link(at('packed')), { allowHosts, limits: { resourceBytes: 50_000 } })).rejects.toThrow(
      'limits.resourceBytes',
    );
  });

  test('a signal ends a fetch', async () => {
    await expect(load(new URL(at('stall')), { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      code: 'ABORTED',
    });
  });
});

describe('the host policy, which opens no connection', () => {
  const url = new URL('https://cdn.assets.test/');

  test.each([
    ['cdn.assets.test', true],
    ['CDN.assets.test:443', true],
    ['*.assets.test', true],
    ['assets.test', false],
    ['*.sets.test', false],
    ['cdn.assets.test:80', false],
  ])('%s allows cdn.assets.test: %s', (entry, expected) => {
    expect(new HostPolicy([entry]).allowsHost(url)).toBe(expected);
  });

  test.each(['127.0.0.2', '::1', '::ffff:127.0.0.1', '10.0.0.1', 'fe80::1', '0.0.0.0'])('%s is private', (address) => {
    expect(new HostPolicy(['cdn.assets.test']).allowsAddress(address, url)).toBe(false);
    expect(new HostPolicy([address]).allowsAddress(address, url)).toBe(true);
  });
});
