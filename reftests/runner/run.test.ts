import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { folderWith } from '../../render/service/testing.ts';
import { findChromium, lacksChromium } from '../chromium.ts';
import { runReftests } from './index.ts';
import { fuzzy, GREEN, match, mismatch, ONE_LEVEL_OFF, REFERENCES, square } from './testing.ts';
import { watchReftests } from './watch.ts';

const SMALL = { width: 40, height: 30, jobs: 1, timeout: 60_000 };
const byName = ({ results }) => Object.fromEntries(results.map((result) => [result.name.replace('.html', ''), result]));
const run = async (files, options) =>
  byName(await runReftests(folderWith({ ...REFERENCES, ...files }), { ...SMALL, ...options }));
const each = (results, key) => Object.fromEntries(Object.entries(results).map(([name, result]) => [name, result[key]]));

/** Runs a table of `name: [markup, status]`, and expects those statuses. */
async function expectStatuses(table, files, options) {
  const pages = Object.entries(table).map(([name, [markup]]) => [`${name}.html`, markup]);
  const results = await run({ ...Object.fromEntries(pages), ...files }, options);
  expect(each(results, 'status')).toEqual(each(table, 1));
  return results;
}

/** Has each child process call this code with the `url` of every page that it is to draw. */
function tamperWithChildren(code) {
  const source = `import fs from 'node:fs'; if (process.send) process.on('message', ({ job: { url } }) => { ${code} });`;
  const file = path.join(folderWith({ 'tamper.mjs': source }), 'tamper.mjs');
  vi.stubEnv('NODE_OPTIONS', `--import=${pathToFileURL(file)}`);
}
afterEach(() => vi.unstubAllEnvs());

test('the option tailwind reaches the pages', async () => {
  const reference = { 'empty.html': '<p>' };
  await expectStatuses({ hidden: [`${match('empty.html')}<p class="hidden">a`, 'PASS'] }, reference, {
    tailwind: true,
  });
});

test('any match must hold, and every mismatch', async () => {
  const results = await expectStatuses({
    same: [square(GREEN, match('green.html')), 'PASS'],
    off: [square(ONE_LEVEL_OFF, match('green.html')), 'FAIL'],
    either: [square(GREEN, match('red.html') + match('green.html') + mismatch('blue.html')), 'PASS'],
    neither: [square(GREEN, match('red.html') + match('blue.html')), 'FAIL'],
    differs: [square(GREEN, mismatch('red.html') + mismatch('blue.html')), 'PASS'],
    'one-is-same': [square(GREEN, mismatch('red.html') + mismatch('green.html')), 'FAIL'],
    both: [square(GREEN, match('green.html') + mismatch('green.html')), 'FAIL'],
    chained: [square(GREEN, match('neither.html')), 'PASS'],
    cycle: [square(GREEN, match('cycle.html')), 'PASS'],
    allowed: [square(ONE_LEVEL_OFF, match('green.html') + fuzzy('0-1;100')), 'PASS'],
    'too-many': [square(ONE_LEVEL_OFF, match('green.html') + fuzzy('0-1;0-99')), 'FAIL'],
    'too-alike': [square(ONE_LEVEL_OFF, mismatch('green.html') + fuzzy('0-1;0-100')), 'FAIL'],
  });
  expect(results.off.message).toBe('It must match green.html, but 100 pixels differ, by up to 1 of 255.');
  expect(results['one-is-same'].comparisons[0]).toMatchObject({
    reference: 'green.html',
    holds: false,
    totalPixels: 0,
  });
  expect(results.either.comparisons.map(({ holds }) => holds)).toEqual([true, true, false]);
});

test('a threshold forgives only what is close', async () => {
  const table = {
    near: [square(ONE_LEVEL_OFF, match('green.html')), 'PASS'],
    far: [square('red', match('green.html')), 'FAIL'],
  };
  await expectStatuses(table, {}, { threshold: 0.05 });
});

test('what needs script is skipped, and a reference that cannot be read is an error', async () => {
  const green = match('green.html');
  const results = await expectStatuses(
    {
      script: [square(GREEN, `${green}<script>go()</script>`), 'SKIP'],
      waits: [square(GREEN, `<html class="a reftest-wait">${green}`), 'SKIP'],
      handler: [square(GREEN, `${green}<body onload="go()">`), 'SKIP'],
      'in-reference': [square(GREEN, match('scripted.html')), 'SKIP'],
      data: [square(GREEN, `${green}<script type="application/json">{}</script><body onclick="go()">`), 'PASS'],
      missing: [square(GREEN, green + match('gone.html')), 'ERROR'],
      remote: [square(GREEN, match('http://reference.invalid/a.html')), 'ERROR'],
    },
    { 'scripted.html': '<script src="a.js"></script>' },
  );
  expect(results.waits).toMatchObject({ message: expect.stringContaining('reftest-wait'), isUnexpected: false });
  expect(results['in-reference'].message).toBe(
    'Its reference scripted.html needs script: it has a <script>. The option scripts runs it.',
  );
  expect(results.missing.message).toContain('There is no file gone.html');
  expect(results.remote.message).toContain('Only files under the root');
});

