import { blockSizeOf, flowMode } from '../../geometry/logical.ts';
import { clusterEnd } from '../../host/clusters.ts';
import { createBox, type Box } from '../box.ts';
import type { FormattingContext, LayoutContext } from '../formatting-context.ts';
import { contributions } from '../sizing.ts';
import { createSpace } from '../space.ts';
import { emReach, isFlipped } from './annotations.ts';
import { wraps } from './items.ts';
import { breakLine, TOLERANCE, type Line, type LineConstraints } from './line-breaker.ts';
import { paragraphOf, sliceOf, type Paragraph } from './paragraph.ts';
import type { Segment } from './segments.ts';

/** As in Chromium, a column stays whole if its base and its annotation have no more characters than these. */
const MOST_UNBROKEN = [4, 8];

/** CSS Ruby §3: a base and its annotation are equally wide. The annotation rests on the base's em box, and takes no room. */
export const rubyContext: FormattingContext = {
  contentSizes(box, _blockSize, context) {
    const [base, annotation] = box.children.map((child) => context.contentSizes(child as Box, undefined));
    const max = Math.max(base!.max, annotation!.max);
    return { min: isBreakable(box, context) ? Math.max(base!.min, annotation!.min) : max, max };
  },
  layout({ children, style }, { mode, inlineSize }, _space, context) {
    const space = createSpace(mode, inlineSize, undefined, { stretchInline: true });
    const [base, annotation] = children.map((child) => context.layout(child as Box, space));
    const [ofBase, own] = [emReach(base!, mode), emReach(annotation!, mode)];
    const isBefore = (style.rubyPosition === 'over') !== isFlipped(mode);
    return {
      children: [
        { fragment: base!, inlineOffset: 0, blockOffset: 0 },
        {
          fragment: annotation!,
          inlineOffset: 0,
          blockOffset: isBefore ? ofBase.start - own.end : ofBase.end - own.start,
        },
      ],
      blockSize: blockSizeOf(base!, mode),
      firstBaseline: base!.firstBaseline,
      lastBaseline: base!.lastBaseline,
    };
  },
};

function isBreakable({ style, children }: Box, context: LayoutContext): boolean {
  if (!wraps(style) || children.some(({ kind }) => kind !== 'lines')) return false;
  return children.some((part, index) => {
    const { text, segments } = paragraphOf(part as Box, context);
    let end = segments[0]?.start ?? 0;
    for (let count = 0; count < MOST_UNBROKEN[index]! && end < text.length; count++) end = clusterEnd(text, end);
    return end < (segments.at(-1)?.end ?? 0);
  });
}

/** The column as two. Base and annotation give the same share of their length to the first, which is to fit in `room`. */
function breakColumn(column: Box, room: number, context: LayoutContext): [Box, Box] | undefined {
  const share = room / context.contentSizes(column, undefined).max;
  const atomicSize = (atomic: Box): number =>
    contributions(atomic, createSpace(flowMode(column.style), undefined, undefined), context).max;
  const [base, annotation] = (column.children as Box[]).map((part) => {
    const paragraph = paragraphOf(part, context);
    const { length } = paragraph.segments;
    const available = share * context.contentSizes(part, undefined).max;
    const constraints = { available, indent: 0, tabOrigin: 0, percentBasis: 0, atomicSize };
    const end = length && breakLine(paragraph, 0, constraints).end;
    return { head: sliceOf(part, 0, end, context), tail: sliceOf(part, end, length, context), isWhole: end === length };
  });
  if (base!.isWhole) return undefined;
  return [
    createBox({ ...column, children: [base!.head, annotation!.head] }),
    createBox({ ...column, children: [base!.tail, annotation!.tail] }),
  ];
}

/**
 * CSS Ruby §3.4: the paragraph with a break inside the column that is too long for the rest of a line. Nothing where there
 * is no such column, or no part of it fits.
 */
export function withRubyBreak(
  paragraph: Paragraph,
  line: Line,
  constraints: LineConstraints,
  context: LayoutContext,
): Paragraph | undefined {
  const { items, segments } = paragraph;
  for (let index = line.start; index < segments.length; index++) {
    const segment = segments[index]!;
    const { item } = segment;
    if (item.node.kind === 'ruby' && isBreakable(item.node, context)) {
      const column = item.node;
      const before = { ...paragraph, segments: segments.slice(line.start, index + 1) };
      const atomicSize = (atomic: Box): number => (atomic === column ? 0 : constraints.atomicSize(atomic));
      const room =
        constraints.available - breakLine(before, 0, { ...constraints, available: Infinity, atomicSize }).width;
      const sizeOf = (box: Box): number => context.contentSizes(box, undefined).max - TOLERANCE;
      const halves = sizeOf(column) > room ? breakColumn(column, room, context) : undefined;
      if (halves && (index < line.end || sizeOf(halves[0]) <= room)) {
        const [head, tail] = [
          { ...item, node: halves[0] },
          { ...item, node: halves[1] },
        ];
        const first: Segment = { ...segment, item: head, gap: 0, breakAfter: 'soft' };
        return {
          ...paragraph,
          items: items.toSpliced(items.indexOf(item), 1, head, tail),
          segments: segments.toSpliced(index, 1, first, { ...segment, item: tail }),
        };
      }
    }
    // What did not fit on the line ends at the next opportunity.
    if (segment.breakAfter === 'forced' || (index >= line.end && segment.breakAfter !== 'none')) break;
  }
  return undefined;
}
