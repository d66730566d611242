import { expect, test } from 'vitest';
import { FONTS, inFont, linesOf, warningsOf, widthOf } from '../../../reftests/testing-fonts.ts';
import { looksSame, pixelsOf, rectsOf } from '../../../reftests/testing.ts';

const large = (html: string, style = ''): string => `<div style="font-size: 50px; ${style}">${html}</div>`;

/** Glyphs that are drawn one by one may land on another quarter of a pixel. */
async function looksAlike(a: string, b: string, font: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((html) => pixelsOf(html, inFont(font))));
  return first!.bytes.every((byte, at) => Math.abs(byte - second!.bytes[at]!) < 100);
}

test.each([
  ['a ligature', 'of<span>f</span>ice', FONTS.dejaVu],
  ['lam with alef', 'سل<span>ا</span>م', FONTS.dejaVu],
  ['a conjunct', 'क्<span>षि</span>त', FONTS.devanagari],
])('%s forms across inline boxes, and in SVG', async (_, html, font) => {
  const whole = html.replace(/<.*?>/g, '');
  expect(await widthOf(html, '', inFont(font))).toBeCloseTo(await widthOf(whole, '', inFont(font)), 1);
  expect(await looksAlike(large(html), large(whole), font)).toBe(true);
  const svg = (text: string): string =>
    `<svg><text y="60" font-size="50">${text.replaceAll('span', 'tspan')}</text></svg>`;
  expect(await looksAlike(svg(html), svg(whole), font)).toBe(true);
});

test('a ligature does not form across padding', async () => {
  const html = large('f<span style="padding-left: 0.02px">i</span>');
  expect(await looksAlike(html, large('fi'), FONTS.dejaVu)).toBe(false);
});

test('letters on a path keep their joined forms', async () => {
  const onPath = '<svg><text font-size="50"><textPath path="M0 60H300">سلام</textPath></text></svg>';
  expect(await looksAlike(onPath, '<svg><text y="60" font-size="50">سلام</text></svg>', FONTS.dejaVu)).toBe(true);
});

test('the letter before an ellipsis stays joined', async () => {
  const style = 'direction: rtl; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; width: 145px';
  expect(await looksAlike(large('سسسسسس', style), large('سس&zwj;…', style), FONTS.dejaVu)).toBe(true);
});

test('an underline skips the ink of joined letters', async () => {
  const underlined = (skip: string): string =>
    large('جميع', `text-decoration: underline; text-decoration-skip-ink: ${skip}`);
  expect(await looksSame(underlined('auto'), underlined('none'), inFont(FONTS.dejaVu))).toBe(false);
});

test('a conjunct is not split by breaking or by ::first-letter', async () => {
  const options = inFont(FONTS.devanagari);
  const { a } = await rectsOf(
    '<div id="a" style="width: 0; line-height: 10px; word-break: break-all">क्षत्रिय</div>',
    options,
  );
  expect(a![3]).toBe(30);
  const first = await widthOf('<style>div::first-letter { font-size: 0 }</style>क्षय', '', options);
  expect(first).toBe(await widthOf('य', '', options));
});

test.each([
  ['en', 'auto', 'hyphenation', ['hyphen', 'ation']],
  ['de', 'auto', 'Dampfschiff', ['Dampf', 'schiff']],
  ['en_US', 'auto', 'hyphenation', ['hyphen', 'ation']],
  ['en', 'manual', 'hyphenation', ['hyphenation']],
  ['', 'auto', 'hyphenation', ['hyphenation']],
])('in the language "%s", hyphens: %s breaks %s', async (lang, hyphens, word, lines) => {
  expect(await linesOf(word, `font-family: monospace; width: 7.5ch; hyphens: ${hyphens}`, { lang })).toEqual(lines);
});

test('a language with no patterns gives one warning, unless it has no hyphens', async () => {
  const text = (lang: string): string => `<p lang="${lang}" style="hyphens: auto">omnia praeclara</p>`.repeat(2);
  expect(await warningsOf(text('la'))).toEqual([expect.stringMatching(/^EFFECT_APPROXIMATED.*"la"/)]);
  expect(await warningsOf(text('ja') + text('en'))).toEqual([]);
});

test('a hyphenated line shows its hyphen', async () => {
  const style = 'font: 20px monospace; width: 7.5ch';
  const automatic = `<div lang="en" style="${style}; hyphens: auto">hyphenation</div>`;
  expect(await looksSame(automatic, `<div style="${style}">hyphen-<br>ation</div>`)).toBe(true);
});

test('the letter before a soft hyphen stays joined', async () => {
  const style = "direction: rtl; width: 60px; hyphenate-character: ''";
  expect(await looksAlike(large('س&shy;س', style), large('س&zwj;<br>&zwj;س', style), FONTS.dejaVu)).toBe(true);
});