test('a pass that may prove little is flagged', async () => {
  const results = await run({
    'plain.html': square(GREEN, match('green.html')),
    'blank.html': match('about:blank'),
    'css.html': square(GREEN, `${match('green.html')}<style>div { colour: red }</style>`),
    'sheet.html': square(GREEN, `${match('green.html')}<link rel=stylesheet href=gone.css>`),
  });
  expect(each(results, 'flags')).toEqual({
    plain: [],
    blank: ['blank'],
    css: ['unsupported-css'],
    sheet: ['missing-content'],
  });
  expect(results.css.warnings).toMatchObject([{ code: 'UNSUPPORTED_PROPERTY', file: 'css.html', line: 1 }]);
});

test('pages are drawn at 800x600 and time 0, with URLs from the root, unless the options say otherwise', async () => {
  const root = folderWith({
    ...REFERENCES,
    'a.css': `@keyframes k { from { background: ${GREEN} } } @media (width: 800px) and (height: 600px) { div { animation: k 1s } }`,
    'deep/t.html': square('red', `${match('/green.html')}<link rel=stylesheet href="/a.css">`),
  });
  const isOk = async (options) => (await runReftests(path.join(root, 'deep'), { root, ...options })).ok;
  expect([await isOk({}), await isOk({ time: 'end' })]).toEqual([true, false]);
});

test('the root may be a symbolic link, and a path may start from it', async () => {
  const top = folderWith({
    'real/green.html': square(GREEN),
    'real/deep/t.html': square(GREEN, match('../green.html')),
  });
  symlinkSync(path.join(top, 'real'), path.join(top, 'link'), 'junction');
  const { results } = await runReftests('/deep', { ...SMALL, root: path.join(top, 'link') });
  expect(results).toMatchObject([{ name: 'deep/t.html', status: 'PASS' }]);
});

test('a manifest expects failures, and reports one that passes', async () => {
  const results = await run({
    'reftest.list':
      'fails == green.html red.html\nfails == red.html red.html\nrandom != blue.html data:text/html,<p>x\nload a.html',
    'a.html': '<p>',
  });
  expect(each(results, 'status')).toEqual({ green: 'FAIL', red: 'PASS', blue: 'PASS', a: 'PASS' });
  expect(each(results, 'isUnexpected')).toEqual({ green: false, red: true, blue: false, a: false });
});

test('a crash or a hang fails that test alone', async () => {
  tamperWithChildren(
    `if (url.endsWith('crash.html')) process.kill(process.pid, 'SIGKILL'); while (url.endsWith('hang.html'));`,
  );
  // Only the test that hangs has the short timeout.
  const page = square(GREEN, `${match('green.html')}<meta name=timeout content=long>`);
  const hang = square(GREEN, match('green.html'));
  await expectStatuses(
    { crash: [page, 'CRASH'], fine: [page, 'PASS'], hang: [hang, 'TIMEOUT'], later: [page, 'PASS'] },
    {},
    { timeout: 2000 },
  );
});

test('a shared reference is drawn once, whichever process has it', async () => {
  const log = path.join(folderWith(), 'log');
  tamperWithChildren(`fs.appendFileSync(${JSON.stringify(log)}, url + '\\n');`);
  const tests = Array.from({ length: 12 }, (_, n) => [
    `${n}.html`,
    square(GREEN, match(n % 2 ? 'green.html' : './green.html')),
  ]);
  await run(Object.fromEntries(tests), { jobs: 2 });
  const drawn = readFileSync(log, 'utf8').trim().split('\n');
  expect([drawn.length, new Set(drawn).size]).toEqual([13, 13]);
});

