import type { Box } from '../box.ts';
import type { LayoutContext } from '../formatting-context.ts';
import { resolveLevels, type Levels } from './bidi.ts';
import { collectItems, type InlineItems } from './items.ts';
import { findOpportunities } from './opportunities.ts';
import { withEmergencyBreaks } from './overflow-wrap.ts';
import { segmentItems, type Segment } from './segments.ts';

/** All of inline layout that does not depend on the available size. */
export interface Paragraph extends InlineItems {
  readonly bidi: Levels | undefined;
  readonly segments: readonly Segment[];
}

const prepared = new WeakMap<LayoutContext, Map<Box, Paragraph>>();

/** Measuring a box and laying it out, however often, share this work. */
export function paragraphOf(box: Box, context: LayoutContext): Paragraph {
  let paragraphs = prepared.get(context);
  if (!paragraphs) prepared.set(context, (paragraphs = new Map()));
  let paragraph = paragraphs.get(box);
  if (!paragraph) {
    const { host } = context;
    const content = collectItems(box, host);
    const bidi = resolveLevels(content, host.unicode);
    const segments = segmentItems(content, findOpportunities(content, host.unicode), bidi?.levels, host);
    paragraphs.set(box, (paragraph = { root: content.root, text: content.text, items: content.items, bidi, segments }));
  }
  return paragraph;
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
