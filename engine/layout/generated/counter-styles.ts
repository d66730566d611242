/** The predefined counter styles of CSS Counter Styles §6. Each gives nothing for a value outside its range. */
export type CounterStyle = (value: number) => string | undefined;

export function numeric(digits: ArrayLike<string>): CounterStyle {
  return (value) => {
    let text = '';
    for (let rest = Math.abs(value); rest > 0; rest = Math.floor(rest / digits.length)) {
      text = digits[rest % digits.length] + text;
    }
    return (value < 0 ? '-' : '') + (text || digits[0]);
  };
}

function digitsFrom(zero: number): CounterStyle {
  return numeric(String.fromCharCode(...Array.from({ length: 10 }, (_, digit) => zero + digit)));
}

export function alphabetic(letters: ArrayLike<string>): CounterStyle {
  return (value) => {
    let text = '';
    for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
      text = letters[(rest - 1) % letters.length] + text;
    }
    return text || undefined;
  };
}

/** `symbols` are for `weights`, from the least to the greatest. */
export function additive(symbols: Iterable<string>, weights: readonly number[], largest: number): CounterStyle {
  const tuples = [...symbols].map((symbol, index) => ({ symbol, weight: weights[index]! })).reverse();
  return (value) => {
    if (value < 1 || value > largest) return undefined;
    let [text, rest] = ['', value];
    for (const { symbol, weight } of tuples) for (; rest >= weight; rest -= weight) text += symbol;
    return text;
  };
}

/** 1 to 9, 10 to 90, 100 to 900, and so on. */
const DECADES = Array.from({ length: 37 }, (_, index) => ((index % 9) + 1) * 10 ** Math.floor(index / 9));
const ARMENIAN = 'ԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔ';
const LATIN = 'abcdefghijklmnopqrstuvwxyz';

const roman = additive(
  'I IV V IX X XL L XC C CD D CM M'.split(' '),
  [1, 4, 5, 9, 10, 40, 50, 90, 100, 400, 500, 900, 1000],
  3999,
);
const hebrew = additive('אבגדהוזחטיכלמנסעפצקרשת', DECADES, 999);

export const BULLETS = { disc: '•', circle: '◦', square: '■', 'disclosure-open': '▾', 'disclosure-closed': '▸' };

// prettier-ignore
const ZEROS = {
  'arabic-indic': 0x660, persian: 0x6f0, urdu: 0x6f0, devanagari: 0x966, bengali: 0x9e6, gurmukhi: 0xa66,
  gujarati: 0xae6, oriya: 0xb66, tamil: 0xbe6, telugu: 0xc66, kannada: 0xce6, malayalam: 0xd66, thai: 0xe50,
  lao: 0xed0, tibetan: 0xf20, myanmar: 0x1040, khmer: 0x17e0, cambodian: 0x17e0, mongolian: 0x1810,
};

const STYLES = new Map<string, CounterStyle>([
  ...Object.entries(BULLETS).map(([name, bullet]): [string, CounterStyle] => [name, () => bullet]),
  ...Object.entries(ZEROS).map(([name, zero]): [string, CounterStyle] => [name, digitsFrom(zero)]),
  ['decimal-leading-zero', (value) => String(value).padStart(2, '0')],
  ['cjk-decimal', numeric('〇一二三四五六七八九')],
  ['upper-roman', roman],
  ['lower-roman', (value) => roman(value)?.toLowerCase()],
  ['lower-alpha', alphabetic(LATIN)],
  ['lower-latin', alphabetic(LATIN)],
  ['upper-alpha', alphabetic(LATIN.toUpperCase())],
  ['upper-latin', alphabetic(LATIN.toUpperCase())],
  ['lower-greek', alphabetic('αβγδεζηθικλμνξοπρστυφχψω')],
  ['armenian', additive(ARMENIAN, DECADES, 9999)],
  ['upper-armenian', additive(ARMENIAN, DECADES, 9999)],
  ['lower-armenian', additive(ARMENIAN.toLowerCase(), DECADES, 9999)],
  ['georgian', additive('აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ', DECADES, 19_999)],
  // 15 and 16 would spell a name of God, and are written as 9 + 6 and 9 + 7.
  ['hebrew', (value) => hebrew(value)?.replace('יה', 'טו').replace('יו', 'טז')],
  [
    'hiragana',
    alphabetic('あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん'),
  ],
  [
    'katakana',
    alphabetic('アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン'),
  ],
]);

/** An unknown style, or a value outside the style's range, falls back to decimal. */
export function formatCounter(value: number, style: string): string {
  return STYLES.get(style)?.(value) ?? String(value);
}

/** What follows the number in a list marker. */
export function markerSuffix(style: string): string {
  return style === 'cjk-decimal' || style === 'hiragana' || style === 'katakana' ? '、' : '. ';
}
