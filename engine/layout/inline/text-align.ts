import { clustersOf, countWordSeparators } from '../../host/clusters.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { LinesBox } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import { isIdeographic } from './cjk.ts';
import type { Leaf } from './leaves.ts';
import type { Line } from './line-breaker.ts';
import { isCombined } from './orientation.ts';

function alignmentOf({ textAlign, textAlignLast }: ComputedStyle, { ending }: Line): string {
  if (ending === 'wrap' || ending === 'hyphen') return textAlign;
  if (textAlignLast !== 'auto') return textAlignLast;
  return textAlign === 'justify' ? 'start' : textAlign;
}

function isSpreadByLetter({ item: { node }, text }: Leaf): boolean {
  const method = node.style.textJustify;
  return method === 'auto' ? node.kind === 'ruby' || isIdeographic(text) : method !== 'inter-word';
}

/** CSS Text §7.4.1: how many justification opportunities each leaf has, in it or after it. */
function opportunitiesOf(leaves: readonly Leaf[]): Map<Leaf, number> {
  const content = leaves.filter(
    ({ text, hangs, item: { node } }) =>
      (text !== '' || node.kind === 'ruby') && !hangs && node.style.textJustify !== 'none',
  );
  return new Map(
    content.map((leaf, index) => {
      const next = content[index + 1];
      const isWhole = leaf.text === '' || isCombined(leaf.item.node.style);
      // There is one on each side of an ideograph, and none after the last letter.
      if (isSpreadByLetter(leaf)) return [leaf, (isWhole ? 1 : clustersOf(leaf.text).length) - (next ? 0 : 1)];
      const meetsIdeograph = next !== undefined && isSpreadByLetter(next) && !leaf.text.endsWith(' ');
      return [leaf, countWordSeparators(leaf.text) + (meetsIdeograph ? 1 : 0)];
    }),
  );
}

function sumOf(opportunities: ReadonlyMap<Leaf, number>): number {
  return [...opportunities.values()].reduce((sum, count) => sum + count, 0);
}

/** CSS Text §7.4: shares the free space among the justification opportunities. */
function justify(opportunities: ReadonlyMap<Leaf, number>, freeSpace: number): void {
  const total = sumOf(opportunities);
  let done = 0;
  for (const [leaf, count] of total > 0 ? opportunities : []) {
    const before = toLayoutUnit((freeSpace * done) / total);
    done += count;
    leaf.size += toLayoutUnit((freeSpace * done) / total) - before;
    leaf[isSpreadByLetter(leaf) ? 'letterExpansion' : 'wordExpansion'] = freeSpace / total;
  }
}

/** CSS Ruby §4.3, for a base or an annotation. With `space-around`, each end gets half a share, and at most an em. */
function alignRuby(leaves: readonly Leaf[], freeSpace: number, { rubyAlign, fontSize }: ComputedStyle): number {
  if (rubyAlign === 'start') return 0;
  const opportunities = opportunitiesOf(leaves);
  const count = sumOf(opportunities);
  if (rubyAlign === 'center' || count === 0) return toLayoutUnit(freeSpace / 2);
  const inset = rubyAlign === 'space-around' ? toLayoutUnit(Math.min(freeSpace / (count + 1) / 2, fontSize)) : 0;
  justify(opportunities, freeSpace - 2 * inset);
  return inset;
}

/**
 * CSS Text §7: how much of `available` lies before the content, from the start edge of a line that runs right to left
 * if `isRtl`. Justification widens the leaves instead.
 */
export function alignLine(
  leaves: readonly Leaf[],
  line: Line,
  available: number,
  { style, isRubyPart }: LinesBox,
  isRtl: boolean,
): number {
  // Before a forced break, spaces hang only as far as they do not fit.
  const hangsFully = line.ending === 'wrap' || line.ending === 'hyphen';
  const freeSpace = available - (hangsFully ? line.width : line.widthWithSpaces);
  if (freeSpace <= 0) return 0;
  if (isRubyPart) return alignRuby(leaves, freeSpace, style);
  switch (alignmentOf(style, line)) {
    case 'justify':
      justify(opportunitiesOf(leaves), freeSpace);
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
