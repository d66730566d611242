import { clamp } from '../geometry/scalar.ts';
import type { ComputedStyle } from './computed-style.ts';
import { INDEX_OF } from './derived.ts';

/** Nested zooms multiply, and are held within this factor either way. */
const LARGEST_ZOOM = 1e4;

/**
 * CSS Viewport §4: lengths are zoomed as they are computed. The font's have been computed at the parent's zoom, as
 * have the inherited ones, so this multiplies them by the element's own.
 */
export function settleZoom(style: ComputedStyle, values: unknown[]): void {
  const { zoom, effectiveZoom: inherited, lineHeight, borderSpacing } = style;
  if (zoom === 1 || zoom === 0 || zoom === 'normal') return;
  const effective = zoom === 'reset' ? 1 : clamp(inherited * zoom, 1 / LARGEST_ZOOM, LARGEST_ZOOM);
  if (effective === inherited) return;
  const factor = effective / inherited;
  values[INDEX_OF.effectiveZoom] = effective;
  for (const key of ['fontSize', 'letterSpacing', 'wordSpacing'] as const) {
    values[INDEX_OF[key]] = style[key] * factor;
  }
  if (typeof lineHeight === 'number') values[INDEX_OF.lineHeight] = lineHeight * factor;
  values[INDEX_OF.borderSpacing] = { x: borderSpacing.x * factor, y: borderSpacing.y * factor };
}
