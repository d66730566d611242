import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { skewbox } from './testing.ts';

let cwd;
const run = (...args) => skewbox(['explain', ...args], { cwd });

beforeEach(() => {
  cwd = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
  writeFileSync(
    path.join(cwd, 'page.html'),
    `<!doctype html><style>
    main { transform: translate(10px) scale(2); width: 100px; height: 40px }
    </style><main><h1 style="position: fixed"></h1></main><aside class="\x1b[2J" style="opacity: 0.5"></aside>`,
  );
});
afterEach(() => rmSync(cwd, { recursive: true }));

test('prints the stacking contexts and each transform, without control characters', () => {
  const text = run('page.html').stdout.toString();
  expect(text).toMatch(/^ {2}html .*\n {4}main .*\n {6}h1 .*\n {4}aside.\ufffd\[2J /m);
  expect(text).toMatch(
    /reference box +100 × 40 at 0, 0\n +origin +50, 20\n.*\n.*\n +product +matrix\(2, 0, 0, 2, 10, 0\)/,
  );
  expect(text).toMatch(/CTM +matrix\(2, 0, 0, 2, -32, -12\)/);
});

test('--selector narrows it to one element', () => {
  const text = run('page.html', '--selector', 'h1').stdout.toString();
  expect(text).toMatch(/padding box of main, not the viewport.*main at page.html:2. \[CSS Transforms 1 §3\]/);
  expect(text).not.toContain('aside');
});

test('--json and a .json output give the same data', () => {
  run('page.html', '-o', 'a.json');
  const printed = JSON.parse(run('page.html', '--json').stdout.toString());
  expect([printed.version, printed]).toEqual([1, JSON.parse(readFileSync(path.join(cwd, 'a.json'), 'utf8'))]);
});

test.each([
  [[], 2, '--serve'],
  [['missing.html'], 1, 'missing.html'],
  [['page.html', '--selector', 'nav'], 1, 'nav'],
  [['page.html', '-o', 'a.png'], 2, 'a.png'],
  [['page.html', '-o', 'page.html'], 2, 'overwrite'],
  [['page.html', '--serve', '--json'], 2, '--json'],
  [['missing.html', '--serve'], 1, 'missing.html'],
])('%j ends with %i and one line that names %s', (args, status, cause) => {
  const result = run(...args);
  expect([result.status, result.stderr.trim().split('\n'), readdirSync(cwd)]).toEqual([
    status,
    [expect.stringContaining(cause)],
    ['page.html'],
  ]);
});
