import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { builtFile } from '../../render/built.ts';
import { folderWith } from '../../render/service/testing.ts';
import { unpackPicture } from '../runner/picture.ts';
import { fromPng } from '../runner/png.ts';

const packageOf = (name) => path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
const HEAD = `
  import { load, render } from 'skewbox';
  import 'skewbox/vitest';
  import { expect, test } from 'vitest';
  const size = { width: 4, height: 4 };
  const page = (colour) => '<body style="background:' + colour + '">';`;

/** A user's project with one test file, and a way to run the real vitest in it. */
function project(tests) {
  const cwd = folderWith({ 'package.json': '{"type": "module"}', 'a.test.js': HEAD + tests });
  mkdirSync(path.join(cwd, 'node_modules'));
  symlinkSync(path.dirname(builtFile('.')), path.join(cwd, 'node_modules/skewbox'), 'junction');
  symlinkSync(packageOf('vitest'), path.join(cwd, 'node_modules/vitest'), 'junction');
  const snapshots = path.join(cwd, '__snapshots__/a.test.js');
  return {
    files: () =>
      readdirSync(snapshots)
        .map((name) => name.replace(/-[0-9a-f]{6}-/, '-'))
        .sort(),
    async firstPixel(ending) {
      const file = readdirSync(snapshots).find((name) => name.endsWith(ending));
      return [...unpackPicture(await fromPng(readFileSync(path.join(snapshots, file)))).subarray(0, 3)];
    },
    vitest(env, ...flags) {
      const args = [
        path.join(packageOf('vitest'), 'vitest.mjs'),
        'run',
        '--reporter=json',
        '--test-timeout=60000',
        ...flags,
      ];
      const { stdout } = spawnSync(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } });
      const { testResults, snapshot } = JSON.parse(stdout.toString());
      const results = testResults[0].assertionResults.map(({ title, failureMessages }) => [title, failureMessages[0]]);
      return { failures: Object.fromEntries(results), snapshot };
    },
  };
}

test('toRenderLike compares exactly, and writes the difference of a failure', { timeout: 120_000 }, async () => {
  const { vitest, files, firstPixel } = project(`
    test('same', () => expect(page('lime')).toRenderLike(page('#0f0'), size));
    test('page and PNG', async () => expect(await load(page('red'), size)).toRenderLike(await render(page('red'), size)));
    test('not', () => expect(page('red')).not.toRenderLike(page('lime'), size));
    test('fuzzy', () => expect(page('#00fe00')).toRenderLike(page('lime'), { ...size, fuzzy: '0-1;0-16' }));
    test('threshold', () => expect(page('#00fe00')).toRenderLike(page('lime'), { ...size, threshold: 0.1 }));
    test('off', () => expect(page('#00fe00')).toRenderLike(page('lime'), size));
    test('size', async () => expect(await render(page('red'), size)).toRenderLike(page('red')));
    test('option', () => expect(page('red')).toRenderLike(page('red'), { fuzzy: 'a lot' }));`);
  const { failures } = vitest({});
  expect(Object.keys(failures)).toHaveLength(8);
  expect(failures).toEqual({
    off: expect.stringMatching(/16 pixels differ, by up to 1 of 255[^]*\.diff\.png/),
    size: expect.stringContaining('4x4, not 800x600'),
    option: expect.stringContaining('two ranges'),
  });
  expect(files().filter((name) => name.startsWith('off'))).toEqual(
    ['actual', 'diff', 'expected'].map((kind) => `off-1.like.${kind}.png`),
  );
  expect(await firstPixel('.diff.png')).toEqual([255, 0, 0]);
});

test('toMatchRenderSnapshot follows the update flag, and writes nothing in CI', { timeout: 240_000 }, async () => {
  const { vitest, files, firstPixel } = project(`
    test('card', async () => {
      await expect(page('white')).toMatchRenderSnapshot(size);
      await expect(page(process.env.COLOUR)).toMatchRenderSnapshot(size);
    });`);
  expect(vitest({ COLOUR: 'lime', CI: 'true' }).failures.card).toContain('There is no snapshot');
  expect(vitest({ COLOUR: 'lime' })).toMatchObject({ failures: { card: undefined }, snapshot: { added: 2 } });

  expect(vitest({ COLOUR: 'blue' }).failures.card).toContain('16 pixels differ');
  expect(files()).toEqual(['card-1.png', 'card-2.actual.png', 'card-2.diff.png', 'card-2.expected.png', 'card-2.png']);
  expect(await firstPixel('-2.png')).toEqual([0, 255, 0]);

  expect(vitest({ COLOUR: 'blue' }, '--update')).toMatchObject({
    failures: { card: undefined },
    snapshot: { matched: 1, updated: 1 },
  });
  expect([files(), await firstPixel('-2.png')]).toEqual([
    ['card-1.png', 'card-2.png'],
    [0, 0, 255],
  ]);
});
