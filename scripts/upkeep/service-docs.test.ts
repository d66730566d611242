import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { imageDimensionsFromData } from 'image-dimensions';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { freePort, hasRedis, startRedis } from '../../render/service/queue/testing.ts';
import { folderWith } from '../../render/service/testing.ts';
import { CLI } from '../cli/testing.ts';

const REPOSITORY = path.resolve(import.meta.dirname, '../..');
const FONT = createRequire(import.meta.url).resolve('@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf');
const readPage = (name: string): string => readFileSync(path.join(REPOSITORY, 'docs', name), 'utf8');

/** A block with a name after its language is a file. */
const BLOCKS = [...readPage('thumbnails.md').matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(
  ([, language, file, code]) => ({ language, file: file!, code: code! }),
);

const CALL_ROUTE = `
  import { writeFileSync } from 'node:fs';
  import { GET } from './route.mjs';
  const response = await GET(new Request('http://app.invalid/?title=Hello, world'));
  writeFileSync('route.png', Buffer.from(await response.arrayBuffer()));`;

/** A folder with the files of the recipes. Skewbox is installed above it, out of the reach of their globs. */
function createProject(): string {
  const parent = folderWith({
    ...Object.fromEntries(BLOCKS.filter(({ file }) => file).map(({ file, code }) => [`project/${file}`, code])),
    'project/call-route.mjs': CALL_ROUTE,
    'project/brand.ttf': readFileSync(FONT),
  });
  const bin = path.join(parent, 'node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(REPOSITORY, path.join(bin, '../skewbox'));
  symlinkSync(CLI, path.join(bin, 'skewbox'));
  return path.join(parent, 'project');
}

test('the recipes run, without a warning', { timeout: 300_000 }, async () => {
  const cwd = createProject();
  const env = {
    ...process.env,
    PATH: `${cwd}/../node_modules/.bin:${process.env['PATH']}`,
    PORT: String(await freePort()),
    REDIS_URL: hasRedis ? (await startRedis()).url : undefined,
    no_proxy: '127.0.0.1',
  };
  const scripts = BLOCKS.flatMap(({ language, file, code }) =>
    language === 'js' ? `node ${file}` : language === 'sh' && (hasRedis || !code.includes('--redis')) ? code : [],
  );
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
  for (const [file, width] of Object.entries(widths))
    expect([file, imageDimensionsFromData(new Uint8Array(read(file)))?.width]).toEqual([file, width]);
  expect(read('route.png').equals(read('cards/hello.png'))).toBe(true);
  if (hasRedis) expect(read('queued/hello.png').equals(read('cards/hello.png'))).toBe(true);
});

test('the table of limits has each limit with its default', () => {
  const rows = readPage('security.md').matchAll(/^\| `(\w+)` +\| ([\d,]+)( MB)? +\|/gm);
  const listed = [...rows].map(([, name, amount, mb]) => [
    name,
    Number(amount!.replaceAll(',', '')) * (mb ? 2 ** 20 : 1),
  ]);
  expect(Object.fromEntries(listed)).toEqual(DEFAULT_LIMITS);
});
