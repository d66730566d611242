import type { SizedFace } from '../../host/fonts.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';

/** The characters of Chinese and Japanese, which are written without spaces and justified between each two. */
const IDEOGRAPHIC = /[\u2e80-\ua4cf\ud840-\ud8bf\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef]/;
/** What is blank on one side, or on both, where it is a full em wide. */
const FULL_WIDTH_PUNCTUATION = /[\u3000-\u3002\u3008-\u3011\u3014-\u301f・（），．：；［］｛｝｟｠]/;
const NARROW_PUNCTUATION = /[‘’“”·\p{Ps}\p{Pe}]/u;
const IDEOGRAPH = /^[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}](?<![\p{P}\p{Z}\uff66-\uff9f])/u;
const LETTER_OR_DIGIT =
  /^[\p{L}\p{M}\p{Nd}](?<![\p{sc=Hangul}\u2e80-\ua4cf\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}])/u;

/** Whether any of a text is Chinese or Japanese. In a run, either all is or none. */
export function isIdeographic(text: string): boolean {
  return IDEOGRAPHIC.test(text);
}

/** A quotation mark, a dash or an ellipsis goes with an ideograph beside it, and takes its form for that script. */
function isIdeographicAt(text: string, at: number): boolean {
  const character = text[at]!;
  return isIdeographic(/[‘’“”—―‥…·]/.test(character) ? text.slice(Math.max(0, at - 1), at + 2) : character);
}

export function isPunctuationPair(text: string, at: number): boolean {
  const [before, after] = [text[at - 1]!, text[at]!];
  if (before < '\u3000' && after < '\u3000') return false;
  if (FULL_WIDTH_PUNCTUATION.test(before)) return FULL_WIDTH_PUNCTUATION.test(after) || NARROW_PUNCTUATION.test(after);
  return FULL_WIDTH_PUNCTUATION.test(after) && NARROW_PUNCTUATION.test(before);
}

/** Whether a run from `start` must end at `at`, since spacing or justification may move what follows on its own. */
export function partsRuns(text: string, start: number, at: number): boolean {
  return isIdeographicAt(text, start) !== isIdeographicAt(text, at) || isPunctuationPair(text, at);
}

/** CSS Text 4, `text-spacing-trim`: two marks of punctuation share the blank between them. The font knows how wide it is. */
export function punctuationGap(text: string, at: number, face: SizedFace, style: ComputedStyle): number {
  return style.textSpacingTrim === 'space-all' ? 0 : face.kerning(text.charCodeAt(at - 1), text.charCodeAt(at));
}

/** CSS Text 4, `text-autospace`: an eighth of an em between an ideograph and a letter or digit. */
export function autospaceGap(text: string, at: number, style: ComputedStyle): number {
  if (style.textAutospace === 'no-autospace') return 0;
  const [before, after] = [[...text.slice(Math.max(0, at - 2), at)].at(-1)!, text.slice(at, at + 2)];
  const meets = (a: string, b: string): boolean => IDEOGRAPH.test(a) && LETTER_OR_DIGIT.test(b);
  return meets(before, after) || meets(after, before) ? style.fontSize / 8 : 0;
}

/** The blank that a bracket can lose at an edge of a line: as much as next to its like. In Chromium, no stop or comma does. */
export function blankAt(edge: 'start' | 'end', character: string, face: SizedFace): number {
  if (character < '\u3000' || !FULL_WIDTH_PUNCTUATION.test(character)) return 0;
  const code = character.charCodeAt(0);
  const isBracket = (edge === 'start' ? /\p{Ps}/u : /\p{Pe}/u).test(character);
  return isBracket ? Math.max(0, -face.kerning(code, code)) : 0;
}
