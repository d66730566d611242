import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { render } from 'skewbox';
import { expect, test } from 'vitest';
import { folderWith } from '../../render/service/testing.ts';
import { skewbox } from './testing.ts';

const SIZE = { width: 120, height: 40 };

function batch(cwd: string, ...args: string[]): ReturnType<typeof skewbox> {
  return skewbox(['batch', '-o', 'out', '-j', '1', '--width', '120', '--height', '40', ...args], { cwd });
}

const outputs = (cwd: string): string[] =>
  readdirSync(path.join(cwd, 'out'), { recursive: true, encoding: 'utf8' })
    .filter((name) => path.extname(name) !== '' && name !== '.skewbox-batch.jsonl')
    .sort();

test('a glob keeps its folders, a failure is named, the rest go on, and a second run resumes', () => {
  const cwd = folderWith({ 'my site/a/index.html': '<p>A', 'my site/b/index.html': '<p>B', 'my site/bad.svg': '<svg' });
  const { status, stderr } = batch(cwd, 'my site/**/*.{html,svg}');
  expect(stderr).toMatch(/my site\/bad\.svg: failed: [^]*3\/3 pages\n2 written, 0 skipped, 1 failed/);
  expect([status, outputs(cwd)]).toEqual([1, ['a/index.png', 'b/index.png']]);
  expect(batch(cwd, 'my site', '--resume').stderr).toContain('0 written, 2 skipped, 1 failed');
});

test('a template keeps its links, and its values stay text, in the page and in the name', async () => {
  const cwd = folderWith({
    'cards/card.html': '<meta charset="windows-1252"><link rel="stylesheet" href="card.css">{{title}}',
    'cards/card.css': 'body { color: red }',
    'rows.csv': 'slug;title\na;<b>Ж</b>\n../b;Out',
  });
  const { stderr } = batch(cwd, '--template', 'cards/card.html', '--data', 'rows.csv', '--name', '{{slug}}');
  expect(stderr).toContain('rows.csv:3: failed: {{slug}} is "../b"');
  expect(outputs(cwd)).toEqual(['a.png']);
  const expected = await render('<body style="color: red">&lt;b>Ж&lt;/b>', SIZE);
  expect(readFileSync(path.join(cwd, 'out/a.png'))).toEqual(expected);
});

test('a stray byte in the rows or the template is warned of, and fails --strict', () => {
  const withStray = (text: string): Buffer => Buffer.concat([Buffer.from(text), Buffer.from([0x92])]);
  const cwd = folderWith({ 'a.html': withStray('Ééé\n{{title}}'), 'rows.csv': withStray('title\nCafé\nIt') });
  const args = ['--template', 'a.html', '--data', 'rows.csv'];
  const stderr = expect.stringMatching(/a\.html:2:10: warning: [^]*rows\.csv:3: warning: /);
  expect(batch(cwd, ...args, '--strict')).toMatchObject({ status: 1, stderr });
  expect(readdirSync(cwd)).not.toContain('out');
  expect(batch(cwd, ...args)).toMatchObject({ status: 0, stderr });
  expect(outputs(cwd)).toEqual(['a-1.png', 'a-2.png']);
});

test('each line of a manifest has its own page, output and options', async () => {
  const lines = [
    { version: 1 },
    { file: 'a.html', options: { scale: 2 } },
    { html: '{{v}}', values: { v: 'B' }, output: 'b.webp' },
    { html: '<p>', output: 'c.png', widht: 1 },
    { html: '<img src="absent.png">', output: 'd.png' },
    { html: '<p>', output: 'e.png', options: { scripts: true } },
  ];
  const cwd = folderWith({
    'in/a.html': '<p>A',
    'in/jobs.jsonl': lines.map((line) => JSON.stringify(line)).join('\n'),
  });
  const { stderr } = batch(cwd, 'in/jobs.jsonl', '--strict');
  expect(stderr).toContain('in/jobs.jsonl:4: failed: There is no option widht');
  expect(stderr).toContain('in/jobs.jsonl:5: failed: The option strict');
  expect(stderr).toContain('in/jobs.jsonl:6: failed: A manifest cannot set scripts');
  expect(outputs(cwd)).toEqual(['a.png', 'b.webp']);
  expect(readFileSync(path.join(cwd, 'out/a.png'))).toEqual(await render('<p>A', { ...SIZE, scale: 2 }));
  expect(readFileSync(path.join(cwd, 'out/b.webp'))).toEqual(await render('B', { ...SIZE, format: 'webp' }));
});

test.each([
  [['a.html', 'a.svg'], 2, 'a.html and a.svg would both write out/a.png'],
  [['new.jsonl'], 1, 'new.jsonl:1 has version 2'],
  [['*.htm'], 1, 'No page matches *.htm'],
  [['--template', 'a.html'], 2, 'go together'],
])('batch %j is refused before anything is written', (args, status, message) => {
  const cwd = folderWith({ 'a.html': '<p>', 'a.svg': '<svg/>', 'new.jsonl': '{"version":2,"file":"a.html"}' });
  expect(batch(cwd, ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).not.toContain('out');
});
