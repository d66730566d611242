import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Playground } from './server.ts';

let folder, file, playground;

beforeAll(async () => {
  folder = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
  file = path.join(folder, 'site/pages/page.html');
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, '<p>Hello');
  writeFileSync(path.join(folder, 'site/pages/near.css'), 'p { rotate: 1deg }');
  writeFileSync(path.join(folder, 'outside.css'), 'p { scale: 2 }');
  const limits = { documentBytes: 1000 };
  playground = await Playground.start(file, 0, { root: path.join(folder, 'site'), width: 50, height: 50, limits });
});
afterAll(async () => {
  await playground.close();
  rmSync(folder, { recursive: true });
});

function call(route, { headers, body } = {}) {
  return new Promise((resolve, reject) => {
    request(playground.url, { path: route, method: body ? 'POST' : 'GET', headers, agent: false }, async (response) =>
      resolve({ status: response.statusCode, text: await readText(response) }),
    )
      .on('error', reject)
      .end(body);
  });
}

const explain = async (text) =>
  JSON.parse((await call('/explain', { body: JSON.stringify({ name: file, text }) })).text);

test('listens on loopback, and offers the file and six lessons', async () => {
  const sheets = JSON.parse(/id="data">(.*?)<\/script>/.exec((await call('/')).text)[1]);
  expect([new URL(playground.url).hostname, sheets.length, sheets[0].text]).toEqual(['127.0.0.1', 7, '<p>Hello']);
});

test.each([{ host: 'other.test' }, { origin: 'http://other.test' }, { origin: 'null' }])(
  'refuses %j',
  async (headers) => {
    const answers = [await call('/', { headers }), await call('/explain', { headers, body: '{}' })];
    expect(answers.map(({ status }) => status)).toEqual([403, 403]);
  },
);

test('serves no files', async () => {
  expect((await call('/pages/near.css')).status).toBe(404);
});

test('edited text refers to what lies beside its file, but to nothing outside the root', async () => {
  const { explanation } = await explain(
    '<link rel=stylesheet href=near.css><link rel=stylesheet href=../../outside.css><p>é',
  );
  const { transform, text } = explanation.boxes.at(-1);
  expect([transform.functions.map((fn) => fn.text), text, explanation.warnings.length]).toEqual([
    ['rotate(1deg)'],
    'é',
    1,
  ]);
});

test('says why a request cannot be explained, and goes on', async () => {
  expect(JSON.parse((await call('/explain', { body: 'nonsense' })).text).error).toContain('JSON');
  expect((await explain('x'.repeat(5000))).error).toContain('documentBytes');
  expect((await explain('<p>')).explanation.version).toBe(1);
});

test('names a port that is in use', async () => {
  await expect(Playground.start(undefined, Number(new URL(playground.url).port), {})).rejects.toThrow('it is in use');
});
