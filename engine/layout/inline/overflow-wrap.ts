import { clustersOf } from '../../host/clusters.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { wraps } from './items.ts';
import { isBreakingSpace } from './opportunities.ts';
import { isCombined } from './orientation.ts';
import type { Paragraph } from './paragraph.ts';
import { measureText, runOfSlice, type Segment } from './segments.ts';

/** `anywhere` differs from `break-word` in that it also lowers the min-content size. */
type Purpose = 'layout' | 'min-content';

function canSplit(style: ComputedStyle, purpose: Purpose): boolean {
  if (!wraps(style) || isCombined(style)) return false;
  return (
    style.wordBreak === 'break-word' ||
    style.overflowWrap === 'anywhere' ||
    ((style.overflowWrap === 'break-word' || style.wordBreak === 'auto-phrase') && purpose === 'layout')
  );
}

/** CSS Text §5.5: the paragraph with an emergency break after each cluster that may have one; nothing if none may. */
export function withEmergencyBreaks(paragraph: Paragraph, purpose: Purpose): Paragraph | undefined {
  const { items, segments, text } = paragraph;
  if (!items.some(({ kind, node }) => kind === 'text' && canSplit(node.style, purpose))) return undefined;
  const split = (segment: Segment, index: number): Segment | Segment[] =>
    segment.run && canSplit(segment.item.node.style, purpose)
      ? splitWord(segment, segments[index + 1], text, purpose)
      : segment;
  return { ...paragraph, segments: segments.flatMap(split) };
}

function splitWord(segment: Segment, next: Segment | undefined, text: string, purpose: Purpose): Segment[] {
  const { item, run, spaceStart, end, spaces } = segment;
  const { style } = item.node;
  const word = text.slice(segment.start, spaceStart);
  const clusters = clustersOf(word);
  let offset = 0;
  // A letter that joins is not as wide as it is on its own.
  const runs = clusters.map(({ length }) =>
    run!.context || run!.level % 2 === 1 ? runOfSlice(run!, word, offset, (offset += length), style) : run!,
  );
  const widths = clusters.map((cluster, index) => measureText(cluster, runs[index]!, style));
  // Kerning and ligatures are spread over the word, so that it stays as wide as it was.
  const scale = purpose === 'layout' ? segment.width / (widths.reduce((sum, width) => sum + width, 0) || 1) : 1;
  let at = segment.start;
  const parts = clusters.map((cluster, index): Segment => {
    const start = at;
    at += cluster.length;
    return {
      item,
      run: run!.context ? runs[index] : run,
      start,
      spaceStart: at,
      end: at,
      width: widths[index]! * scale,
      spaceWidth: 0,
      spaceKerning: 0,
      gap: at === end ? segment.gap : 0,
      spaces,
      breakAfter: 'emergency',
    };
  });
  if (end > spaceStart) {
    if (parts.length > 0 && spaces !== 'keep') parts.at(-1)!.breakAfter = 'none';
    parts.push({ ...segment, start: spaceStart, width: 0 });
  }
  const isAtEnd =
    end === text.length || text[end] === '\n' || (isBreakingSpace(text.charCodeAt(end)) && spaces !== 'keep');
  const hasBreak = segment.breakAfter !== 'none' || (next?.item.kind === 'close' && next.breakAfter !== 'none');
  parts.at(-1)!.breakAfter = isAtEnd || hasBreak ? segment.breakAfter : 'emergency';
  return parts;
}
