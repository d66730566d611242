import type { ComputedStyle } from '../../style/computed-style.ts';

const ZERO_WIDTH_JOINER = '\u200d';
/** The letters of Arabic, Syriac, N'Ko and Mongolian that join on both sides, and the joiners. */
const DUAL_JOINING =
  '\u0626\u0628\u062a-\u062e\u0633-\u0647\u0649\u064a\u0678-\u0687\u069a-\u06bf\u06c1\u06c2\u06cc\u06ce\u06d0\u06d1' +
  '\u0712-\u0714\u071a-\u071d\u071f-\u0727\u0729\u072b\u07ca-\u07ea\u07fa\u180a\u1820-\u1878\u1887-\u18a8\u200d';
/** Marks and soft hyphens do not come between letters. */
const JOINS_NEXT = new RegExp(`[${DUAL_JOINING}][\\p{M}\u00ad]*$`, 'u');
const JOINS_PREVIOUS = new RegExp(`^\u00ad?[${DUAL_JOINING}\u0622-\u064a\u0671-\u06d3\u06d5\u0710\u0712-\u072c]`);

export interface JoiningText {
  readonly text: string;
  /** The offsets at which an isolate starts or ends. Letters do not join there. */
  readonly isolationEdges?: ReadonlySet<number> | undefined;
}

export function isIsolate({ unicodeBidi }: ComputedStyle): boolean {
  return unicodeBidi === 'isolate' || unicodeBidi === 'isolate-override' || unicodeBidi === 'plaintext';
}

/** A quick test for a run that starts at `at`. Of the scripts that join, only Mongolian runs from left to right. */
export function mayJoin(text: string, at: number, level: number): boolean {
  return level % 2 === 1 || text.charCodeAt(at) >> 8 === 0x18;
}

/** A joiner, if the letters on each side of an offset join. */
export function joinerAt({ text, isolationEdges }: JoiningText, at: number): string {
  const joins = JOINS_PREVIOUS.test(text.slice(at, at + 2)) && JOINS_NEXT.test(text.slice(Math.max(0, at - 4), at));
  return joins && !isolationEdges?.has(at) ? ZERO_WIDTH_JOINER : '';
}

/** CSS Text §7.3: a part of a text whose letters keep their joined forms where the word goes on in another font or line. */
export function joinedSlice(content: JoiningText, start: number, end: number): string {
  // A soft hyphen would come between a letter and its joiner.
  return joinerAt(content, start) + content.text.slice(start, end).replaceAll('\u00ad', '') + joinerAt(content, end);
}
