import type { Rect } from '../geometry/rect.ts';
import type { Box } from '../layout/box.ts';
import type { Fragment } from '../layout/fragment.ts';
import { transformReason } from '../layout/positioned/containing-block.ts';
import type { ComputedStyle } from '../style/computed-style.ts';
import { hasGraphicalEffect } from '../style/effects.ts';
import type { SceneNode } from './scene.ts';
import { VIEWPORT_SPACE } from './spaces.ts';

/** Glyphs, their lines and their marks stay within this many ems of their fragment, but for freak fonts. */
const TEXT_REACH = 4;
/** The parts of a native control stay within this many px of its box. */
const CONTROL_REACH = 32;

/** How far outside its rectangle a box or its text may paint. */
function reachOf(style: ComputedStyle): number {
  if (style.borderImageSource !== 'none' || style.textUnderlineOffset !== 'auto') return Infinity;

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
  // A row shows its background behind all of a cell that spans down from it.
  if (space !== VIEWPORT_SPACE || style.display === 'table-row') return false;
  const distance = distanceOf(rect.y, rect.height, area);
  return distance > 0 && distance > style.remember(reachOf, () => reachOf(style));
}

function distanceOf(y: number, height: number, area: Rect): number {
  return Math.max(y - area.y - area.height, area.y - y - height);
}

/** Looking deeper would cost more than it saves, since each ancestor looks again. */
const DEEPEST = 16;

/** The same for a fragment at `y` in the viewport's space, with all that it holds. Then it needs no place in a scene. */
export function isAllOutOfView(fragment: Fragment, y: number, area: Rect, reach = 0, depth = 0): boolean {
  if (fragment.kind === 'placeholder' || depth > DEEPEST) return false;
  // Lines and text have the style of the box that they are in.
  if (fragment.kind === 'box') reach = fragment.positioned.length > 0 ? Infinity : reachOfContent(fragment.box);
  if (distanceOf(y, fragment.height, area) <= reach) return false;
  if (fragment.kind === 'text') return true;
  for (const child of fragment.children) {
    if (!isAllOutOfView(child.fragment, y + child.y, area, reach, depth + 1)) return false;
  }
  return true;
}

function reachOfContent(box: Box): number {
  const { style } = box;
  if (box.kind === 'replaced' && box.replaced.kind === 'svg') return Infinity;
  return style.remember(reachOfContent, () => {
    const mayMove = style.position === 'sticky' || transformReason(box, style) || hasGraphicalEffect(style);
    return mayMove || style.outlineStyle !== 'none' ? Infinity : reachOf(style);
  });
}
