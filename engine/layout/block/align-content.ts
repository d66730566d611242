import type { AlignmentKeyword } from '../../style/properties/alignment.ts';
import type { Box } from '../box.ts';
import { toLayoutUnit } from '../edges.ts';
import { moveContent, type Content } from '../formatting-context.ts';

const FRACTIONS: Partial<Record<AlignmentKeyword, number>> = {
  center: 0.5,
  'space-around': 0.5,
  'space-evenly': 0.5,
  end: 1,
  'flex-end': 1,
  'last baseline': 1,
};

/** CSS Box Alignment §5.1.1: the content of a block container moves as one. It is kept safe unless told otherwise. */
export function alignContent({ style }: Box, content: Content, blockSize: number): Content {
  const { keyword, modifier } = style.alignContent;
  if (keyword === 'normal') return content;
  const free = blockSize - content.blockSize;
  const shift = toLayoutUnit((modifier === 'unsafe' ? free : Math.max(0, free)) * (FRACTIONS[keyword] ?? 0));
  return moveContent(content, shift);
}
