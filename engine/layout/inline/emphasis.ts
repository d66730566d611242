import type { Font, SizedFace } from '../../host/fonts.ts';
import type { Host } from '../../host/host.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { describeFont } from '../../style/font.ts';

/** CSS Text Decoration §3.1: marks are set in the text's font at half its size. */
export function emphasisFont(style: ComputedStyle, host: Host): Font {
  return host.font({ ...describeFont(style), size: Math.round(style.fontSize / 2) });
}

export function isEmphasisOver({ textEmphasisPosition: position, writingMode }: ComputedStyle): boolean {
  return !position.includes(writingMode === 'horizontal-tb' ? 'under' : 'left');
}

/** How far a face's em box reaches below its baseline. Marks and low underlines keep to that box, not to the content area. */
export function emDescent({ size, metrics: { ascent, descent } }: Pick<SizedFace, 'size' | 'metrics'>): number {
  return Math.round((size * descent) / (ascent + descent || 1));
}
