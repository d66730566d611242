import { createBox, type Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import { resolveLevels, type Levels } from './bidi.ts';
import { joinSegments } from './boundaries.ts';
import { collectItems, type InlineItems } from './items.ts';
import { findOpportunities } from './opportunities.ts';
import { withEmergencyBreaks } from './overflow-wrap.ts';
import { isRuby, overhangRuby } from './ruby.ts';
import { segmentItems, type Segment } from './segments.ts';
import { shapeAcrossBoxes } from './shared-words.ts';

/** All of inline layout that does not depend on the available size. */
export interface Paragraph extends InlineItems {
  readonly bidi: Levels | undefined;
  readonly segments: readonly Segment[];
}

const SHORT_TEXT = 32;

/** Measuring a box and laying it out, however often, share this work. */
export function paragraphOf(box: Box, context: LayoutContext): Paragraph {
  if (box.cache.paragraph) return box.cache.paragraph;
  const { host } = context;
  const content = collectItems(box, host);
  const bidi = resolveLevels(content, host.unicode);
  const breaks = findOpportunities(content, host);
  const segments = shapeAcrossBoxes(segmentItems(content, breaks, bidi?.levels, host), content, breaks);
  joinSegments(segments, content, breaks);
  if (content.items.some(isRuby)) overhangRuby(segments, context);
  const { root, text, items, isolationEdges } = content;
  const paragraph = { root, text, items, isolationEdges, bidi, segments };
  // A table measures all its cells before it lays any out. Their few words are quicker to shape again than to keep.
  if (box.style.display !== 'table-cell' || text.length > SHORT_TEXT) box.cache.paragraph = paragraph;
  return paragraph;
}

/** A copy of a box of lines that shows only some of its segments. */
export function sliceOf(box: Box, start: number, end: number, context: LayoutContext): Box {
  const paragraph = paragraphOf(box, context);
  const slice = createBox({ ...box });
  slice.cache.paragraph = { ...paragraph, segments: paragraph.segments.slice(start, end) };
  return slice;
}

/**
 * Where to go on in `paragraph` after `position` segments of `from`, which has the same items in other styles or
 * with other breaks. If that is inside a word, the paragraph comes back with its words split.
 */
export function resumeIn(paragraph: Paragraph, from: Paragraph, position: number): [Paragraph, number] {
  const next = from.segments[position];
  if (!next) return [paragraph, paragraph.segments.length];
  // The content of a first line is inside one more inline box.
  const item = paragraph.items[from.items.indexOf(next.item) - (from.items.length - paragraph.items.length) / 2];
  if (!item) return [paragraph, paragraph.segments.length];
  const offset = Math.min(item.start + next.start - next.item.start, Math.max(item.start, item.end - 1));
  const index = paragraph.segments.findLastIndex((segment) => segment.item === item && segment.start <= offset);
  if (paragraph.segments[index]!.start === offset || from.segments[position - 1]?.breakAfter !== 'emergency') {
    return [paragraph, index];
  }
  const split = withEmergencyBreaks(paragraph, 'layout') ?? paragraph;
  return [split, split.segments.findLastIndex((segment) => segment.item === item && segment.start <= offset)];
}
