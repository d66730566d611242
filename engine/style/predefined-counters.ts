import type { CounterStyleRule } from './counter-style.ts';

export const BULLETS = { disc: '•', circle: '◦', square: '■', 'disclosure-open': '▾', 'disclosure-closed': '▸' };

// prettier-ignore
const ZEROS = {
  'arabic-indic': 0x660, persian: 0x6f0, urdu: 0x6f0, devanagari: 0x966, bengali: 0x9e6, gurmukhi: 0xa66,
  gujarati: 0xae6, oriya: 0xb66, tamil: 0xbe6, telugu: 0xc66, kannada: 0xce6, malayalam: 0xd66, thai: 0xe50,
  lao: 0xed0, tibetan: 0xf20, myanmar: 0x1040, khmer: 0x17e0, cambodian: 0x17e0, mongolian: 0x1810,
};

/** 1 to 9, 10 to 90, 100 to 900, and so on. */
const DECADES = Array.from({ length: 37 }, (_, index) => ((index % 9) + 1) * 10 ** Math.floor(index / 9));
const ARMENIAN = 'ԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔ';
const HEBREW = [...'אבגדהוזחטיכלמנסעפצקרשת'];
const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const ROMAN = 'I IV V IX X XL L XC C CD D CM M';
const ROMAN_WEIGHTS = [1, 4, 5, 9, 10, 40, 50, 90, 100, 400, 500, 900, 1000];

function alphabetic(letters: string, suffix?: string): CounterStyleRule {
  return { system: 'alphabetic', symbols: [...letters], suffix };
}

function additive(symbols: Iterable<string>, weights: readonly number[], largest: number): CounterStyleRule {
  const tuples = [...symbols].map((symbol, index) => ({ symbol, weight: weights[index]! }));
  return { system: 'additive', tuples: tuples.sort((a, b) => b.weight - a.weight), range: [[1, largest]] };
}

/** 15 and 16 would spell a name of God, and are written as 9 + 6 and 9 + 7. */
function hebrew(): CounterStyleRule {
  const thousands = HEBREW.slice(0, 10).map((letter) => `${letter}׳`);
  const weights = [15, 16, 17, 18, 19, ...thousands.map((_, index) => 1000 * (index + 1)), ...DECADES];
  return additive(['טו', 'טז', 'יז', 'יח', 'יט', ...thousands, ...HEBREW], weights, 10_999);
}

/**
 * CSS Counter Styles §7.1: each digit with its marker for tens, hundreds or thousands. Informal Japanese and Korean
 * drop each leading one, and informal Chinese only that of the teens. Chinese writes one zero for each inner gap.
 */
function longhand(
  digits: string,
  markers: string,
  minus: string,
  ones: 'all' | 'no-teens' | 'none',
  kind: 'chinese' | 'japanese' | 'korean',
): CounterStyleRule {
  const write = (value: number): string => {
    const parts = [...String(value)].map((digit, index, { length }) => {
      const marker = markers[length - index - 2] ?? '';
      if (digit === '0') return kind === 'chinese' ? '0' : '';
      const dropsOne = digit === '1' && marker !== '' && (ones === 'none' || (ones === 'no-teens' && length === 2));
      return (dropsOne ? '' : digits[Number(digit)]) + marker;
    });
    return parts.join('').replace(/0+$/, '').replace(/0+/g, digits[0]!) || digits[0]!;
  };
  const suffix = kind === 'korean' ? ', ' : '、';
  return { system: 'numeric', write, negative: [minus], suffix, range: [[-9999, 9999]], fallback: 'cjk-decimal' };
}

/** CSS Counter Styles §7.2. Digits come in pairs, with a sign for a hundred or ten thousand after each. */
function ethiopic(value: number): string {
  const pairs: number[] = [];
  for (let rest = value; rest > 0; rest = Math.floor(rest / 100)) pairs.push(rest % 100);
  const written = pairs.map((pair, index) => {
    const isOdd = index % 2 === 1;
    const dropsOne = pair === 1 && index > 0 && (isOdd || index === pairs.length - 1);
    const digits = dropsOne ? '' : (' ፲፳፴፵፶፷፸፹፺'[Math.floor(pair / 10)]! + ' ፩፪፫፬፭፮፯፰፱'[pair % 10]).trim();
    if (isOdd) return pair === 0 ? '' : `${digits}፻`;
    return index > 0 ? `${digits}፼` : digits;
  });
  return written.reverse().join('');
}

