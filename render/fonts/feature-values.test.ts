import { expect, test } from 'vitest';
import { FONTS, inFont, warningsOf, widthOf } from '../../reftests/testing-fonts.ts';
import { looksSame } from '../../reftests/testing.ts';

const DEJA_VU = { fonts: [{ file: FONTS.dejaVu, family: 'Deja' }] };
const page = (style: string, rules: string = ''): string =>
  `<style>${rules}</style><p style="font: 40px Deja; ${style}">Ilб</p>`;
const ALTERNATE = page(`font-feature-settings: 'salt'`);
const stylistic = (rules: string, more: string = ''): string => page(`font-variant: stylistic(Open); ${more}`, rules);

test('a name stands for a feature in its own family only, and its last definition wins', async () => {
  const define = (family: string, values: string): string =>
    `@font-feature-values ${family} { @stylistic { ${values} } }`;
  expect(await looksSame(page(''), ALTERNATE, DEJA_VU)).toBe(false);
  const both = define('deja', 'Open: 0') + define('Other, Deja', 'Open: 1');
  expect(await looksSame(stylistic(both), ALTERNATE, DEJA_VU)).toBe(true);
  const neither = define('Other', 'Open: 1') + define('Deja', 'open: 1');
  expect(await looksSame(stylistic(neither), page(''), DEJA_VU)).toBe(true);
  expect(await looksSame(stylistic(both, `font-feature-settings: 'salt' 0`), page(''), DEJA_VU)).toBe(true);
});

test.each(['serif { @swash { a: 1 } }', 'Deja { @swash { a: 1 2 } }', 'Deja { @styleset { a: -1 } }'])(
  '@font-feature-values %s warns',
  async (rule) => {
    const warnings = await warningsOf(`<style>@font-feature-values ${rule}</style>`);
    expect(warnings).toEqual([expect.stringMatching(/^INVALID_VALUE.*@font-feature-values/)]);
  },
);

test('font-language-override chooses the forms of another language', async () => {
  const serbian = page(`font-language-override: 'SRB'`);
  expect(await looksSame(serbian, `<div lang="sr">${page('')}</div>`, DEJA_VU)).toBe(true);
  expect(await looksSame(serbian, page(''), DEJA_VU)).toBe(false);
});

test('font-synthesis: none leaves a font without small capitals as it is', async () => {
  const width = (style: string): Promise<number> => widthOf('small', style, inFont(FONTS.dejaVu));
  expect(await width('font-variant: small-caps')).not.toBe(await width(''));
  expect(await width('font-variant: small-caps; font-synthesis: none')).toBe(await width(''));
});
