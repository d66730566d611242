import { expect, test } from 'vitest';
import { FONTS, inFont, linesOf, widthOf } from '../../../reftests/testing-fonts.ts';
import { looksSame, rectsOf } from '../../../reftests/testing.ts';

test('ch is the height of a zero in upright text, and its width in turned text', async () => {
  for (const orientation of ['upright', 'mixed']) {
    const { text, box } = await rectsOf(`<div style="writing-mode: vertical-rl; text-orientation: ${orientation}">
      <span id="text">0000</span><p id="box" style="height: 4ch"></p></div>`);
    expect(box![3]).toBeCloseTo(text![3], 1);
  }
});

test('a space that is combined takes an em', async () => {
  const html = '<p style="writing-mode: vertical-rl">a<span id="space" style="text-combine-upright: all"> </span>b</p>';
  expect((await rectsOf(html))['space']![3]).toBe(16);
});

test('an isolate keeps its letters from joining', async () => {
  const width = (html: string): Promise<number> => widthOf(html, 'direction: rtl', inFont(FONTS.dejaVu));
  expect(await width('ع<bdi>ع</bdi>ع')).toBeCloseTo(3 * (await width('ع')), 0);
});

test('capitalize gives title case', async () => {
  expect(await looksSame('<p style="text-transform: capitalize">ǆa Ǆa ᾳα ßa', '<p>ǅa ǅa ᾼα ßa')).toBe(true);
});

test('break-all does not break after a prefix', async () => {
  expect(await linesOf('a\\\\bc', 'width: 0; word-break: break-all')).toEqual(['a', '\\\\b', 'c']);
});

test.each([
  ['auto', ['hy', 'phen', 'ation']],
  ['auto 3', ['hyphen', 'ation']],
  ['auto 2 6', ['hy', 'phenation']],
  ['12', ['hyphenation']],
])('hyphenate-limit-chars: %s', async (limits, lines) => {
  const style = `width: 0; hyphens: auto; hyphenate-limit-chars: ${limits}`;
  expect(await linesOf('hyphenation', style, { lang: 'en' })).toEqual(lines);
});

test.each([
  ['inline-block', 'first', 0],
  ['inline-block', 'auto', 20],
  ['inline-flex', 'last', 20],
])('an %s with baseline-source: %s', async (display, source, y) => {
  const { box, next } = await rectsOf(`<div style="line-height: 20px">
    <div id="box" style="display: ${display}; baseline-source: ${source}">a<br>b</div>
    <div id="next" style="display: inline-block">c</div></div>`);
  expect(next![1] - box![1]).toBe(y);
});

test('text-align: match-parent is start on the root', async () => {
  const html =
    '<html dir="rtl" style="text-align: match-parent"><p style="width: 90px"><img id="a" width="10" height="9"></p>';
  expect((await rectsOf(html))['a']![0]).toBe((await rectsOf(html.replace('match-parent', 'right')))['a']![0]);
});

test('an accent on a missing character takes no room of its own', async () => {
  const width = (text: string): Promise<number> => widthOf(text, '', { systemFonts: false });
  expect(await width('\u104e\u0300')).toBe(await width('\u104e'));
});
