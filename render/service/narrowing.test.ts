import { expect, test } from 'vitest';
import { checkRunsNoScripts, checkSentOptions, entriesAllowing, narrowOptions } from './narrowing.ts';

test.each(['request', 'queued job', 'manifest'] as const)('a %s sets only what is listed for it', (sender) => {
  expect(() => checkSentOptions({ width: 10, css: 'p {}', format: 'webp' }, sender)).not.toThrow();
  expect(() => checkSentOptions({ onWarning() {} }, sender)).toThrow(`A ${sender} cannot set onWarning`);
  const unlisted = { scripts: true, headers: { 'site.invalid': { a: 'b' } }, loadResource() {} };
  for (const [name, value] of Object.entries(unlisted)) {
    expect(() => checkSentOptions({ [name]: value }, sender)).toThrow(`cannot set ${name}`);
  }
});

test("a job cannot bring back the machine's fonts", () => {
  expect(narrowOptions({ systemFonts: false }, { systemFonts: true }, 'server').systemFonts).toBe(false);
  expect(narrowOptions({ systemFonts: true }, { systemFonts: false }, 'server').systemFonts).toBe(false);
});

test('not even its operator can have a service run scripts', () => {
  expect(() => checkRunsNoScripts({ scripts: true }, 'server')).toThrow('never runs scripts');
  expect(() => checkRunsNoScripts({ scripts: false }, 'worker')).not.toThrow();
});

test('a service that allows * lets a job choose any public host, and no private one', () => {
  const granted = { allowHosts: ['*'] };
  expect(narrowOptions(granted, { allowHosts: ['cdn.site.test'] }, 'server').allowHosts).toEqual(['cdn.site.test']);
  expect(entriesAllowing('https://site.test/', granted, 'server')).toEqual(['*']);
  for (const host of ['localhost', '127.0.0.1', '[::1]']) {
    expect(() => narrowOptions(granted, { allowHosts: [host] }, 'server')).toThrow('cannot add');
    expect(() => entriesAllowing(`http://${host}/`, granted, 'server')).toThrow('allowHosts');
  }
  expect(() => narrowOptions({ allowHosts: ['site.test'] }, granted, 'worker')).toThrow('cannot add *');
});

test.each(['127.0.0.1', 'localhost', '[::1]'])('a grant of every public host does not let a job list %s', (host) => {
  expect(() => narrowOptions({ allowHosts: ['*'] }, { allowHosts: [host] }, 'server')).toThrow('cannot add');
});
