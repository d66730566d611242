import { once } from 'node:events';
import { createServer, request, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { render, type Warning } from 'skewbox';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serve, type LogEntry, type Server } from '../index.ts';
import { folderWith, startCommand, until } from '../testing.ts';
import { checkMayListen, refusalOf } from './access.ts';

const SIZE = { width: 60, height: 30 };
const AUTHORIZED = { authorization: 'Bearer sesame' };

function post(url: string, body: string | Uint8Array | object, init: RequestInit = {}): Promise<Response> {
  const isJson = typeof body === 'object' && !(body instanceof Uint8Array);
  const headers = { ...AUTHORIZED, 'content-type': isJson ? 'application/json' : 'text/html', ...init.headers };
  return fetch(url, { method: 'POST', ...init, body: isJson ? JSON.stringify(body) : body, headers });
}

const bytesOf = async (response: Response): Promise<Buffer> => Buffer.from(await response.arrayBuffer());

describe('a running server', () => {
  const log: LogEntry[] = [];
  const site = createServer((incoming, outgoing) => {
    if (incoming.url !== '/slow') outgoing.setHeader('content-type', 'text/html').end('<p>Far');
  });
  let server: Server;
  let url: string;
  let siteHost: string;
  beforeAll(async () => {
    await once(site.listen(0, '127.0.0.1'), 'listening');
    siteHost = `127.0.0.1:${(site.address() as AddressInfo).port}`;
    const bounds = {
      processes: 1,
      maxQueue: 1,
      maxBodyBytes: 50_000,
      allowHosts: [siteHost],
      limits: { fetchMs: 30_000 },
    };
    server = await serve({ ...SIZE, ...bounds, port: 0, token: 'sesame', onLog: (entry) => log.push(entry) });
    url = `${server.url}/render`;
  }, 60_000);
  afterAll(async () => {
    site.close().closeAllConnections();
    await server.close();
  });

  /** Resolves once a child is waiting for an image that never comes. */
  async function postStuckPage(init?: RequestInit): Promise<{ response: Promise<Response> }> {
    const asked = once(site, 'request');
    const response = post(url, `<img src="http://${siteHost}/slow">`, init);
    await asked;
    return { response };
  }

  test('draws HTML, JSON and an allowed URL as render does', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const expected = await render('<p>Far', { ...SIZE, format: 'webp', scale: 2 });
    const options = { format: 'webp', scale: 2 };
    for (const send of [
      () => post(`${url}?format=webp&scale=2`, '<p>Far'),
      () => post(url, { html: '<p>Far', options }),
      () => post(url, { url: `http://${siteHost}/`, ...options }),
    ]) {
      const response = await send();
      expect(response.headers.get('content-type')).toBe('image/webp');
      expect(await bytesOf(response)).toEqual(expected);
    }
  });

  test("follows the body's charset and type", async () => {
    const headers = { 'content-type': 'text/html; charset=windows-1251' };
    const response = await post(url, Buffer.from('<p>\xc4\xe0', 'latin1'), { headers });
    expect(await bytesOf(response)).toEqual(await render('<p>Да', SIZE));
    expect((await post(url, '<svg><g></svg>', { headers: { 'content-type': 'image/svg+xml' } })).status).toBe(422);
  });

  test.each([
    [400, 'name a file', { file: 'page.html' }],
    [400, 'http: or https:', { url: 'file:///page.html' }],
    [400, "not in the server's allowHosts", { url: 'http://site.invalid/' }],
    [400, 'cannot set root', { html: 'a', options: { root: '.' } }],
    [400, 'cannot set fonts', { html: 'a', fonts: ['a.ttf'] }],
    [400, 'cannot set scripts', { html: 'a', options: { scripts: true } }],
    [400, 'cannot set headers', { html: 'a', headers: { 'site.invalid': { a: 'b' } } }],
    [400, "not in the server's allowHosts", { html: 'a', baseUrl: 'http://site.invalid/' }],
    [400, 'cannot add site.invalid', { html: 'a', allowHosts: ['site.invalid'] }],
    [400, 'limits.nodes cannot be over', { html: 'a', limits: { nodes: 1e9 } }],
    [400, 'no option widht', { html: 'a', widht: 1 }],
    [400, 'html must be a string', { html: null }],
    [400, 'must be an object with the page', []],
    [400, 'is empty', ''],
    [413, 'maxBodyBytes', 'a'.repeat(50_001)],
    [422, 'limits.elementDepth', '<div>'.repeat(600)],
    [422, 'limits.nodes', { html: '<p><p><p>', limits: { nodes: 2 } }],
    [422, 'RESOURCE_BLOCKED', { html: '<img src="a.png">', strict: true }],
  ])('answers %i: %s', async (status, words, body) => {
    const response = await post(url, body);
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(words)]);
  });

  test('does not draw JSON that came without its type as a page', async () => {
    const response = await post(url, { width: 9, html: '<p>' }, { headers: { 'content-type': 'text/plain' } });
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('application/json')]);
    expect((await post(url, '{"name": "<b>Ada</b>"}', { headers: { 'content-type': 'text/plain' } })).status).toBe(200);
  });

  test('gives the text of the warnings: the first in a header, and all in JSON', async () => {
    const page = Array.from({ length: 40 }, (_, i) => `<p style="cölor${i}: red">`).join('');
    const expected: Warning[] = [];
    const picture = await render(page, { ...SIZE, onWarning: (warning) => expected.push(warning) });
    const headers = { 'content-type': 'text/html; charset=utf-8' };
    const response = await post(url, page, { headers });
    const list = response.headers.get('x-skewbox-warning-list')!;
    expect([response.headers.get('x-skewbox-warnings'), list.length <= 2048]).toEqual(['40', true]);
    expect((JSON.parse(list) as Warning[]).slice(0, 5)).toEqual(expected.slice(0, 5));
    expect(await (await post(`${url}?json`, page, { headers })).json()).toEqual({
      contentType: 'image/png',
      picture: picture.toString('base64'),
      warnings: expected,
    });
  });

  test('refuses a body that grows too large with no length declared', async () => {
    const upload = request(url, { method: 'POST', headers: AUTHORIZED }).on('error', () => {});
    upload.write('a'.repeat(60_000));
    const [response] = (await once(upload, 'response')) as [IncomingMessage];
    expect(response.statusCode).toBe(413);
    upload.destroy();
  });

  test('answers 504 when the time is up', async () => {
    const response = await post(url, { html: `<img src="http://${siteHost}/slow">`, limits: { timeMs: 50 } });
    expect(response.status).toBe(504);
  });

  test('wants the token everywhere but at /healthz', async () => {
    for (const authorization of ['', 'Bearer sesam', 'Basic sesame']) {
      expect((await post(url, '<p>', { headers: { authorization } })).status).toBe(401);
    }
    expect((await fetch(`${server.url}/metrics`)).headers.get('www-authenticate')).toBe('Bearer');
    expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
  });

  test('answers 429 when full, and a killed child fails its own request alone', async () => {
    const stuck = await postStuckPage();
    const waiting = post(url, '<p>');
    await until(() => server.status.queued === 1);
    const refused = await post(url, '<p>');
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '1']);
    process.kill(server.status.pids[0]!, 'SIGKILL');
    expect([(await stuck.response).status, (await waiting).status]).toEqual([503, 200]);
  });

  test('stops the work of a client that has gone', async () => {
    const controller = new AbortController();
    const stuck = await postStuckPage({ signal: controller.signal });
    controller.abort();
    await expect(stuck.response).rejects.toThrow();
    await until(() => server.status.running === 0);
    expect(log.at(-1)).toMatchObject({ code: 'ABORTED' });
  });

  test('counts and logs each request', async () => {
    await post(url, '<p>Private', { headers: { 'x-request-id': 'abc' } });
    expect(log.at(-1)).toMatchObject({ event: 'request', id: 'abc', status: 200, format: 'png' });
    expect(JSON.stringify(log)).not.toMatch(/Private|sesame/);
    const count = log.filter(({ status }) => status === 200).length;
    const metrics = await (await fetch(`${server.url}/metrics`, { headers: AUTHORIZED })).text();
    expect(metrics).toContain(`skewbox_requests_total{status="200"} ${count}\n`);
  });

  test('says so when its port is in use', async () => {
    await expect(serve({ port: Number(new URL(url).port), processes: 1 })).rejects.toThrow('the port is in use');
  });
});

