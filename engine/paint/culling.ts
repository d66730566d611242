import type { Rect } from '../geometry/rect.ts';
import type { SceneNode } from '../scene/scene.ts';
import { VIEWPORT_SPACE } from '../scene/spaces.ts';
import type { ComputedStyle } from '../style/computed-style.ts';

/** Glyphs, their lines and their marks stay within this many ems of their fragment, but for freak fonts. */
const TEXT_REACH = 4;
/** The parts of a native control stay within this many px of its box. */
const CONTROL_REACH = 32;

/** How far outside its rectangle a box or its text may paint. */
function reachOf(style: ComputedStyle): number {
  if (style.borderImageSource !== 'none' || style.textUnderlineOffset !== 'auto') return Infinity;
  // A row shows its background behind all of a cell that spans down from it.
  if (style.display === 'table-row') return Infinity;
  let reach =
    CONTROL_REACH +
    TEXT_REACH * style.fontSize +
    Math.abs(style.letterSpacing) +
    Math.abs(style.wordSpacing) +
    style.webkitTextStrokeWidth * 5;
  for (const { x, y, blur, spread } of [...style.boxShadow, ...style.textShadow]) {
    reach += Math.hypot(x, y) + 2 * blur + Math.abs(spread);
  }
  return reach;
}

/**
 * Whether nothing that a node paints of its own can show in `area`. A long page then costs what its picture shows. Only
 * the viewport's space is looked at, and the caller has to rule out filters and reflections, which move ink.
 */
export function isOutOfView({ rect, space }: SceneNode, style: ComputedStyle, area: Rect): boolean {
  const distance = Math.max(rect.y - area.y - area.height, area.y - rect.y - rect.height);
  return distance > 0 && space === VIEWPORT_SPACE && distance > style.remember(reachOf, () => reachOf(style));
}