test('expectations hold known failures, and an update keeps those of tests that did not run', async () => {
  const failing = square('red', match('green.html'));
  const root = folderWith({ ...REFERENCES, 'a.html': failing, 'b.html': failing, 'c.html': failing });
  const expectations = path.join(root, 'known.json');
  const again = (options) => runReftests(root, { ...SMALL, expectations, ...options });
  const stored = () => JSON.parse(readFileSync(expectations, 'utf8'));

  await expect(again()).rejects.toMatchObject({ code: 'FILE_NOT_FOUND' });
  expect((await again({ update: true })).ok).toBe(true);
  expect(stored()).toEqual({ version: 1, tests: { 'a.html': 'FAIL', 'b.html': 'FAIL', 'c.html': 'FAIL' } });

  writeFileSync(path.join(root, 'a.html'), square(GREEN, match('green.html')));
  rmSync(path.join(root, 'c.html'));
  expect(each(byName(await again()), 'isUnexpected')).toEqual({ a: true, b: false });
  await again({ update: true, filter: 'a.html' });
  expect(stored().tests).toEqual({ 'b.html': 'FAIL' });
});

test.each(['utf8', 'utf16le'] as const)('expectations may be in %s with a byte-order mark', async (encoding) => {
  const known = Buffer.from('\uFEFF{"version": 1, "tests": {"é.html": "FAIL"}}', encoding);
  const root = folderWith({ ...REFERENCES, 'known.json': known, 'é.html': match('green.html') });
  expect((await runReftests(root, { ...SMALL, expectations: path.join(root, 'known.json') })).ok).toBe(true);
});

test.each([
  ['{', 'not JSON'],
  ['{"version": 3, "tests": {}}', 'version is 3'],
  ['{"version": 1, "tests": {"a.html": "BROKEN"}}', 'a.html must be one of'],
])('the expectations %s are refused, and not overwritten', async (text, reason) => {
  const root = folderWith({ 'known.json': text, 'a.html': match('a.html') });
  const expectations = path.join(root, 'known.json');
  await expect(runReftests(root, { expectations, update: true })).rejects.toThrow(reason);
  expect(readFileSync(expectations, 'utf8')).toBe(text);
});

test.each([
  [{ filter: 'nothing' }, 'NO_TESTS'],
  [{ jobs: 0 }, 'INVALID_OPTION'],
  [{ threshold: 2 }, 'INVALID_OPTION'],
  [{ update: true }, 'INVALID_OPTION'],
  [{ browser: 'no-such-browser' }, 'INVALID_OPTION'],
  [{ signal: AbortSignal.abort() }, 'ABORTED'],
])('%j ends the run with %s', async (options, code) => {
  await expect(run({ 'a.html': match('green.html') }, options)).rejects.toMatchObject({ code });
});

test('a watch runs again the tests that a change touches, and those that are new', async () => {
  const root = folderWith({
    ...REFERENCES,
    'a.html': square(GREEN, `${match('green.html')}<link rel=stylesheet href="support/a.css">`),
    'b.html': square(GREEN, match('green.html')),
    'support/a.css': '',
  });
  const ran = [];
  const runs = watchReftests([root], { ...SMALL, onResult: ({ name }) => ran.push(name) });
  const next = async () => [each(byName((await runs.next()).value), 'status'), ran.splice(0).sort()];
  try {
    expect(await next()).toEqual([{ a: 'PASS', b: 'PASS' }, ['a.html', 'b.html']]);
    writeFileSync(path.join(root, 'support/a.css'), 'div { opacity: 0.5 }');
    expect(await next()).toEqual([{ a: 'FAIL', b: 'PASS' }, ['a.html']]);
    writeFileSync(path.join(root, 'c.html'), square('red', match('red.html')));
    expect(await next()).toEqual([{ a: 'FAIL', b: 'PASS', c: 'PASS' }, ['c.html']]);
  } finally {
    await runs.return(undefined);
  }
});

test.skipIf(lacksChromium('--browser'))('a browser gives its own verdict, and shows where we differ', async () => {
  const animation = `<style>@keyframes k { from { background: ${GREEN} } } div { animation: k 1ms }</style>`;
  const results = await run(
    {
      'same.html': square('red', `${match('green.html')}<link rel=stylesheet href="/a.css">`),
      'a.css': `div { background: ${GREEN} !important }`,
      'time.html': square('red', match('green.html') + animation),
      // By §3 the canvas moves with the root, and browsers leave it.
      'canvas.html': `${mismatch('still.html')}<html style="background: linear-gradient(red, red) 0 0 / 10px 10px no-repeat; height: 30px; translate: 20px">`,
      'still.html': square('red'),
    },
    { browser: findChromium() },
  );
  expect(each(results, 'status')).toEqual({ same: 'PASS', time: 'PASS', canvas: 'PASS' });
  expect(each(results, 'browser')).toMatchObject({
    same: { status: 'PASS', totalPixels: 0 },
    time: { status: 'PASS', totalPixels: 0 },
    canvas: { status: 'FAIL', totalPixels: 200 },
  });
});
