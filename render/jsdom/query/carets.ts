import type { TextRun } from '../../../engine/host/fonts.ts';

/** How far from the left end of a run the caret stands, before the code unit at `index`. */
export function caretOffset(
  { text, face, width, direction, letterSpacing, wordSpacing }: TextRun,
  index: number,
): number {
  const before = text.slice(0, index);
  const spaces = before.split(' ').length - 1;
  const advance = index < text.length ? face.measure(before, letterSpacing) + spaces * wordSpacing : width;
  return direction === 'rtl' ? width - advance : advance;
}
