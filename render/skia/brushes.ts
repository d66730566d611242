import { invert, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import { inflateRect, intersection, isEmpty, type Rect } from '../../engine/geometry/rect.ts';
import type { Brush, StrokeStyle } from '../../engine/display/brush.ts';
import { gradientStyle } from './gradients.ts';
import { patternStyle } from './patterns.ts';
import { cssColor, NO_STYLE, type Style } from './styles.ts';
import type { Surface } from './surface.ts';

/** A fill or stroke style, for an item whose ink lies in `bounds` of its own space, and is drawn under `matrix`. */
export function styleOf(brush: Brush, bounds: Rect, matrix: Matrix, surface: Surface): Style {
  if (brush.kind === 'solid') return cssColor(brush.color);
  const visible = visiblePart(bounds, matrix, surface);
  if (!visible) return NO_STYLE;
  return brush.kind === 'gradient'
    ? gradientStyle(brush, visible, matrix, surface)
    : patternStyle(brush, visible, matrix, surface);
}

/** The part of a rectangle under `matrix` that may show on the surface, or come within `reach` of showing. */
export function visiblePart(bounds: Rect, matrix: Matrix, surface: Surface, reach: number = 0): Rect | undefined {
  const inverse = invert(matrix);
  const part = inverse && intersection(bounds, inflateRect(mapRect(inverse, surface.visibleBounds), reach));
  return part && !isEmpty(part) ? part : undefined;
}

/** Runs `draw` with a pen. Dashes that stayed set would make Skia fill all later text as unhinted shapes. */
export function withStroke(surface: Surface, stroke: StrokeStyle, draw: () => void): void {
  const { width, cap, join, miterLimit, dashes, dashOffset } = stroke;
  surface.set('lineWidth', width);
  surface.set('lineCap', cap);
  surface.set('lineJoin', join);
  surface.set('miterLimit', miterLimit);
  if (dashes.length === 0) return draw();
  surface.set('lineDashOffset', dashOffset);
  surface.context.setLineDash([...dashes]);
  draw();
  surface.context.setLineDash([]);
}
