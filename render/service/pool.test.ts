import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { render, type Warning } from 'skewbox';
import { afterAll, expect, test } from 'vitest';
import { createPool } from './index.ts';
import { folderWith } from './testing.ts';

const pool = createPool({ processes: 1, width: 60, height: 30, limits: { nodes: 50 } });
afterAll(() => pool.close());

test('every kind of source gives the picture that render gives', async () => {
  const page = '<p style="rotate: 5deg">Hi';
  const file = path.join(folderWith({ 'a.html': page }), 'a.html');
  const expected = await render(page, { width: 60, height: 30, scale: 2 });
  for (const source of [page, Buffer.from(page), { file }, pathToFileURL(file)]) {
    expect(await pool.render(source, { scale: 2, width: undefined })).toEqual(expected);
  }
});

test('warnings and errors come back from the child', async () => {
  const warnings: Warning[] = [];
  await pool.render('<img src="a.png">', { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ code: 'RESOURCE_BLOCKED' }]);
  await expect(pool.render('<p>'.repeat(99), { limits: { timeMs: 9e4 } })).rejects.toMatchObject({ limit: 'nodes' });
});

test('wrong options are refused before a process starts', () => {
  expect(() => createPool({ processes: 0 })).toThrow('processes must be a whole number from 1');
  expect(() => createPool({ memoryBytes: 512 })).toThrow('memoryBytes');
});

test('closing finishes a job that still waits for its components or its resources, and takes no more', async () => {
  const own = createPool({ processes: 1, width: 1, height: 1, format: 'raw' });
  const css = 'html { background: blue }';
  const pictures = [
    own.render({ type: async () => ({ type: 'style', props: { children: css } }) }),
    own.render('<link rel="stylesheet" href="app:a.css">', { loadResource: () => Buffer.from(css) }),
  ];
  const closed = own.close();
  await expect(own.render('<p>')).rejects.toThrow('closed');
  for (const picture of await Promise.all(pictures)) expect([...picture]).toEqual([0, 0, 255, 255]);
  await closed;
  expect(own.status.pids).toEqual([]);
});
