import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { render } from 'skewbox';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { skewbox } from './testing.ts';

let cwd;
const run = (...args) => skewbox(['render', ...args], { cwd });

beforeEach(() => {
  cwd = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
  writeFileSync(path.join(cwd, 'page.html'), '<p>Hello\n<p style="colour: red">');
});
afterEach(() => rmSync(cwd, { recursive: true }));

test('writes a PNG of the asked size, and warns with file and line', () => {
  const { status, stderr } = run('page.html', '-o', 'out/a.png', '--width', '30', '--height', '20', '--scale', '2');
  const png = readFileSync(path.join(cwd, 'out/a.png'));
  expect([status, png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([0, 60, 40]);
  expect(stderr).toMatch(/^page\.html:2:\d+: warning: .*colour/);
});

test('--clip crops, and --palette gives an indexed PNG', () => {
  const input =
    '<body style="background: linear-gradient(red, #0000), linear-gradient(90deg, lime, blue); height: 20px">';
  const { stdout } = skewbox(['render', '-', '-o', '-', '--clip', '5,0,300,8', '--palette'], { input });
  expect([stdout.readUInt32BE(16), stdout.readUInt32BE(20), stdout[25]]).toEqual([300, 8, 3]);
});

test('the format follows the extension', () => {
  run('page.html', '-o', 'a.JPG');
  expect(readFileSync(path.join(cwd, 'a.JPG')).readUInt16BE(0)).toBe(0xffd8);
});

test('- is standard input and output', () => {
  const { stdout } = skewbox(['render', '-', '--format', 'raw', '--width', '1', '--height', '1'], {
    input: '<body bgcolor=red>',
  });
  expect([...stdout]).toEqual([255, 0, 0, 255]);
});

test.each([
  [['missing.html'], 1, 'missing.html'],
  [['page.html', '--strict'], 1, '--strict'],
  [['page.html', '--width', '-5'], 2, 'width'],
  [['page.html', '--clip', '0,0,5'], 2, 'four numbers'],
  [['page.html', '--wdith', '5'], 2, '--wdith'],
  [['page.html', '-o', 'a.tiff'], 2, 'a.tiff'],
  [['page.html', '--limits', 'pixels=9'], 1, 'limits.pixels'],
  [['page.html', '-o', 'page.html/a.png'], 1, 'page.html/a.png'],
])('%j ends with %i, one line that names %s, and no file', (args, status, cause) => {
  const result = run(...args);
  const lines = result.stderr
    .trim()
    .split('\n')
    .filter((line) => !line.includes('warning:'));
  expect([result.status, lines, readdirSync(cwd)]).toEqual([status, [expect.stringContaining(cause)], ['page.html']]);
});

test("the precompiled command draws the library's picture, also with the parts that it loads late", async () => {
  const picture = (await render('<body bgcolor=teal>', { width: 4, height: 4 })).toString('base64');
  const file = path.join(cwd, 'page.svg');
  writeFileSync(
    file,
    `<svg xmlns="http://www.w3.org/2000/svg"><image width="9" height="9" href="data:image/png;base64,${picture}"/><text y="30">שלום 😀</text></svg>`,
  );
  expect(
    run('page.svg', '-o', '-', '--no-system-fonts').stdout.equals(await render({ file }, { systemFonts: false })),
  ).toBe(true);
});
