import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, startCommand } from '../../render/service/testing.ts';
import { findChromium, lacksChromium, launchChromium } from '../chromium.ts';
import { runReftests } from './index.ts';
import { GREEN, harnessTest, match, REFERENCES, square, WITH_HARNESS } from './testing.ts';

const OPTIONS = { width: 40, height: 30, jobs: 1, timeout: 60_000, scripts: true };
const TURN_GREEN = `document.querySelector('div').style.background = '${GREEN}'`;
const DONE = `document.documentElement.className = ''`;
const waiting = (code: string): string =>
  `${square('red', `<html class=reftest-wait>${match('green.html')}`)}<script>${code}</script>`;
const statuses = ({ results }) =>
  Object.fromEntries(results.map(({ name, status }) => [name.replace('.html', ''), status]));

test('a scripted reftest is drawn when it says that it is ready, and no later', async () => {
  const root = folderWith({
    ...REFERENCES,
    'at-load.html': `${square('red', match('green.html'))}<body onload="${TURN_GREEN}">`,
    'waits.html': waiting(
      `setTimeout(() => { ${TURN_GREEN}; ${DONE} }, 5000); setTimeout(() => document.body.remove(), 6000)`,
    ),
    'rendered.html': waiting(`document.addEventListener('TestRendered', () => { ${TURN_GREEN}; ${DONE} })`),
    'wrong.html': waiting(DONE),
    'never.html': waiting('missing()'),
    'in-reference.html': square(GREEN, match('waits.html')),
    'by-query.html': `${square('red')}<script>if (location.search === '?go') ${TURN_GREEN}</script>`,
    'with-query.html': square(GREEN, match('by-query.html?go')),
    'other-query.html': square(GREEN, match('by-query.html?stop')),
    'throws.html': `${square(GREEN, match('green.html'))}<script>missing()</script>`,
    'crashtests/a.html': '<script>document.documentElement.remove()</script>',
  });
  const run = await runReftests(root, OPTIONS);
  expect(statuses(run)).toEqual({
    ...{ 'at-load': 'PASS', waits: 'PASS', rendered: 'PASS', 'in-reference': 'PASS', throws: 'PASS' },
    ...{ 'with-query': 'PASS', 'other-query': 'FAIL' },
    ...{ 'crashtests/a': 'PASS', wrong: 'FAIL', never: 'TIMEOUT' },
  });
  const named = (name) => run.results.find((result) => result.name === `${name}.html`);
  expect(named('never')).toMatchObject({
    message: 'It never lost its class reftest-wait.',
    warnings: [{ code: 'SCRIPT_ERROR' }],
  });
  expect(named('throws').flags).toEqual(['script-error']);
});

test('a testharness.js test has subtests, and is run only with scripts on', async () => {
  const root = folderWith({
    ...WITH_HARNESS,
    'good.html': harnessTest({ a: '' }, 'test(() => new Promise((done) => setTimeout(done, 5000)), "late")'),
    'bad.html': harnessTest({ a: '', b: 'no\ngood' }),
    'broken.html': harnessTest({ a: '' }, 'missing()'),
    'hangs.html': harnessTest({}, 'test(() => new Promise(() => {}), "a")'),
    'loops.html': harnessTest({}, 'for (;;);'),
  });
  const run = await runReftests(root, { ...OPTIONS, timeout: 5000 });
  expect(statuses(run)).toEqual({ good: 'PASS', bad: 'FAIL', broken: 'ERROR', hangs: 'TIMEOUT', loops: 'TIMEOUT' });
  expect(run.results[0].subtests).toEqual([
    { name: 'a', status: 'PASS', expected: 'PASS', message: '' },
    { name: 'b', status: 'FAIL', expected: 'PASS', message: 'no good' },
  ]);
  await expect(runReftests(root)).rejects.toThrow('need the option scripts');
});

