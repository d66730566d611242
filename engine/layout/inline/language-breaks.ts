import type { Unicode } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { isIdeographic } from './cjk.ts';
import type { InlineItem, InlineItems } from './items.ts';

const SMALL_KANA = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ]/;
const ITERATION_MARKS = /[々〻ゝゞヽヾ]/;
const INSEPARABLE = /[‥…]/;
const CENTRED_OR_SUFFIX = /[・：；･‼⁇-⁉！？°‰′″‵℃℉﹪％￠]/;
const PREFIX = /[¤±€№﹩＄￡￥￦]/;
const WORD = /[\p{L}\p{M}\u00ad]+/gu;
/** These languages do not hyphenate, so they miss no patterns. */
const UNHYPHENATED = /^(?:ar|fa|he|ja|km|ko|lo|my|th|ur|vi|yue|zh)\b/;
/** What `auto` stands for in `hyphenate-limit-chars`, as in browsers. */
const USUAL_LIMITS = [5, 2, 2];

/** CSS Text §5.3: the breaks that `line-break` allows beyond those of UAX #14, which are the strict ones. */
export function isLooseBreak(before: string, after: string, { lineBreak, webkitLocale }: ComputedStyle): boolean {
  if (lineBreak === 'strict' || /[\p{Ps}\p{Pi}\u00a0\u2060]/u.test(before)) return false;
  if (SMALL_KANA.test(after)) return /[\p{L}\p{N}]/u.test(before) || isIdeographic(before);
  const isChineseOrJapanese = /^(ja|zh)\b/.test(webkitLocale);
  if (/[〜゠]/.test(after)) return isChineseOrJapanese && lineBreak !== 'auto';
  if (lineBreak !== 'loose') return false;
  if (ITERATION_MARKS.test(after) || (INSEPARABLE.test(before) && INSEPARABLE.test(after))) return true;
  if (/[‐–]/.test(after)) return isIdeographic(before);
  return isChineseOrJapanese && (CENTRED_OR_SUFFIX.test(after) || PREFIX.test(before));
}

/** The stretches of text, across items, whose styles have the same `key`, unless that is empty. */
function* stretchesBy(
  items: readonly InlineItem[],
  keyOf: (style: ComputedStyle) => string,
): Generator<[start: number, end: number, first: ComputedStyle]> {
  let [start, end, key] = [0, 0, ''];
  let first: ComputedStyle | undefined;
  for (const item of items) {
    if (item.end === item.start) continue;
    const own = keyOf(item.node.style);
    if (own !== key) {
      if (key) yield [start, end, first!];
      [start, key, first] = [item.start, own, item.node.style];
    }
    end = item.end;
  }
  if (key) yield [start, end, first!];
}

/** CSS Text 4, `word-break: auto-phrase`: Japanese breaks only between phrases, and after spaces. */
export function keepPhrases({ text, items }: InlineItems, breaks: Uint8Array, unicode: Unicode): void {
  if (!items.some(({ node }) => node.style.wordBreak === 'auto-phrase')) return;
  const languageOf = ({ wordBreak, webkitLocale }: ComputedStyle): string =>
    wordBreak === 'auto-phrase' && /^ja\b/.test(webkitLocale) ? 'ja' : '';
  for (const [start, end] of stretchesBy(items, languageOf)) {
    const phrases = new Set(unicode.phrases(text.slice(start, end)));
    for (let at = start + 1; at < end; at++) {
      if (!phrases.has(at - start) && !/[\s\u200b]/.test(text[at - 1]!)) breaks[at] = 0;
    }
  }
}

/** CSS Text §5.4, `hyphens: auto`. It needs to know the language. */
export function markHyphens({ text, items }: InlineItems, host: Host, mark: (at: number) => void): void {
  if (!items.some(({ node }) => node.style.hyphens === 'auto')) return;
  const keyOf = ({ hyphens, textWrapMode, webkitLocale, hyphenateLimitChars }: ComputedStyle): string =>
    hyphens === 'auto' && textWrapMode === 'wrap' && webkitLocale ? [webkitLocale, ...hyphenateLimitChars].join() : '';
  for (const [start, end, style] of stretchesBy(items, keyOf)) {
    const [shortest, before, after] = style.hyphenateLimitChars.map((limit, i) =>
      limit === 'auto' ? USUAL_LIMITS[i] : limit,
    );
    for (const { 0: word, index } of text.slice(start, end).matchAll(WORD)) {
      // A word with a soft hyphen has only the breaks that it shows.
      if (word.length < shortest! || word.includes('\u00ad')) continue;
      const offsets = host.unicode.hyphenate(word, style.webkitLocale);
      if (!offsets && !UNHYPHENATED.test(style.webkitLocale)) {
        const message = `hyphens: auto has no patterns for the language "${style.webkitLocale}". Mark the breaks with &shy;.`;
        host.warn({ code: 'EFFECT_APPROXIMATED', message });
        break;
      }
      for (const at of offsets ?? []) {
        if (at >= before! && word.length - at >= after!) mark(start + index + at);
      }
    }
  }
}
