/** UAX #29, rule GB9c: a virama that makes a conjunct holds on to the consonant after it. */
const CONJUNCT = /[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d\u1039\u17d2][\p{M}\u200d]{0,4}(?=\p{Lo})[\u0900-\u17ff]/u;
const EXTENDER = /[\p{M}\p{Emoji_Modifier}\u0e33\u0eb3\u1160-\u11ff\u200c\uff9e\uff9f\u{e0020}-\u{e007f}]/u;
const CLUSTER = new RegExp(
  `\\p{Regional_Indicator}{2}|[^](?:${CONJUNCT.source}|${EXTENDER.source}|\\u200d\\p{Extended_Pictographic}?){0,64}`,
  'uy',
);
const FIRST_MARK = 0x300;

/** Where the character at `start` ends, with its marks, conjunct or emoji sequence: what one font draws and no line splits. */
export function clusterEnd(text: string, start: number): number {
  if (!(text.charCodeAt(start + 1) >= FIRST_MARK)) return start + 1;
  CLUSTER.lastIndex = start;
  return CLUSTER.test(text) ? CLUSTER.lastIndex : start + 1;
}

export function clustersOf(text: string): string[] {
  const clusters: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = clusterEnd(text, start);
    clusters.push(text.slice(start, end));
  }
  return clusters;
}

/** How often `word-spacing` applies (CSS Text §7.1). */
export function countWordSeparators(text: string): number {
  return text.match(/[ \u00a0]/g)?.length ?? 0;
}