function createStyles(): Map<string, CounterStyleRule> {
  const digitsFrom = (zero: number): CounterStyleRule => ({
    system: 'numeric',
    symbols: Array.from({ length: 10 }, (_, digit) => String.fromCharCode(zero + digit)),
  });
  const traditional = longhand('零一二三四五六七八九', '十百千', '負', 'no-teens', 'chinese');
  const cyclic = ([name, bullet]: [string, string]): [string, CounterStyleRule] => [
    name,
    { system: 'cyclic', symbols: [bullet], suffix: ' ' },
  ];
  return new Map([
    ...Object.entries(BULLETS).map(cyclic),
    ...Object.entries(ZEROS).map(([name, zero]) => [name, digitsFrom(zero)] as const),
    ...Object.entries<CounterStyleRule>({
      decimal: digitsFrom(0x30),
      'decimal-leading-zero': { ...digitsFrom(0x30), pad: { weight: 2, symbol: '0' } },
      'cjk-decimal': { system: 'numeric', symbols: [...'〇一二三四五六七八九'], suffix: '、', range: [[0, Infinity]] },
      'upper-roman': additive(ROMAN.split(' '), ROMAN_WEIGHTS, 3999),
      'lower-roman': additive(ROMAN.toLowerCase().split(' '), ROMAN_WEIGHTS, 3999),
      'lower-alpha': alphabetic(LATIN),
      'lower-latin': alphabetic(LATIN),
      'upper-alpha': alphabetic(LATIN.toUpperCase()),
      'upper-latin': alphabetic(LATIN.toUpperCase()),
      'lower-greek': alphabetic('αβγδεζηθικλμνξοπρστυφχψω'),
      armenian: additive(ARMENIAN, DECADES, 9999),
      'upper-armenian': additive(ARMENIAN, DECADES, 9999),
      'lower-armenian': additive(ARMENIAN.toLowerCase(), DECADES, 9999),
      georgian: additive('აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ', DECADES, 19_999),
      hebrew: hebrew(),
      hiragana: alphabetic(
        'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん',
        '、',
      ),
      katakana: alphabetic(
        'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン',
        '、',
      ),
      'hiragana-iroha': alphabetic(
        'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
        '、',
      ),
      'katakana-iroha': alphabetic(
        'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
        '、',
      ),
      'cjk-earthly-branch': {
        system: 'fixed',
        symbols: [...'子丑寅卯辰巳午未申酉戌亥'],
        suffix: '、',
        fallback: 'cjk-decimal',
      },
      'cjk-heavenly-stem': {
        system: 'fixed',
        symbols: [...'甲乙丙丁戊己庚辛壬癸'],
        suffix: '、',
        fallback: 'cjk-decimal',
      },
      'japanese-informal': longhand('〇一二三四五六七八九', '十百千', 'マイナス', 'none', 'japanese'),
      'japanese-formal': longhand('零壱弐参四伍六七八九', '拾百阡', 'マイナス', 'all', 'japanese'),
      'korean-hangul-formal': longhand('영일이삼사오육칠팔구', '십백천', '마이너스 ', 'all', 'korean'),
      'korean-hanja-informal': longhand('零一二三四五六七八九', '十百千', '마이너스 ', 'none', 'korean'),
      'korean-hanja-formal': longhand('零壹貳參四五六七八九', '拾百仟', '마이너스 ', 'all', 'korean'),
      'simp-chinese-informal': longhand('零一二三四五六七八九', '十百千', '负', 'no-teens', 'chinese'),
      'simp-chinese-formal': longhand('零壹贰叁肆伍陆柒捌玖', '拾佰仟', '负', 'all', 'chinese'),
      'trad-chinese-informal': traditional,
      'trad-chinese-formal': longhand('零壹貳參肆伍陸柒捌玖', '拾佰仟', '負', 'all', 'chinese'),
      'cjk-ideographic': traditional,
      'ethiopic-numeric': { system: 'numeric', write: ethiopic, suffix: '/ ', range: [[1, Infinity]] },
    }),
  ]);
}

let stylesCache: ReadonlyMap<string, CounterStyleRule> | undefined;

/** CSS Counter Styles §6 and §7. Made on first use, since most pages have no list. */
export function predefinedCounterStyles(): ReadonlyMap<string, CounterStyleRule> {
  return (stylesCache ??= createStyles());
}
