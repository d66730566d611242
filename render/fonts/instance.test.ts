import { expect, test } from 'vitest';
import { FONTS, inFont, widthOf } from '../../reftests/testing-fonts.ts';
import { looksSame, rectsOf, resolvedValueOf } from '../../reftests/testing.ts';
import { FontFile } from './font-file.ts';
import { words } from './pack.ts';
import { tablesOf } from './sfnt.ts';
import { varyMetrics } from './variations.ts';

const VARIABLE = inFont(FONTS.variable);
const sample = (style: string, text = 'Hill'): string => `<p style="font-size: 60px; ${style}">${text}</p>`;

test.each([
  (lang: string) => `<p lang="${lang}">б</p>`,
  (lang: string) => `<svg><text y="20" xml:lang="${lang}">б</text></svg>`,
])('the language chooses the forms of letters', async (page) => {
  expect(await looksSame(page('sr'), page('ru'), inFont(FONTS.dejaVu))).toBe(false);
  expect(await looksSame(page('en'), page('ru'), inFont(FONTS.dejaVu))).toBe(true);
});

test('a fallback for the language comes before those given earlier', async () => {
  const options = { fonts: [FONTS.dejaVu, FONTS.japanese] };
  expect(await widthOf('<span lang="ja">①</span>', '', options)).toBe(100);
  expect(await widthOf('<span lang="en">①</span>', '', options)).not.toBe(100);
});

test.each([
  ['font-style: oblique 4deg', "'slnt' -4"],
  ['font-stretch: 130%', "'wdth' 130"],
])('%s sets the axis %s', async (style, setting) => {
  expect(await looksSame(sample(style), sample(`font-variation-settings: ${setting}`), VARIABLE)).toBe(true);
  expect(await looksSame(sample(style), sample(''), VARIABLE)).toBe(false);
});

test('the MVAR table moves a metric as far as the axis has gone into its region', () => {
  const [file] = FontFile.fromPath(FONTS.sans);
  const own: Record<string, Buffer> = {
    fvar: Buffer.concat([words(1, 0, 16, 2, 1, 20, 0, 0), Buffer.from('wght'), words(100, 0, 400, 0, 900, 0, 0, 0)]),
    // At the heaviest weight, the ascent grows by a quarter of the em.
    MVAR: Buffer.concat([
      words(1, 0, 0, 8, 1, 20),
      Buffer.from('hasc'),
      words(0, 0, 1, 0, 12, 1, 0, 22),
      words(1, 1, 0, 0x4000, 0x4000),
      words(1, 1, 1, 0, 512),
    ]),
  };
  const growth = (value: number): number =>
    varyMetrics(file!.metrics, (tag) => own[tag] ?? tablesOf(file!.directory)(tag), [{ tag: 'wght', value }]).ascent -
    file!.metrics.ascent;
  expect([100, 400, 650, 900, 1000].map(growth)).toEqual([0, 0, 0.125, 0.25, 0.25]);
});

test('the unit ex follows the axes', async () => {
  const { a } = await rectsOf(
    `<p id="a" style="font: 100px serif; font-variation-settings: 'YTLC' 430; width: 1ex">`,
    VARIABLE,
  );
  expect(a![2]).toBeLessThan(45);
});

test('font-size-adjust gives a metric its share of the font size', async () => {
  expect(await widthOf('00', 'font-size-adjust: ch-width 0.8')).toBeCloseTo(160, 1);
  const { a } = await rectsOf('<p id="a" style="font-size: 100px; font-size-adjust: 0.6; width: 1ex">');
  expect(a![2]).toBeCloseTo(60, 1);
});

test('font-variant-emoji chooses the presentation, unless the text does', async () => {
  const options = inFont(FONTS.dejaVu);
  expect(await widthOf('☎', 'font-variant-emoji: emoji', options)).toBe(100);
  expect(await widthOf('☎\ufe0e', 'font-variant-emoji: emoji', options)).toBe(await widthOf('☎', '', options));
  expect(await widthOf('😀', 'font-variant-emoji: text', { fonts: [FONTS.dejaVu] })).not.toBe(100);
});

test.each([
  ['font-style', 'oblique 14deg', 'oblique'],
  ['font-style', 'oblique -5deg', 'oblique -5deg'],
  ['font-size-adjust', 'ex-height 0.5', '0.5'],
  ['font-size-adjust', 'cap-height from-font', 'cap-height from-font'],
])('%s: %s computes to %s', async (name, value, computed) => {
  expect(await resolvedValueOf(`<p style="${name}: ${value}">`, name)).toBe(computed);
});
