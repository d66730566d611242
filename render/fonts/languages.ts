/** Below this are Latin, Greek, Cyrillic and Hebrew, whose fonts serve all their languages. */
const FIRST_ARABIC = 0x600;

/** The tradition of letter forms that a content language follows, where a script has fonts for several. */
export function typographicLanguage(language: string): string | undefined {
  if (/^(zh|yue)(-hant)?-(hk|mo)\b|^yue$/.test(language)) return 'zh-hk';
  if (/^zh-(hant|tw)\b/.test(language)) return 'zh-hant';
  return /^zh\b/.test(language) ? 'zh-hans' : /^(ja|ko|ur)\b/.exec(language)?.[0];
}

/** The fonts to try for a character, with those for its language first. Nastaliq comes last for all but Urdu. */
export function inLanguageOrder<T>(
  fonts: readonly T[],
  codePoint: number,
  language: string,
  languageOf: (font: T) => string | undefined,
): readonly T[] {
  if (codePoint < FIRST_ARABIC) return fonts;
  const wanted = typographicLanguage(language);
  const rank = (font: T): number => {
    const own = languageOf(font);
    if (!own || !wanted) return own === 'ur' && language !== '' ? 3 : 2;
    if (own === wanted) return 0;
    return own === 'zh-hant' && wanted === 'zh-hk' ? 1 : 2;
  };
  return fonts.toSorted((a, b) => rank(a) - rank(b));
}
