import type { Box } from '../box.ts';
import { breakLines } from './content-sizes.ts';
import { breakLine, indentAfter, TOLERANCE, type Line } from './line-breaker.ts';
import type { Paragraph } from './paragraph.ts';

/** The most room that the line which starts at a segment may take. */
type LineLimit = (start: number) => number;

type AtomicSize = (box: Box) => number;

/** Browsers balance headings, not body text. */
const MOST_BALANCED_LINES = 6;

/** As in Chromium: how many lines `pretty` looks back, and what a word alone on the last line costs, in px². */
const PRETTY_LINES = 4;
const ORPHAN_PENALTY = 10_000;
/** How many ends are tried for each of those lines. */
const CHOICES = 4;

export const NO_LIMIT: LineLimit = () => Infinity;

/** CSS Text 4, `text-wrap-style`. Lines are still filled one by one, but some are given less room. */
export function lineLimitOf(paragraph: Paragraph, available: number, atomicSize: AtomicSize): LineLimit {
  const { textWrapStyle } = paragraph.root.style;
  if (textWrapStyle === 'balance') {
    const size = balancedSize(paragraph, available, atomicSize);
    return () => size;
  }
  if (textWrapStyle !== 'pretty') return NO_LIMIT;
  const limits = prettyLimits(paragraph, available, atomicSize);
  return (start) => limits.get(start) ?? Infinity;
}

/** The least size, to the pixel, at which the paragraph takes no more lines than in `available`. */
function balancedSize(paragraph: Paragraph, available: number, atomicSize: AtomicSize): number {
  const linesIn = (size: number): Line[] => breakLines(paragraph, size, available, atomicSize);
  const count = linesIn(available).length;
  if (count < 2 || count > MOST_BALANCED_LINES) return available;
  let [tooSmall, enough] = [0, available];
  while (enough - tooSmall > 1) {
    const middle = (tooSmall + enough) / 2;
    const lines = linesIn(middle);
    if (lines.length > count || lines.some((line) => line.overflows)) tooSmall = middle;
    else enough = middle;
  }
  return enough;
}

/** Where one short word would end a paragraph, its last lines are broken to leave the least sum of squared gaps. */
function prettyLimits(paragraph: Paragraph, available: number, atomicSize: AtomicSize): Map<number, number> {
  const isFinal = ({ ending }: Line): boolean => ending === 'last' || ending === 'forced';
  const isOneWord = ({ start, end }: Line): boolean =>
    paragraph.segments.slice(start, end - 1).every(({ breakAfter }) => breakAfter === 'none');

  const bestAfter = (previous: Line | undefined, count: number): { cost: number; lines: Line[] } => {
    const indent = indentAfter(previous, paragraph.root.box, available);
    const constraints = { available, indent, tabOrigin: 0, percentBasis: available, atomicSize };
    let best = { cost: Infinity, lines: [] as Line[] };
    for (let choice = 0; choice < CHOICES; choice++) {
      const line = breakLine(paragraph, previous?.end ?? 0, constraints);
      if (isFinal(line)) return { cost: isOneWord(line) ? ORPHAN_PENALTY : 0, lines: [] };
      if (count === 1 || line.overflows) break;
      const rest = bestAfter(line, count - 1);
      const cost = (available - line.width) ** 2 + rest.cost;
      if (cost < best.cost) best = { cost, lines: [line, ...rest.lines] };
      constraints.available = line.width - 2 * TOLERANCE;
    }
    return best;
  };

  const limits = new Map<number, number>();
  const lines = breakLines(paragraph, available, available, atomicSize);
  let first = 0;
  lines.forEach((line, index) => {
    if (!isFinal(line)) return;
    const from = Math.max(first, index + 1 - PRETTY_LINES);
    first = index + 1;
    if (from === index || line.width >= available / 3 || !isOneWord(line)) return;
    for (const { start, width } of bestAfter(lines[from - 1], first - from).lines) limits.set(start, width);
  });
  return limits;
}
