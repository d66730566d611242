import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../../service/testing.ts';
import { logOf, runPage } from './testing.ts';

const XHR = `const xhr = (url, method = 'GET', from = window) => new Promise((done) => {
  const request = new from.XMLHttpRequest();
  request.open(method, url); request.onloadend = () => done(request.status ? request.responseText : 'failed'); request.send();
});
const get = (url, init) => fetch(url, init).then((response) => response.text(), () => 'failed');`;
const module = (code: string): string => `<body><script type=module>${XHR}${code}</script>`;

async function listen() {
  const server = createServer((request, response) => response.end(`answer to ${request.url}`)).listen(0, '127.0.0.1');
  const seen = { connections: 0 };
  server.on('connection', () => seen.connections++);
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return { host: `127.0.0.1:${server.address().port}`, seen };
}

test('fetch and XMLHttpRequest read under the root, and give objects of the page', async () => {
  const code = `const response = await fetch(new Request('data/a.json', { headers: { a: 'b' } }));
    log(response.ok, response.headers.get('content-type'), (await response.clone().json()) instanceof Array);
    log((await response.arrayBuffer()) instanceof ArrayBuffer, await xhr('/data/a.json'));
    log(await fetch('data/a.json', { signal: AbortSignal.abort() }).catch(({ name }) => name))`;
  const expected = [true, 'application/json', true, true, '[1]', 'AbortError'];
  expect(await logOf(module(code), { 'data/a.json': '[1]' })).toEqual(expected);
});

test('they read nothing outside the root', async () => {
  const url = pathToFileURL(`${folderWith({ 'other.txt': 'other' })}/other.txt`);
  const { log, page } = await runPage(module(`log(await get('${url}'), await xhr('${url}'))`));
  expect(log).toEqual(['failed', 'failed']);
  expect(page.warnings).toMatchObject([{ code: 'RESOURCE_BLOCKED' }]);
});

test('they reach an allowed host, and end in the order that they began', async () => {
  const { host } = await listen();
  const loadResource = (url) =>
    url.endsWith('slow') ? new Promise((done) => setTimeout(done, 50, Buffer.from('slow'))) : undefined;
  const code = `for (const text of [get('slow'), xhr('http://${host}/a'), get('http://${host}/b')]) text.then(log); setTimeout(log, 1, 'timer')`;
  const log = await logOf(module(code), {}, { allowHosts: [host], loadResource });
  expect(log).toEqual(['slow', 'answer to /a', 'answer to /b', 'timer']);
});

test('no way that jsdom has opens a connection to a host that is not allowed', async () => {
  const { host, seen } = await listen();
  const code = `const url = 'http://${host}/';
    document.body.innerHTML = '<iframe></iframe><iframe src=' + url + '></iframe><img src=' + url + '><link rel=stylesheet href=' + url + '>';
    log(await get(url), await import(url).catch(() => 'failed'));
    for (const from of [window, frames[0]]) {
      log(await xhr(url, 'GET', from));
      const request = new from.XMLHttpRequest();
      request.open('GET', url, false);
      try { request.send() } catch ({ name }) { log(name) }
      log(await new Promise((done) => (new from.WebSocket('ws://${host}/').onclose = ({ code }) => done(code))));
    }`;
  const { log, page } = await runPage(module(code));
  expect(log).toEqual(['failed', 'failed', 'failed', 'NetworkError', 1006, 'failed', 'NetworkError', 1006]);
  expect(page.warnings.map(({ message }) => message).join()).toMatch(/allowHosts.*synchronous.*WebSocket/);
  expect(seen.connections).toBe(0);
});

test('they only read, even from an allowed host', async () => {
  const { host, seen } = await listen();
  const code = `log(await get('http://${host}/', { method: 'POST', body: 'a' }), await xhr('http://${host}/', 'DELETE'))`;
  const { log, page } = await runPage(module(code), {}, { allowHosts: [host] });
  expect([log, seen.connections]).toEqual([['failed', 'failed'], 0]);
  expect(page.warnings[0].message).toMatch(/POST request.*not sent/);
});
