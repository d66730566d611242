import { describe, expect, test } from 'vitest';
import { FONTS, inFont, linesOf, widthOf } from '../../../reftests/testing-fonts.ts';
import { looksSame, pixelsOf, rectsOf } from '../../../reftests/testing.ts';

const JAPANESE = inFont(FONTS.japanese);
const block = (style: string, html: string): string =>
  `<div lang="ja" style="font: 100px/1 serif; ${style}">${html}</div>`;

test.each([
  ['「山」「川」', '', 550],
  ['「山」<b style="font-weight: 400">「川」</b>', '', 550],
  ['「山」「川」', 'text-spacing-trim: space-all', 600],
  ['「山」', 'text-spacing-trim: trim-start', 250],
  ['「山」', 'text-spacing-trim: space-first', 300],
])('%s with "%s" is %dpx wide', async (html, style, width) => {
  expect(await widthOf(html, style, JAPANESE)).toBe(width);
});

test('a closing bracket loses its blank to stay on its line', async () => {
  expect(await linesOf('「山」川', 'width: 2.5em', JAPANESE)).toEqual(['「山」', '川']);
});

test('a full stop keeps its blank, and takes a character along to the next line', async () => {
  expect(await linesOf('山川。の', 'width: 2.5em', JAPANESE)).toEqual(['山', '川。', 'の']);
});

test('text-autospace parts ideographs from letters', async () => {
  const plain = await widthOf('山a川、b', '', JAPANESE);
  expect(await widthOf('山a川、b', 'text-autospace: normal', JAPANESE)).toBeCloseTo(plain + 25, 1);
});

test('justification spreads ideographs, and leaves a Latin word whole', async () => {
  const { word } = await rectsOf(block('text-align-last: justify', '山<span id="word">ab</span>川'), JAPANESE);
  const width = await widthOf('ab', '', JAPANESE);
  expect(word![0]).toBeCloseTo(400 - width / 2, 1);
  const spread = block('text-align-last: justify; width: 800px', '山ab川');
  const placed = block('display: flex; justify-content: space-between; width: 800px', '<p>山</p><p>ab</p><p>川</p>');
  expect(await looksSame(spread, `<style>p { margin: 0 }</style>${placed}`, { ...JAPANESE, width: 800 })).toBe(true);
});

test.each([
  ['strict', 'あいっ', ['あ', 'いっ']],
  ['normal', 'あいっ', ['あい', 'っ']],
  ['normal', 'あ」って', ['あ」', 'って']],
  ['normal', 'あ人々', ['あ', '人々']],
  ['loose', 'あ人々', ['あ人', '々']],
  ['loose', 'あい！', ['あい', '！']],
])('line-break: %s breaks %s', async (strictness, text, lines) => {
  expect(await linesOf(text, `width: 2.2em; line-break: ${strictness}`, { ...JAPANESE, lang: 'ja' })).toEqual(lines);
});

test('word-break: auto-phrase breaks between phrases, and inside one that is too long', async () => {
  const options = { ...JAPANESE, lang: 'ja' };
  expect(await linesOf('今日は天気です', 'width: 5em; word-break: auto-phrase', options)).toEqual([
    '今日は',
    '天気です',
  ]);
  expect(await linesOf('天気です', 'width: 3.2em; word-break: auto-phrase', options)).toEqual(['天気で', 'す']);
});

describe('vertical text', () => {
  const column = (html: string, style = ''): string => block(`writing-mode: vertical-rl; ${style}`, html);
  const inkIn = async (html: string, left: number, top: number): Promise<number> => {
    const pixels = await pixelsOf(html, JAPANESE);
    const points = Array.from({ length: 2500 }, (_, i) => pixels.at(left + (i % 50), top + Math.floor(i / 50)));
    return points.filter(([red]) => red < 128).length;
  };

  test('has its full stop at the top right', async () => {
    expect(await inkIn(column('。'), 50, 0)).toBeGreaterThan(100);
    expect(await inkIn(column('。'), 0, 50)).toBe(0);
  });

  test('advances by the vertical metrics of its font', async () => {
    const { a } = await rectsOf(column('<span id="a">AB</span>', 'text-orientation: upright'), JAPANESE);
    expect(a![3]).toBe(200);
  });

  test('combines digits into one upright square', async () => {
    const html = column('<span id="a">2026</span>', 'text-combine-upright: all');
    expect((await rectsOf(html, JAPANESE))['a']![3]).toBe(100);
    for (const left of [0, 50]) expect(await inkIn(html, left, 25)).toBeGreaterThan(100);
    expect(await inkIn(html, 110, 25)).toBe(0);
  });
});

test('an underline runs through ideographs, unless it is to skip all ink', async () => {
  const underlined = (skip: string): string =>
    block(`text-decoration: underline 10px; text-underline-offset: 0; text-decoration-skip-ink: ${skip}`, '中');
  expect(await looksSame(underlined('auto'), underlined('none'), JAPANESE)).toBe(true);
  expect(await looksSame(underlined('all'), underlined('none'), JAPANESE)).toBe(false);
});
