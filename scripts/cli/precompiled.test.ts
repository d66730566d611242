import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../render/service/testing.ts';
import { cacheBytecode, readBytecode } from './bytecode.ts';
import { CLI } from './testing.ts';

const DIST = path.dirname(CLI);

/** Gives standard error. Under another V8 flag the shipped bytecode is refused, as it is by another Node. */
function run(cli: string, cache: string, args: string[], flags: string[] = []): string {
  const env = { ...process.env, NODE_OPTIONS: '', SKEWBOX_CACHE_DIR: cache };
  const command = [...flags, cli, 'render', '-', '--width', '9', '--height', '9', ...args];
  return spawnSync(process.execPath, command, { env, input: '<p>' }).stderr.toString();
}

test('bytecode is cached only where the shipped one will not do, once, and again if it is damaged', () => {
  const cache = path.join(folderWith(), 'new');
  expect([run(CLI, cache, []), existsSync(cache)]).toEqual(['', false]);

  const runOtherwise = (): string => run(CLI, cache, [], ['--no-opt']);
  expect(runOtherwise()).toBe('');
  const [file = ''] = readdirSync(cache).map((name) => path.join(cache, name));
  const saved = statSync(file).ino;
  expect([runOtherwise(), statSync(file).ino]).toEqual(['', saved]);

  writeFileSync(file, readFileSync(file).fill(0, 5000, 9000));
  expect(readBytecode(file, 'cache')).toBeUndefined();
  expect([runOtherwise(), readdirSync(cache).length]).toEqual(['', 1]);
  expect(readBytecode(file, 'cache')).toBeDefined();
});

test('a change to the source that keeps its length is not hidden by the bytecode', () => {
  const folder = folderWith({ 'package.json': '{"type":"module"}' });
  cpSync(DIST, folder, { recursive: true, filter: (file) => !/\.json$|types$/.test(file) });
  const source = path.join(folder, 'render-only.cjs');
  writeFileSync(source, readFileSync(source, 'utf8').replace('"skewbox:"', '"changed:"'));
  expect(run(path.join(folder, 'cli.js'), '', ['--wrong'])).toMatch(/^changed: unknown option/);
});

test.skipIf(process.platform === 'win32')('a cache that others can write to is neither read nor written', () => {
  const folder = folderWith();
  const file = path.join(folder, 'a');
  cacheBytecode(file, () => Buffer.from('code'));
  expect(readBytecode(file, 'cache')).toEqual(Buffer.from('code'));
  for (const shared of [file, folder]) {
    chmodSync(file, 0o644);
    chmodSync(shared, 0o777);
    expect(readBytecode(file, 'cache')).toBeUndefined();
  }
  cacheBytecode(path.join(folder, 'b'), () => Buffer.from('code'));
  expect(readdirSync(folder)).toEqual(['a']);
});

test('the cache keeps its newest eight files and all that is not its own, and a failure to write is no error', () => {
  const folder = folderWith({ notes: '' });
  const names = Array.from({ length: 10 }, (_, index) => `render-only.${String(index).repeat(32)}.cache`);
  for (const [index, name] of names.entries()) {
    cacheBytecode(path.join(folder, name), () => Buffer.from('code'));
    utimesSync(path.join(folder, name), index, index);
  }
  cacheBytecode(path.join(folder, 'notes', 'below-a-file'), () => Buffer.from('code'));
  expect(readdirSync(folder).sort()).toEqual(['notes', ...names.slice(2)]);
});
