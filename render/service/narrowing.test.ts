import { expect, test } from 'vitest';
import { checkRunsNoScripts, checkSentOptions, narrowOptions } from './narrowing.ts';

test.each(['request', 'queued job', 'manifest'] as const)('a %s sets only what is listed for it', (sender) => {
  expect(() => checkSentOptions({ width: 10, css: 'p {}', format: 'webp' }, sender)).not.toThrow();
  expect(() => checkSentOptions({ onWarning() {} }, sender)).toThrow(`A ${sender} cannot set onWarning`);
  const unlisted = { scripts: true, headers: { 'site.invalid': { a: 'b' } }, loadResource() {} };
  for (const [name, value] of Object.entries(unlisted)) {
    expect(() => checkSentOptions({ [name]: value }, sender)).toThrow(name);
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
