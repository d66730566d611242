import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { load, type LoadOptions } from 'skewbox';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { link, outcome, SHEET } from './testing.ts';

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

describe('loadResource', () => {
  const bytes = new TextEncoder().encode(SHEET);

  test.each<[string, LoadOptions['loadResource'], string]>([
    ['bytes', () => bytes, 'loaded'],
    ['an ArrayBuffer', async () => bytes.buffer, 'loaded'],
    ['a Response', async () => new Response(SHEET), 'loaded'],
    ['undefined', () => undefined, 'RESOURCE_BLOCKED'],
    ['a failed Response', () => new Response(SHEET, { status: 404 }), 'RESOURCE_FAILED'],
    ['a rejection', () => Promise.reject(new Error('no')), 'RESOURCE_FAILED'],
    ['text', () => SHEET as never, 'RESOURCE_FAILED'],
  ])('giving %s', async (_name, loadResource, expected) => {
    expect(await outcome(link('asset:site.css'), { loadResource })).toBe(expected);
  });

  test('giving no answer in time', async () => {
    const options = { loadResource: () => new Promise<never>(() => {}), limits: { fetchMs: 1 } };
    expect(await outcome(link('asset:site.css'), options)).toBe('RESOURCE_FAILED');
  });

  test('it is asked once for each absolute URL, the document and data URLs included', async () => {
    const page = link('a.css#x') + link('/docs/a.css') + link('data:,');
    const loadResource = vi.fn((url: string) => Buffer.from(url.endsWith('/') ? page : SHEET));
    expect(await outcome(new URL('app://site/docs/'), { loadResource })).toBe('loaded');
    expect(loadResource.mock.calls.flat()).toEqual(['app://site/docs/', 'app://site/docs/a.css', 'data:,']);
  });

  test.each([() => bytes, () => new Response(SHEET)])(
    'what it gives counts towards the limits',
    async (loadResource) => {
      await expect(load(link('a.css'), { loadResource, limits: { resourceBytes: 5 } })).rejects.toThrow(
        'resourceBytes',
      );
    },
  );
});

test('baseUrl is what relative URLs and <base> resolve against, and allows no host', async () => {
  const baseUrl = new URL('https://site.test/blog/post');
  const loadResource = vi.fn(() => undefined);
  expect(await outcome(`<base href="css/">${link('a.css')}`, { baseUrl, loadResource })).toBe('RESOURCE_BLOCKED');
  expect(loadResource).toHaveBeenCalledWith('https://site.test/blog/css/a.css');
  await expect(load('a', { baseUrl: 'blog/' })).rejects.toThrow('an absolute URL');
});
