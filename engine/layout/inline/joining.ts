const ZERO_WIDTH_JOINER = '\u200d';
/** Arabic letters that join the next one, with any marks after them; and those that join the one before. */
const JOINS_NEXT =
  /[\u0626\u0628\u062a-\u062e\u0633-\u0647\u0649\u064a\u0678-\u0687\u069a-\u06bf\u06c1\u06c2\u06cc\u06ce\u06d0\u06d1\u200d][\p{M}\u00ad]*$/u;
const JOINS_PREVIOUS = /[\u0622-\u064a\u0671-\u06d3\u200d]/;

function joinsAt(text: string, at: number): boolean {
  return JOINS_PREVIOUS.test(text[at] ?? '') && JOINS_NEXT.test(text.slice(Math.max(0, at - 4), at));
}

/** CSS Text §7.3: a part of a text whose letters keep their joined forms where the word goes on in another font or line. */
export function joinedSlice(text: string, start: number, end: number): string {
  return (
    (joinsAt(text, start) ? ZERO_WIDTH_JOINER : '') +
    // A soft hyphen would come between a letter and its joiner.
    text.slice(start, end).replaceAll('\u00ad', '') +
    (joinsAt(text, end) ? ZERO_WIDTH_JOINER : '')
  );
}
