import { clustersOf, countWordSeparators } from '../../host/clusters.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { toLayoutUnit } from '../edges.ts';
import type { Leaf } from './leaves.ts';
import type { Line } from './line-breaker.ts';

/** Scripts without spaces, which are justified between their characters. */
const IDEOGRAPHIC = /[\u2e80-\ua4cf\uf900-\ufaff\uff00-\uffef]/;

function alignmentOf({ textAlign, textAlignLast }: ComputedStyle, { ending }: Line): string {
  if (ending === 'wrap' || ending === 'hyphen') return textAlign;
  if (textAlignLast !== 'auto') return textAlignLast;
  return textAlign === 'justify' ? 'start' : textAlign;
}

/** CSS Text §7.4: shares the free space among the justification opportunities. */
function justify(leaves: readonly Leaf[], freeSpace: number): void {
  const texts = leaves.filter(
    ({ text, hangs, item }) => text !== '' && !hangs && item.node.style.textJustify !== 'none',
  );
  const isByLetter = ({ item, text }: Leaf): boolean => {
    const method = item.node.style.textJustify;
    return method === 'auto' ? IDEOGRAPHIC.test(text) : method !== 'inter-word';
  };
  const counts = texts.map((leaf) =>
    isByLetter(leaf) ? clustersOf(leaf.text).length : countWordSeparators(leaf.text),
  );
  // There is no opportunity after the last letter.
  if (texts.length > 0 && isByLetter(texts.at(-1)!)) counts[counts.length - 1]!--;
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return;

  let done = 0;
  texts.forEach((leaf, index) => {
    const before = toLayoutUnit((freeSpace * done) / total);
    done += counts[index]!;
    leaf.size += toLayoutUnit((freeSpace * done) / total) - before;
    leaf[isByLetter(leaf) ? 'letterExpansion' : 'wordExpansion'] = freeSpace / total;
  });
}

/**
 * CSS Text §7: how much of `available` lies before the content, from the start edge of a line that runs right to left
 * if `isRtl`. Justification widens the leaves instead.
 */
export function alignLine(
  leaves: readonly Leaf[],
  line: Line,
  available: number,
  style: ComputedStyle,
  isRtl: boolean,
): number {
  // Before a forced break, spaces hang only as far as they do not fit.
  const hangsFully = line.ending === 'wrap' || line.ending === 'hyphen';
  const freeSpace = available - (hangsFully ? line.width : line.widthWithSpaces);
  if (freeSpace <= 0) return 0;
  switch (alignmentOf(style, line)) {
    case 'justify':
      justify(leaves, freeSpace);
      return 0;
    case 'center':
    case '-webkit-center':
      return isRtl ? freeSpace - toLayoutUnit(freeSpace / 2) : toLayoutUnit(freeSpace / 2);
    case 'left':
    case '-webkit-left':
      return isRtl ? freeSpace : 0;
    case 'right':
    case '-webkit-right':
      return isRtl ? 0 : freeSpace;
    case 'end':
      return freeSpace;
    default:
      return 0;
  }
}