test('any address but loopback needs a token', () => {
  for (const host of ['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.invalid']) {
    expect(() => checkMayListen(host, undefined)).toThrow('needs a bearer token');
    expect(() => checkMayListen(host, 'sesame')).not.toThrow();
  }
  for (const host of ['127.0.0.2', '::1', 'localhost']) expect(() => checkMayListen(host, undefined)).not.toThrow();
});

test('without a token, a request must be addressed to loopback', () => {
  expect(refusalOf(undefined, new URL('http://[::1]:3000/render'), undefined)).toBeUndefined();
  expect(refusalOf(undefined, new URL('http://site.invalid/render'), undefined)).toContain('token');
});

test('the command serves its root, and on SIGTERM answers what it has taken', async () => {
  const root = folderWith({ 'a.css': 'html { background: red }' });
  const command = startCommand(['serve', '--port', '0', '-j', '1', '--root', root, '--width', '1', '--height', '1']);
  await until(() => command.output().includes('\n'));
  const { url } = JSON.parse(command.output()) as { url: string };
  const upload = request(`${url}/render?format=raw`, { method: 'POST', headers: { expect: '100-continue' } });
  onTestFinished(() => void upload.destroy());
  await once(upload, 'continue');
  command.process.kill('SIGTERM');
  await until(() => command.output().includes('"draining","requests":1'));
  await expect(fetch(`${url}/healthz`)).rejects.toThrow();

  const [response] = (await once(upload.end('<link rel="stylesheet" href="/a.css">'), 'response')) as [IncomingMessage];
  expect([...Buffer.concat(await response.toArray())]).toEqual([255, 0, 0, 255]);
  expect(await command.status).toBe(0);
});
