import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { elementsIn, textContent } from '../../engine/dom/nodes.ts';
import { parseXml } from '../../engine/dom/xml.ts';
import { DEFAULT_LIMITS } from '../../engine/host/limits.ts';
import { GREEN, match, REFERENCES, square } from '../../reftests/runner/testing.ts';
import { folderWith } from '../../render/service/testing.ts';
import { skewbox } from './testing.ts';

const PASSING = { ...REFERENCES, 'a/pass.html': square(GREEN, match('/green.html')) };

function reftest(files, ...args) {
  const cwd = folderWith(files);
  const { stdout, ...rest } = skewbox(['reftest', ...args], { cwd });
  return { ...rest, stdout: stdout.toString(), read: (file) => readFileSync(path.join(cwd, file), 'utf8') };
}

test('ends with 0 and a summary when all is as expected', () => {
  const { status, stdout } = reftest(PASSING, 'a', '--verbose');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^PASS a\/pass.html\n[^]*1 test in [\d.]+ s: 1 PASS; 0 unexpected, 0 flagged.\n$/);
});

test('an unexpected pass is named, and fails the run', () => {
  const known = JSON.stringify({ version: 1, tests: { 'a/pass.html': 'FAIL' } });
  const { status, stdout } = reftest({ ...PASSING, 'known.json': known }, '.', '--expectations', 'known.json');
  expect([status, stdout]).toEqual([1, expect.stringContaining('UNEXPECTED PASS a/pass.html: FAIL was expected.')]);
});

test.each([
  [['green.html'], 1, 'No tests were found'],
  [['.', '--filter', 'x', '--filter', 'y'], 1, '"x" or "y"'],
  [['gone'], 1, 'gone'],
  [['.', '--update'], 2, 'expectations'],
  [['.', '--jobs', '0'], 2, '--jobs'],
  [['.', '--root', 'a'], 2, 'root'],
  [[], 2, 'paths'],
])('%j ends with %i and names %s', (args, status, cause) => {
  expect(reftest(PASSING, ...args)).toMatchObject({ status, stderr: expect.stringContaining(cause) });
});

test('names and text from tests stay text on the terminal, in JUnit and in the wptreport', () => {
  const name = 'a/<b x="1">&amp;\x1b[2J.html';
  const files = {
    ...PASSING,
    [name]: square('red', `${match('/green.html')}<style>div { color: "]]><x>" }</style>`),
    'error.html': match('gone.html'),
    'skip.html': `${match('green.html')}<script>go()</script>`,
  };
  const { status, stdout, read } = reftest(files, '.', '--junit', 'out/j.xml', '--wptreport', 'out/w.json');
  expect([status, stdout.includes('\x1b')]).toEqual([1, false]);

  const { root } = parseXml({ text: read('out/j.xml'), url: 'file:///', file: 'j.xml' }, DEFAULT_LIMITS, () => {});
  const all = (tag) => elementsIn(root).filter((element) => element.name === tag);
  expect(Object.fromEntries(root.attributes)).toMatchObject({ tests: '4', failures: '1', errors: '1', skipped: '1' });
  expect(all('failure')[0].parent.attributes.get('name')).toBe(name.replace('\x1b', '\uFFFD'));
  expect(textContent(all('system-out')[0])).toContain(']]><x>');

  expect(JSON.parse(read('out/w.json'))).toMatchObject({
    run_info: { product: 'skewbox', browser_version: expect.any(String), os: expect.any(String) },
    time_start: expect.any(Number),
    time_end: expect.any(Number),
    results: [
      { test: `/${name}`, status: 'FAIL', expected: 'PASS', subtests: [] },
      { test: '/a/pass.html', status: 'PASS', message: null },
      { test: '/error.html', status: 'ERROR' },
      { test: '/skip.html', status: 'SKIP', message: expect.stringContaining('script') },
    ],
  });
});
