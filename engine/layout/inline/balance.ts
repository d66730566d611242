import type { Box } from '../box.ts';
import { breakLines } from './content-sizes.ts';
import type { Paragraph } from './paragraph.ts';

/** Browsers balance headings, not body text. */
const MOST_BALANCED_LINES = 6;

/** CSS Text 4 §5.2: the least size, to the pixel, at which the paragraph takes no more lines than in `available`. */
export function balancedSize(paragraph: Paragraph, available: number, atomicSize: (box: Box) => number): number {
  const linesIn = (size: number): ReturnType<typeof breakLines> => breakLines(paragraph, size, available, atomicSize);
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
