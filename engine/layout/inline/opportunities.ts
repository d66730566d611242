import { clusterEnd } from '../../host/clusters.ts';
import type { Unicode } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import { isIdeographic } from './cjk.ts';
import type { InlineItem, InlineItems } from './items.ts';
import { isLooseBreak, keepPhrases, markHyphens } from './language-breaks.ts';

const [PARENTHESIS, LESS_THAN, BRACKET, BRACE] = [0x28, 0x3c, 0x5b, 0x7b];
const [TAB, NEWLINE, SPACE, HYPHEN, QUESTION_MARK] = [0x09, 0x0a, 0x20, 0x2d, 0x3f];
const IDEOGRAPHIC_SPACE = 0x3000;
const OBJECT_REPLACEMENT = 0xfffc;
export const SOFT_HYPHEN = 0xad;
/** The mark of an opportunity at which the line gets a hyphen that the text does not have. */
export const HYPHENATES = 2;

/** Characters beyond ASCII that never allow a break in a word: letters of alphabets, marks, and quotation marks. */
const NEEDS_TABLES =
  /[^\u0300-\u0587!-~\u00a0-\u00ac\u00ae-\u00b3\u00b5-\u02af\u05d0-\u05ea\u0620-\u065f\u1e00-\u1fbc‘’“”\ufffc]/;
/** Scripts that need a dictionary, since they write no spaces between words. */
const NEEDS_DICTIONARY = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]{2,256}/g;
const LETTER = /[\p{L}\p{N}]/u;

/** Spaces that a line breaks after, and never before. */
export function isBreakingSpace(code: number): boolean {
  return code === SPACE || code === TAB || code === IDEOGRAPHIC_SPACE;
}

/** A quick test that rules out nearly every pair of characters. */
function mayBreakInAscii(before: number, after: number): boolean {
  if (before === HYPHEN || before === QUESTION_MARK) return true;
  return after === PARENTHESIS || after === LESS_THAN || after === BRACKET || after === BRACE;
}

/** Within ASCII, browsers are more sparing than UAX #14: they break after a hyphen or a question mark, or before a bracket. */
function breaksInAscii(text: string, at: number): boolean {
  const [before, after] = [text[at - 1]!, text[at]!];
  if (before !== '-' && before !== '?') return '(<[{'.includes(after) && '!"#%&)*+,.:;=>\\]|}~'.includes(before);
  if (before === '?') return !'!"\'),./:;?]}'.includes(after);
  // A hyphen before a digit may be a minus sign.
  return /\d/.test(after) ? /[a-z\d]/i.test(text[at - 2] ?? '') : !'!$),./:;?]}'.includes(after);
}

let wordSegmenter: Intl.Segmenter | undefined;

/** The breaks inside a stretch without spaces, wherever a character beyond ASCII is involved. */
function markUnicodeBreaks(word: string, offset: number, breaks: Uint8Array, unicode: Unicode): void {
  if (word.length < 2 || !NEEDS_TABLES.test(word)) return;
  for (const at of unicode.lineBreaks(word)) {
    if (at < word.length && (word.charCodeAt(at - 1) | word.charCodeAt(at)) > 0x7f) breaks[offset + at] = 1;
  }
  for (const match of word.matchAll(NEEDS_DICTIONARY)) {
    wordSegmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
    for (const { index } of wordSegmenter.segment(match[0])) if (index > 0) breaks[offset + match.index + index] = 1;
  }
}

function defaultBreaks(text: string, unicode: Unicode): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  let wordStart = 0;
  let isAscii = true;
  let before = 0;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    if (isBreakingSpace(code) || code === NEWLINE) {
      if (!isAscii) markUnicodeBreaks(text.slice(wordStart, at), wordStart, breaks, unicode);
      wordStart = at + 1;
      isAscii = true;
    } else {
      if (code > 0x7f) isAscii = false;
      if (at === wordStart || code === OBJECT_REPLACEMENT || before === OBJECT_REPLACEMENT) breaks[at] = 1;
      else if (mayBreakInAscii(before, code) && breaksInAscii(text, at)) breaks[at] = 1;
    }
    before = code;
  }
  return breaks;
}

/** Whether a line may break at `at`, given an item's style and the default answer (CSS Text §5). */
function tailor({ node: { style } }: InlineItem, text: string, at: number, byDefault: boolean): boolean {
  const [before, after] = [text[at - 1]!, text[at]!];
  if (after === '\n') return false;
  const keepsSpaces = style.whiteSpaceCollapse === 'break-spaces';
  if (keepsSpaces && isBreakingSpace(before.charCodeAt(0))) return true;
  if (isBreakingSpace(after.charCodeAt(0))) return style.lineBreak === 'anywhere' && keepsSpaces;
  if (style.lineBreak === 'anywhere') return true;
  if (before.charCodeAt(0) === SOFT_HYPHEN) return style.hyphens !== 'none';
  if (style.wordBreak === 'break-all' && /[\p{L}\p{N}\p{So}#&*=@^_`~\\<>]/u.test(after)) {
    return byDefault || !/[\p{Ps}\p{Pi}"'$+\\\u00a0\u2011\u202f\u2060\ufeff]/u.test(before);
  }
  if (style.wordBreak === 'keep-all' && LETTER.test(before) && LETTER.test(after)) return false;
  return byDefault || isLooseBreak(before, after, style);
}

function needsTailoring({ kind, node: { style } }: InlineItem, hasCjk: boolean): boolean {
  return (
    (kind === 'text' || kind === 'tab') &&
    (hasCjk ||
      style.wordBreak === 'break-all' ||
      style.wordBreak === 'keep-all' ||
      style.lineBreak === 'anywhere' ||
      style.hyphens === 'none' ||
      style.whiteSpaceCollapse === 'break-spaces')
  );
}

/** The soft wrap opportunities: 1 at each offset that a line may start at, if `white-space` lets it wrap. */
export function findOpportunities(content: InlineItems, host: Host): Uint8Array {
  const { unicode } = host;
  const { text, items } = content;
  const breaks = defaultBreaks(text, unicode);
  const hasCjk = isIdeographic(text);
  for (const item of items) {
    if (!needsTailoring(item, hasCjk)) continue;
    for (let at = clusterEnd(text, item.start); at <= item.end && at < text.length; at = clusterEnd(text, at)) {
      breaks[at] = tailor(item, text, at, breaks[at] === 1) ? 1 : 0;
    }
  }
  for (const { node, start, end } of items) {
    // Ruby stands for its base, which no line parts from the punctuation around it.
    if (node.kind !== 'ruby') continue;
    if (/[\p{Ps}\p{Pi}]/u.test(text[start - 1] ?? '')) breaks[start] = 0;
    if (/[\p{Pe}\p{Pf}\p{Po}]/u.test(text[end] ?? '')) breaks[end] = 0;
  }
  keepPhrases(content, breaks, unicode);
  markHyphens(content, host, (at) => (breaks[at] ||= HYPHENATES));
  return breaks;
}
