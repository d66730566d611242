import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { NOTO_PACKAGES } from './noto-packages.ts';
import { missingGlyphMessage } from './noto.ts';
import { FONTS, warningsOf, widthOf } from '../../reftests/testing-fonts.ts';

test('an installed package serves as a fallback, and by its name', () => {
  const cwd = mkdtempSync(path.join(tmpdir(), 'skewbox-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(`${cwd}/node_modules/@expo-google-fonts`, { recursive: true });
  symlinkSync(path.resolve(FONTS.japanese, '../..'), `${cwd}/node_modules/@expo-google-fonts/noto-sans-jp`);
  const program = `
    const { load } = await import(${JSON.stringify(new URL('../../dist/index.js', import.meta.url))});
    for (const html of ['<b style="font: 100px Noto Sans JP, monospace">i', '<b style="font-size: 100px">山と']) {
      const page = await load(html, { systemFonts: false });
      console.log(Math.floor(page.querySelector('b').getBoundingClientRect().width), page.warnings.length);
    }`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd, encoding: 'utf8' });
  expect(output).toBe('27 0\n200 0\n');
});

test('a package that is not installed is named', async () => {
  expect(await warningsOf('ก')).toEqual([
    expect.stringMatching(/Thai.*npm install @expo-google-fonts\/noto-sans-thai/),
  ]);
  expect(await widthOf('i', "font-family: 'Noto Sans Thai', monospace")).toBeCloseTo(60, 0);
});

test.each([
  ['骨', '', 'Han', 'sans-sc'],
  ['骨', 'ja-jp', 'Han', 'sans-jp'],
  ['骨', 'zh-tw', 'Han', 'sans-tc'],
  ['骨', 'zh-hant-hk', 'Han', 'sans-hk'],
  ['あ', '', 'Hiragana', 'sans-jp'],
  ['한', '', 'Hangul', 'sans-kr'],
  ['ب', 'fa', 'Arabic', 'sans-arabic'],
  ['ب', 'ur', 'Arabic', 'nastaliq-urdu'],
  ['✓', '', 'symbol', 'sans-symbols-2'],
  ['★', 'en', 'symbol', 'sans-symbols-2'],
  ['क', '', 'Devanagari', 'sans-devanagari'],
])('%s in the language "%s" is %s, and in noto-%s', (character, language, script, name) => {
  expect(missingGlyphMessage(character.codePointAt(0)!, language)).toMatch(
    new RegExp(`the ${script} character .*/noto-${name}"`),
  );
});

test('the characters of each package make a valid class', () => {
  for (const { characters } of NOTO_PACKAGES) expect(new RegExp(`[${characters}]`, 'u').test('a')).toBe(false);
});
