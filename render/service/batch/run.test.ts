import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runBatch, type BatchJob } from '../index.ts';
import { folderWith } from '../testing.ts';

const SMALL = { width: 8, height: 8, processes: 1 };

test('resuming skips a job only while its page, files, values, options and output are unchanged', async () => {
  const names = ['same', 'page', 'sheet', 'absent', 'values', 'options', 'output'];
  const pages = names.map((name) => [`${name}.html`, `<link rel="stylesheet" href="${name}.css"><p>{{v}}`]);
  const folder = folderWith({ ...Object.fromEntries(pages), 'same.css': 'p {}', 'sheet.css': 'p { color: red }' });
  const at = (name: string): string => path.join(folder, name);
  const run = async (changes: Record<string, Partial<BatchJob>> = {}): Promise<string[]> => {
    const drawn: string[] = [];
    const jobs = names.map((name) => ({ name, source: { file: at(`${name}.html`) }, output: at(`${name}.png`) }));
    await runBatch(
      jobs.map((job) => ({ ...job, ...changes[job.name] })),
      {
        ...SMALL,
        journal: at('journal'),
        resume: true,
        onResult: (r) => r.status === 'done' && drawn.push(r.job.name!),
      },
    );
    return drawn.sort();
  };
  expect(await run({ values: { values: { v: 1 } } })).toEqual(names.toSorted());
  appendFileSync(at('journal'), '{"output":"cut sh');
  expect(await run({ values: { values: { v: 1 } } })).toEqual([]);

  appendFileSync(at('page.html'), '!');
  writeFileSync(at('sheet.css'), 'p { color: tan }');
  writeFileSync(at('absent.css'), '');
  writeFileSync(at('output.png'), readFileSync(at('output.png')).subarray(0, 20));
  expect(await run({ values: { values: { v: 2 } }, options: { options: { scale: 2 } } })).toEqual(
    names.slice(1).sort(),
  );
});

test('a journal of another version, or a file that is none, is refused and left alone', async () => {
  const folder = folderWith({ newer: '{"journal":"skewbox batch","version":2}\n', notes: 'Dear diary' });
  await expect(runBatch([], { journal: path.join(folder, 'newer') })).rejects.toThrow('has version 2');
  await expect(runBatch([], { journal: path.join(folder, 'notes') })).rejects.toThrow('is not the journal');
  expect(readFileSync(path.join(folder, 'notes'), 'utf8')).toBe('Dear diary');
});

test('no output is written twice, or over an input', async () => {
  const twice = ['x.png', './x.png'].map((output, index) => ({ source: '', output, name: `job ${index}` }));
  await expect(runBatch(twice)).rejects.toThrow('job 0 and job 1 would both write');
  await expect(runBatch([{ source: { file: 'a.svg' }, output: 'a.svg' }])).rejects.toThrow('overwrite an input');
});

test('a signal stops the batch', async () => {
  const folder = folderWith();
  const jobs = Array.from({ length: 50 }, (_, i) => ({ source: '<p>', output: path.join(folder, `${i}.png`) }));
  const controller = new AbortController();
  let results = 0;
  const onResult = (): void => (results++, controller.abort());
  await expect(runBatch(jobs, { ...SMALL, signal: controller.signal, onResult })).rejects.toThrow('stopped');
  expect(results).toBe(1);
});

test('where scripts run, no value can choose one', async () => {
  const job = {
    source: '<script src="{{a}}"></script>',
    values: { a: 'a.js' },
    output: path.join(folderWith(), 'a.png'),
  };
  const { failures } = await runBatch([job], { ...SMALL, scripts: true });
  expect(failures[0]?.error?.message).toContain('{{a}} cannot stand in an attribute of <script>');
  expect(await runBatch([job], SMALL)).toMatchObject({ done: 1 });
});

test('a job may be an element, and is drawn again when its components give something else', async () => {
  const folder = folderWith();
  const output = path.join(folder, 'a.raw');
  const options = { ...SMALL, journal: path.join(folder, 'journal'), resume: true };
  let background = 'red';
  const source = { type: () => ({ type: 'html', props: { style: { background } } }) };
  expect(await runBatch([{ source, output }], options)).toMatchObject({ done: 1 });
  expect(await runBatch([{ source, output }], options)).toMatchObject({ skipped: 1 });
  background = 'blue';
  await runBatch([{ source, output }], options);
  expect([...readFileSync(output).subarray(0, 4)]).toEqual([0, 0, 255, 255]);
});
