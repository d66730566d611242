import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import type { LoadOptions } from 'skewbox';
import { describe, expect, test } from 'vitest';
import { loadScene, looksSame, pixelsOf, rectsOf } from '../../reftests/testing.ts';
import { FONTS, warningsOf } from '../../reftests/testing-fonts.ts';
import { matchFaces, type Face } from './face.ts';
import { FontFile } from './font-file.ts';
import { scanFolders } from './installed.ts';
import { describeFont } from '../../engine/style/font.ts';
import { INITIAL_STYLE } from '../../engine/style/computed-style.ts';

const { mono: MONO, sans: SANS, twemoji: EMOJI } = FONTS;

const url = (bytes: Buffer): string => `url(data:font/ttf;base64,${bytes.toString('base64')})`;
const fontFace = (descriptors: string): string => `<style>@font-face { font-family: own; ${descriptors} }</style>`;
const sample = (family: string, text = 'iiii'): string => `<span id="a" style='font: 20px ${family}'>${text}</span>`;

async function widthOf(html: string, options?: LoadOptions): Promise<number> {
  return Math.round((await rectsOf(html, options))['a']![2]);
}

/** The width of the sample in each bundled family. */
const WIDTHS = { serif: 22, sans: 18, mono: 48 };

test.each([
  ['Arial', WIDTHS.sans],
  ['unknown, "Courier New"', WIDTHS.mono],
  ['unknown', WIDTHS.serif],
  ['"monospace"', WIDTHS.mono],
])('font-family: %s finds a bundled font', async (family, width) => {
  expect(await widthOf(sample(family))).toBe(width);
});

test.each([
  [400, [300, 500, 600], 500],
  [450, [300, 600], 300],
  [600, [500, 900], 900],
  [300, [100, 400], 100],
])('a weight of %d among %j matches %d', (weight, available, matched) => {
  const faces = available.map((each): Face => ({
    weight: [each, each],
    stretch: [100, 100],
    isItalic: false,
    open: () => undefined,
  }));
  expect(matchFaces(faces, { ...describeFont(INITIAL_STYLE), weight })[0]!.weight[0]).toBe(matched);
});

describe('the fonts option', () => {
  test('a font may be given under another name', async () => {
    expect(await widthOf(sample('own'), { fonts: [{ file: MONO, family: 'Own' }] })).toBe(WIDTHS.mono);
  });

  test('bold is faked only where font-synthesis allows', async () => {
    const options = { fonts: [{ file: SANS, family: 'own' }] };
    const bold = (style: string): string => `<b style="font-family: own; ${style}">a</b>`;
    expect(await looksSame(bold(''), bold('font-weight: 400'), options)).toBe(false);
    expect(await looksSame(bold('font-synthesis: none'), bold('font-weight: 400'), options)).toBe(true);
  });

  test('a file that is not there is an error', async () => {
    await expect(loadScene('', { fonts: ['no-such-font.ttf'] })).rejects.toMatchObject({ code: 'FILE_NOT_FOUND' });
  });
});

describe('@font-face', () => {
  const mono = readFileSync(MONO);

  test('two pages that render at once each see their own font', async () => {
    const pages = [MONO, SANS].map((file) => widthOf(fontFace(`src: ${url(readFileSync(file))}`) + sample('own')));
    expect(await Promise.all([...pages, widthOf(sample('own'))])).toEqual([WIDTHS.mono, WIDTHS.sans, WIDTHS.serif]);
  });

  test('a page keeps its font after many others have come and gone', async () => {
    const page = await loadScene(fontFace(`src: ${url(mono)}`) + sample('own'));
    const before = await page.render({ format: 'raw' });
    for (let i = 0; i < 140; i++) FontFile.fromBytes(Buffer.concat([mono, Buffer.from([i])]))[0]!.register();
    expect((await page.render({ format: 'raw' })).equals(before)).toBe(true);
  });

  test('only the faces that the text needs are loaded', async () => {
    const rule = fontFace('src: url(missing.ttf); unicode-range: U+4??');
    expect(await warningsOf(rule + sample('own'))).toEqual([]);
    expect(await warningsOf(rule + sample('own', 'ж'))).toHaveLength(1);
  });

  test('unicode-range divides a text between faces', async () => {
    const rule = fontFace('src: local(Courier New); unicode-range: U+69');
    expect(await widthOf(rule + sample('own, Arial', 'iill'))).toBe((WIDTHS.mono + WIDTHS.sans) / 2);
  });

  test('a damaged font is refused with a warning, and the next source is used', async () => {
    const html = fontFace(`src: ${url(mono.subarray(0, 5000))}, ${url(mono)}`) + sample('own');
    expect(await warningsOf(html)).toEqual([expect.stringMatching(/^RESOURCE_FAILED.*cut short/)]);
    expect(await widthOf(html)).toBe(WIDTHS.mono);
  });

  test('size-adjust scales the glyphs', async () => {
    expect(await widthOf(fontFace('src: local(Cousine); size-adjust: 50%') + sample('own'))).toBe(WIDTHS.mono / 2);
  });
});

test('an emoji sequence is one colour glyph', async () => {
  expect(await widthOf(sample('serif', '👨‍👩‍👧'))).toBe(await widthOf(sample('serif', '😀')));
  const [red, , blue] = (await pixelsOf(sample('serif', '🟥'))).at(10, 12);
  expect(red - blue).toBeGreaterThan(100);
});

test('a character that no font has is named in a warning', async () => {
  expect(await warningsOf('漢 漢')).toEqual([expect.stringMatching(/^MISSING_GLYPH.*"漢" \(U\+6F22\).*option fonts/)]);
});

test('the tables of a WOFF2 font are read', () => {
  const file = FontFile.fromPath(EMOJI)[0]!;
  expect([file.isColor, file.has(0x1f600), file.has(0x41)]).toEqual([true, true, false]);
});

test('installed fonts are found by their names and characters', () => {
  const [face] = scanFolders([path.dirname(MONO), 'no-such-folder']);
  expect([face!.families, face!.has(0x41), face!.has(0x6f22)]).toEqual([['cousine'], true, false]);
});

test('a font with a corrupt directory is either read or refused with a reason', () => {
  const original = readFileSync(MONO);
  const survives = (at: number, byte: number): void => {
    const bytes = Buffer.from(original).fill(byte, at, at + 1);
    try {
      expect(FontFile.fromBytes(bytes)[0]!.has(0x41)).toBeTypeOf('boolean');
    } catch (error) {
      expect((error as Error).message).toMatch(/^its? /);
    }
  };
  fc.assert(fc.property(fc.nat(300), fc.nat(255), survives), { seed: 1, numRuns: 60 });
});
