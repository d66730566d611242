import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { imageDimensionsFromData } from 'image-dimensions';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { freePort, hasRedis, startRedis } from '../../render/service/queue/testing.ts';
import { blocksOf, createProject, readPage } from './manual.ts';

const FONT = createRequire(import.meta.url).resolve('@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf');
const BLOCKS = blocksOf('docs/thumbnails.md');

const CALL_ROUTE = `
  import { writeFileSync } from 'node:fs';
  import { GET } from './route.mjs';
  const response = await GET(new Request('http://app.invalid/?title=Hello, world'));
  writeFileSync('route.png', Buffer.from(await response.arrayBuffer()));`;

test('the recipes run, without a warning', { timeout: 300_000 }, async () => {
  const project = createProject({
    ...Object.fromEntries(BLOCKS.filter(({ file }) => file).map(({ file, code }) => [file, code])),
    'call-route.mjs': CALL_ROUTE,
    'brand.ttf': readFileSync(FONT),
  });
  const { cwd } = project;
  const env = {
    ...project.env,
    PORT: String(await freePort()),
    REDIS_URL: hasRedis ? (await startRedis()).url : undefined,
    no_proxy: '127.0.0.1',
  };
  const scripts = BLOCKS.flatMap(({ language, file, code }) => {
    if (language === 'js') return `node ${file}`;
    return language === 'sh' && (hasRedis || !code.includes('--redis')) ? code : [];
  });
  // A recipe that fails must not leave its server behind.
  const script = ['trap "jobs -p | xargs -r kill" EXIT', ...scripts, 'node call-route.mjs'].join('\n');
  const { stderr } = await promisify(execFile)('bash', ['-ec', script], { cwd, env });
  expect(stderr).not.toMatch(/warning|RESOURCE/);
  expect(stderr).toContain('0 written, 2 skipped');

  const read = (file: string): Buffer => readFileSync(path.join(cwd, file));
  const widths = {
    'card.png': 1200,
    'thumbnails/card.webp': 200,
    'pictures/large.jpg': 1600,
    'numbers/Two.png': 1200,
    'posted.png': 600,
    'posted.webp': 800,
  };
  for (const [file, width] of Object.entries(widths)) {
    expect([file, imageDimensionsFromData(new Uint8Array(read(file)))?.width]).toEqual([file, width]);
  }
  expect(read('route.png').equals(read('cards/hello.png'))).toBe(true);
  expect(read('signed.png').equals(read('cards/hello.png'))).toBe(true);
  if (hasRedis) expect(read('queued/hello.png').equals(read('cards/hello.png'))).toBe(true);
});

test('the table of limits has each limit with its default', () => {
  const rows = readPage('docs/security.md').matchAll(/^\| `(\w+)` +\| ([\d,]+)( MB)? +\|/gm);
  const listed = [...rows].map(([, name, amount, mb]) => [
    name,
    Number(amount!.replaceAll(',', '')) * (mb ? 2 ** 20 : 1),
  ]);
  expect(Object.fromEntries(listed)).toEqual(DEFAULT_LIMITS);
});
