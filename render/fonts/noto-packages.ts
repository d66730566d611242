// The build reads this file on its own, so it imports nothing.

/** A Noto family, which npm has as one of the `@expo-google-fonts` packages. */
export interface NotoPackage {
  readonly family: string;
  /** What a warning calls its characters. */
  readonly script: string;
  /** The inside of a character class for them. */
  readonly characters: string;
  /** A value of `typographicLanguage`. */
  readonly language?: string;
  readonly hasBold: boolean;
}

const scripts = (...names: string[]): string => names.map((name) => `\\p{scx=${name}}`).join('');
const FULL_WIDTH = '\\u2460-\\u27bf\\u3000-\\u303f\\u3200-\\u33ff\\ufe10-\\ufe4f\\uff00-\\uffef';

/** Shapes, stars, ticks, chess and Braille. The CJK fonts have the commonest of them too. */
const SYMBOLS = '⌘■-☉☎-☒☔-☣♔-♨✀-✄✆-✉✋-✜✢-✧✩-❋❍❏-❓❖-❵➔➘-➯➱-➾⠀-⣿⬒-⬯';

function cjk(region: string, script: string, language: string, ...others: string[]): NotoPackage {
  const characters = scripts('Han', ...others) + FULL_WIDTH;
  return { family: `Noto Sans ${region}`, script, characters, language, hasBold: true };
}

function sans(script: string, hasBold: boolean): NotoPackage {
  return { family: `Noto Sans ${script}`, script, characters: scripts(script.replaceAll(' ', '_')), hasBold };
}

// prettier-ignore
const WITH_BOLD = [
  'Arabic', 'Armenian', 'Devanagari', 'Bengali', 'Gujarati', 'Gurmukhi', 'Kannada', 'Malayalam', 'Oriya', 'Sinhala',
  'Tamil', 'Telugu', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Georgian', 'Ethiopic', 'Hebrew', 'Thaana', 'Syriac', 'Cherokee',
  'Canadian Aboriginal', 'Javanese', 'Balinese', 'Sundanese', 'Ol Chiki', 'Adlam',
];
const WITHOUT_BOLD = ['Mongolian', 'Tifinagh', 'Yi', 'Coptic', 'Runic'];

/** Of those that have a character, a warning names the first. */
export const NOTO_PACKAGES: readonly NotoPackage[] = [
  { family: 'Noto Sans Symbols 2', script: 'symbol', characters: SYMBOLS, hasBold: false },
  cjk('SC', 'Chinese', 'zh-hans'),
  cjk('JP', 'Japanese', 'ja', 'Hiragana', 'Katakana'),
  cjk('TC', 'Chinese', 'zh-hant', 'Bopomofo'),
  cjk('HK', 'Chinese', 'zh-hk', 'Bopomofo'),
  cjk('KR', 'Korean', 'ko', 'Hangul'),
  ...WITH_BOLD.map((script) => sans(script, true)),
  ...WITHOUT_BOLD.map((script) => sans(script, false)),
  { ...sans('Arabic', true), family: 'Noto Naskh Arabic' },
  { ...sans('Arabic', true), family: 'Noto Nastaliq Urdu', language: 'ur' },
  { ...sans('Tibetan', true), family: 'Noto Serif Tibetan' },
  { family: 'Noto Sans Math', script: 'mathematical', characters: '\\p{Math}\\u{1d400}-\\u{1d7ff}', hasBold: false },
];

export function packageName({ family }: NotoPackage): string {
  return `@expo-google-fonts/${family.toLowerCase().replaceAll(' ', '-')}`;
}

/** The regular file and the bold one. A deployment carries all that are named here, and each may have 10 MB. */
export function filesOf(noto: NotoPackage): string[] {
  const cuts = noto.hasBold ? ['400Regular', '700Bold'] : ['400Regular'];
  return cuts.map((cut) => `${packageName(noto)}/${cut}/${noto.family.replaceAll(' ', '')}_${cut}.ttf`);
}

export const NOTO_FILES: string[] = NOTO_PACKAGES.flatMap(filesOf);