test('expectations hold subtests, so that a known failure hides no new one', async () => {
  const root = folderWith({
    ...WITH_HARNESS,
    ...REFERENCES,
    'a.html': harnessTest({ one: '', two: 'no' }),
    'b.html': square(GREEN, match('green.html')),
  });
  const expectations = path.join(root, 'known.json');
  const run = (options) => runReftests(root, { ...OPTIONS, expectations, ...options });
  const stored = { version: 2, tests: { 'a.html': 'FAIL' }, subtests: { 'a.html': { two: 'FAIL' } } };
  expect((await run({ update: true })).ok).toBe(true);
  await run({ update: true, scripts: false });
  expect(JSON.parse(readFileSync(expectations, 'utf8'))).toEqual(stored);
  writeFileSync(path.join(root, 'a.html'), harnessTest({ one: 'no', two: '' }));
  expect((await run()).results[0]).toMatchObject({
    status: 'FAIL',
    isUnexpected: true,
    subtests: [
      { status: 'FAIL', expected: 'PASS' },
      { status: 'PASS', expected: 'FAIL' },
    ],
  });
});

test('a file of version 1 opens whole, and its entry for a test covers all the subtests', async () => {
  const known =
    '{\n  "version": 1,\n  "tests": {\n    "a.html": "FAIL",\n    "b.html": "FAIL",\n    "c.html": "ERROR"\n  }\n}\n';
  const root = folderWith({
    ...WITH_HARNESS,
    ...REFERENCES,
    'known.json': known,
    'a.html': harnessTest({ one: '', two: 'no' }),
    'b.html': square('red', match('green.html')),
    'c.html': match('gone.html'),
  });
  const expectations = path.join(root, 'known.json');
  expect(await runReftests(root, { ...OPTIONS, expectations })).toMatchObject({
    ok: true,
    counts: { FAIL: 2, ERROR: 1 },
  });
  await runReftests(root, { ...OPTIONS, expectations, scripts: false, update: true });
  expect(readFileSync(expectations, 'utf8')).toBe(known);
});

test('subtests show on the terminal, in JUnit, in the wptreport and on the report page', async () => {
  const root = folderWith({ ...WITH_HARNESS, 'a.html': harnessTest({ one: '', '<two>': 'no good' }) });
  const { status, output } = startCommand(
    'reftest . --scripts --timeout 60000 --junit j.xml --wptreport w.json --report out'.split(' '),
    root,
  );
  const read = (name) => readFileSync(path.join(root, name), 'utf8');
  expect(await status).toBe(1);
  expect(output()).toMatch(
    /FAIL a.html: 1 of its 2 subtests did not pass.\n {4}FAIL <two>: no good\n[^]*1 of 2 subtests passed/,
  );
  expect(read('j.xml')).toMatch(
    /tests="3" failures="2"[^]*name="a.html: one"[^>]*\/>[^]*&#60;two&#62;"[^>]*>\n<failure message="no good"/,
  );
  expect(JSON.parse(read('w.json')).results).toEqual([
    {
      ...{ test: '/a.html', status: 'OK', message: null, duration: expect.any(Number) },
      subtests: [
        { name: 'one', status: 'PASS', message: null },
        { name: '<two>', status: 'FAIL', expected: 'PASS', message: 'no good' },
      ],
    },
  ]);
  if (lacksChromium('the subtests of the report')) return;
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path.join(root, 'out/index.html')).href);
  expect(await page.locator('.subtests li').allTextContents()).toEqual(['FAIL<two>no good', 'PASSone']);
});

test.skipIf(lacksChromium('scripted reftests in a browser'))('a browser runs the scripts too', async () => {
  const root = folderWith({ ...REFERENCES, 'a.html': waiting(`setTimeout(() => { ${TURN_GREEN}; ${DONE} }, 200)`) });
  const { results } = await runReftests(root, { ...OPTIONS, browser: findChromium() });
  expect(results).toMatchObject([{ status: 'PASS', browser: { status: 'PASS', totalPixels: 0 } }]);
});
