const CLUSTER =
  /\p{Regional_Indicator}{2}|[^](?:[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u200c\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?){0,64}/uy;
const FIRST_MARK = 0x300;

/** Where the character at `start` ends, with its marks or its whole emoji sequence: what one font draws and no line splits. */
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
