import { rect, type Rect } from '../../geometry/rect.ts';
import type { Bullet } from '../box.ts';

/** A bullet's advance, and its square from the top left of the font's content area. The proportions are Chromium's. */
export function bulletGeometry(bullet: Bullet, ascent: number, fontSize: number): { advance: number; square: Rect } {
  if (bullet.startsWith('disclosure')) {
    const side = 0.66 * fontSize;
    return { advance: side, square: rect(0, ascent - side, side, side) };
  }
  const twoThirds = Math.floor((ascent * 2) / 3);
  const side = Math.floor((twoThirds + 1) / 2);
  return { advance: side + 2, square: rect(1, Math.floor((3 * (ascent - twoThirds)) / 2), side, side) };
}
