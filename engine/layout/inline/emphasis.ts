import type { ComputedStyle } from '../../style/computed-style.ts';

/** CSS Text Decoration §3.1: marks are set in the text's font at half its size. */
export function emphasisSize({ fontSize }: ComputedStyle): number {
  return Math.round(fontSize / 2);
}

export function isEmphasisOver({ textEmphasisPosition: position, writingMode }: ComputedStyle): boolean {
  return !position.includes(writingMode === 'horizontal-tb' ? 'under' : 'left');
}
