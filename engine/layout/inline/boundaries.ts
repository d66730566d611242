import { autospaceGap, isPunctuationPair, punctuationGap } from './cjk.ts';
import { tagSize } from './edges.ts';
import { wraps, type InlineBox, type InlineItems } from './items.ts';
import { isIsolate } from './joining.ts';
import { HYPHENATES, SOFT_HYPHEN } from './opportunities.ts';
import { kerningAt, type Segment } from './segments.ts';

/** Where two segments with content meet. The ends of inline boxes and out-of-flow boxes may lie between them. */
interface Boundary {
  readonly before: Segment;
  readonly between: readonly Segment[];
  readonly after: Segment;
}

const NOTHING: readonly Segment[] = [];

/** Settles line breaking and kerning between each segment with content and the next. */
export function joinSegments(segments: readonly Segment[], { text, root }: InlineItems, breaks: Uint8Array): void {
  const isRagged = ['start', root.style.direction === 'ltr' ? 'left' : 'right'].includes(root.style.textAlign);
  let last = -1;
  segments.forEach((after, index) => {
    if (after.end === after.start) return;
    if (after.item.kind === 'break') markForcedBreak(segments, index);
    if (last >= 0) {
      const boundary = {
        before: segments[last]!,
        between: index === last + 1 ? NOTHING : segments.slice(last + 1, index),
        after,
      };
      const showsHyphen = breaks[after.start] === HYPHENATES || text.charCodeAt(after.start - 1) === SOFT_HYPHEN;
      if (breaks[after.start] && boundary.before.item.kind !== 'break') markSoftBreak(boundary, showsHyphen);
      kern(boundary, text, isRagged);
    }
    last = index;
  });
}

/** The inline boxes that end right after a forced break end on its line. */
function markForcedBreak(segments: readonly Segment[], index: number): void {
  while (segments[index + 1]?.item.kind === 'close') index++;
  segments[index]!.breakAfter = 'forced';
}

/** CSS Text §5.1, for a soft wrap opportunity. */
function markSoftBreak({ before, between }: Boundary, showsHyphen: boolean): void {
  // 1. The break lies outside the boxes that close and open here. One that is empty so far stays with what came before.
  let [lineEnd, ancestor, opened] = [before, before.item.owner, 0];
  for (const segment of between) {
    const { kind, owner } = segment.item;
    if (kind === 'open') opened++;
    else if (kind === 'close' && opened > 0 && !owner.hasEdges) opened--;
    else if ((kind === 'absolute' || kind === 'float') && !owner.hasEdges) opened = 0;
    if (kind === 'close' && owner.depth <= ancestor.depth) ancestor = owner.parent!;
    if (opened === 0) lineEnd = segment;
  }
  // 2. Between two characters, `white-space` on their nearest common ancestor controls it. At a space, so does the space's own.
  const mayWrap = wraps(ancestor.style) || (before.end > before.spaceStart && wraps(before.item.node.style));
  if (mayWrap && lineEnd.breakAfter === 'none') lineEnd.breakAfter = showsHyphen ? 'hyphen' : 'soft';
}

function kern({ before, between, after }: Boundary, text: string, isRagged: boolean): void {
  const { run } = after;
  const { style } = after.item.node;
  if (run && before.run && !between.some(endsShaping)) {
    if (isPunctuationPair(text, after.start)) {
      // The mark that gives way is the opening one, where there is one.
      before.gap = punctuationGap(
        text,
        after.start,
        (/\p{Ps}/u.test(text[after.start]!) ? run : before.run).face,
        style,
      );
    } else if (run.face === before.run.face && run.level === before.run.level && !(run.context && before.run.context)) {
      before[before.end > before.spaceStart ? 'spaceWidth' : 'width'] += kerningAt(text, after.start, run);
    }
    if (!(run.isUpright && before.run.isUpright)) before.gap += autospaceGap(text, after.start, style);
  }
  // Chromium does not shape a word again when a line ends at the space after it, unless the difference would show.
  if (isRagged && after.item.kind !== 'break' && !showsItsEnd(before.item.owner)) {
    before.width += before.spaceKerning;
    before.spaceWidth -= before.spaceKerning;
  }
}

/** CSS Text §7.3: glyphs do not kern across an edge, an isolate's end, or a change of baseline or spacing. */
export function endsShaping({ item }: Segment): boolean {
  const { style, parent } = item.owner;
  if (item.kind !== 'open' && item.kind !== 'close') return true;
  const { letterSpacing, wordSpacing } = parent!.style;
  return (
    tagSize(item, 100) !== 0 ||
    isIsolate(style) ||
    style.verticalAlign !== 'baseline' ||
    style.letterSpacing !== letterSpacing ||
    style.wordSpacing !== wordSpacing
  );
}

function showsItsEnd({ style, hasEdges, parent }: InlineBox): boolean {
  return style.textDecorationLine.length > 0 || (parent !== undefined && hasEdges);
}
