import { endsShaping } from './boundaries.ts';
import { joinerAt, type JoiningText } from './joining.ts';
import { measureText, type Segment } from './segments.ts';

/** Each part keeps the text of all the others, so a word that goes on and on is shaped in stretches. */
const LONGEST_WORD = 256;

/**
 * CSS Text §7.3: a word is shaped whole, whatever inline boxes start and end in it. Where that changes its glyphs, each
 * part gets a run of its own, which knows the rest of the word.
 */
export function shapeAcrossBoxes(segments: Segment[], content: JoiningText, breaks: Uint8Array): Segment[] {
  const { text } = content;
  const words: Segment[][] = [];
  let last: Segment | undefined;
  for (const segment of segments) {
    if (!segment.run) {
      if (endsShaping(segment)) last = undefined;
      continue;
    }
    if (last && last.item !== segment.item && breaks[segment.start] === 0 && shapesAsOne(last, segment, text)) {
      const word = words.at(-1);
      if (word?.at(-1) !== last) words.push([last, segment]);
      else if (segment.end - word[0]!.start < LONGEST_WORD) word.push(segment);
    }
    last = segment;
  }
  if (words.length === 0) return segments;
  const replacements = new Map(
    words.flatMap((word) => word.map((part) => [part, inWord(part, word, content)] as const)),
  );
  return segments.flatMap((segment) => replacements.get(segment) ?? segment);
}

function shapesAsOne(before: Segment, after: Segment, text: string): boolean {
  const { face, level, isUpright } = before.run!;
  if (before.spaceStart < before.end || after.spaceStart === after.start) return false;
  if (face !== after.run!.face || level !== after.run!.level || isUpright) return false;
  const { letterSpacing } = before.item.node.style;
  return face.shapesAcross(
    text.slice(Math.max(0, before.end - 2), before.end),
    text.slice(after.start, after.start + 2),
    letterSpacing,
  );
}

/** The part, and then any spaces after it, which stay in the run that they were in. */
function inWord(part: Segment, word: readonly Segment[], content: JoiningText): Segment[] {
  const { text } = content;
  const { start, spaceStart, end } = part;
  const [from, to] = [word[0]!.start, word.at(-1)!.spaceStart];
  const context = {
    before: joinerAt(content, from) + text.slice(from, start),
    after: text.slice(spaceStart, to) + joinerAt(content, to),
  };
  const run = { ...part.run!, context };
  const width = measureText(text.slice(start, spaceStart), run, part.item.node.style);
  const letters = { ...part, run, end: spaceStart, width, spaceWidth: 0, spaceKerning: 0 };
  const spaceWidth = part.spaceWidth - part.spaceKerning;
  return end > spaceStart
    ? [letters, { ...part, start: spaceStart, width: 0, spaceWidth, spaceKerning: 0 }]
    : [letters];
}
