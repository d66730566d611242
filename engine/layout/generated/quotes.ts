/** What `quotes: auto` gives: the outer pair and the inner one, with the languages that use them, after CLDR. */
const LANGUAGES: Readonly<Record<string, string>> = {
  '«»“”': 'ca el es-us it pt-ao pt-ch pt-cv pt-mo pt-mz pt-pt',
  '«»‹›': 'am fa fr-ch',
  '«»«»': 'fr hy',
  '«»„“': 'be ky ru uk',
  '«»”“': 'fr-ca',
  '«»‘’': 'nb nn no',
  '„“‚‘': 'bs cs de et hr is mk sk sl',
  '„“„“': 'bg lt',
  '„“‘‘': 'sr',
  '„“«»': 'ka',
  '„”«»': 'pl ro',
  '„”»«': 'hu',
  '””’’': 'fi he sv',
  '”“’‘': 'ar ur',
  '‘’‘’': 'nl',
  '「」『』': 'ja zh-hant zh-hk zh-mo zh-tw',
};

const QUOTES = new Map(
  Object.entries(LANGUAGES).flatMap(([marks, names]) => names.split(' ').map((name) => [name, marks])),
);

export function quotesFor(language: string): string {
  const subtags = language.split(/[-_]/, 2);
  return QUOTES.get(subtags.join('-')) ?? QUOTES.get(subtags[0]!) ?? '“”‘’';
}
