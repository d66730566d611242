import { languageOf } from '../dom/language.ts';
import type { Element } from '../dom/nodes.ts';
import type { ComputedStyle } from './computed-style.ts';

/** The languages whose case mappings differ from Unicode's default. */
const SPECIAL_CASING = /^(tr|az|lt|el)\b/;
/** Georgian has capitals, but they are a style of their own and not an upper case. */
const NOT_GEORGIAN = /[^\u10d0-\u10ff]+/g;
const WORD_START = /(?<![\p{Alphabetic}\p{N}\p{M}_]|[\p{L}\p{M}]['’·])\p{Changes_When_Titlecased}/gu;
/** The letters whose title case is not their upper case: digraphs, and Greek vowels with an iota below. */
const TITLE_LETTERS = 'ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ';

/** Runs of letters, with the code of the first one's mathematical italic. */
const ITALIC_RUNS = [
  ['h', 0x210e],
  ['ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz', 0x1d434],
  ['ıȷ', 0x1d6a4],
  ['ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ', 0x1d6e2],
] as const;

/** MathML Core §4.2: `math-auto` changes a letter that stands alone. */
export function mathItalic(text: string): string {
  const run = text.length === 1 && ITALIC_RUNS.find(([letters]) => letters.includes(text));
  return run ? String.fromCodePoint(run[1] + run[0].indexOf(text)) : text;
}

/** CSS Text §2.1. `before` is the text that precedes it on the line, where a word may have begun. */
export function transformText(
  text: string,
  { style, element }: { readonly style: ComputedStyle; readonly element: Element },
  before: string = '',
): string {
  if (style.textTransform === 'none') return text;
  if (style.textTransform === 'math-auto') return mathItalic(text);
  if (style.textTransform === 'capitalize') {
    return (before + text)
      .replace(WORD_START, (letter, at: number) => (at < before.length ? letter : titleCase(letter)))
      .slice(before.length);
  }
  const locale = SPECIAL_CASING.exec(languageOf(element))?.[1];
  if (style.textTransform === 'uppercase') {
    return text.replace(NOT_GEORGIAN, (part) => (locale ? part.toLocaleUpperCase(locale) : part.toUpperCase()));
  }
  return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();
}

/** Browsers leave alone a letter such as ß, whose capital is several letters. */
function titleCase(letter: string): string {
  const index = TITLE_LETTERS.toLowerCase().indexOf(letter.toLowerCase());
  const capital = TITLE_LETTERS[index] ?? letter.toUpperCase();
  return capital.length === letter.length ? capital : letter;
}
