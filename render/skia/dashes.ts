import { invert, type Matrix } from '../../engine/geometry/matrix.ts';
import { flattenPath } from '../../engine/geometry/path.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import type { Rect } from '../../engine/geometry/rect.ts';
import { shapeBounds, type Shape } from '../../engine/geometry/shape.ts';
import type { StrokeStyle } from '../../engine/display/brush.ts';
import type { Stroke } from '../../engine/display/display-list.ts';
import type { Surface } from './surface.ts';

/** Skia itself gives up at a million dashes, but takes minutes over fewer, in one call that nothing can interrupt. */
const MOST_DASHES = 50_000;
/** It measures a curve to a fraction of a unit, so a vast one takes as long however few dashes it has. */
const LONGEST_DASHED = 1e7;

/** The stroke's style, or a solid one where it has too many dashes to draw. */
export function drawableStroke({ shape, stroke }: Stroke, matrix: Matrix, surface: Surface): StrokeStyle {
  const { dashes } = stroke;
  const inverse = dashes.length > 0 && invert(matrix);
  if (!inverse) return stroke;
  const meanPeriod = (2 * dashes.reduce((sum, dash) => sum + dash)) / dashes.length;
  const length = dashedLength(shape, mapRect(inverse, surface.visibleBounds));
  if (length <= Math.min(MOST_DASHES * meanPeriod, LONGEST_DASHED)) return stroke;
  const message = `A line with more than ${MOST_DASHES} dashes, or longer than ${LONGEST_DASHED} units, is drawn solid.`;
  surface.painter.host.warn({ code: 'INVALID_VALUE', message });
  return { ...stroke, dashes: [] };
}

/** Roughly. Skia cuts a single straight line down to what can be seen, and dashes all of any other path. */
function dashedLength(shape: Shape, visible: Rect): number {
  const perimeter = ({ width, height }: Rect): number => 2 * (width + height);
  if (shape.kind !== 'path') return perimeter(shapeBounds(shape));
  let length = 0;
  for (const points of flattenPath(shape.path, 4)) {
    for (let i = 1; i < points.length; i++) {
      length += Math.hypot(points[i]!.x - points[i - 1]!.x, points[i]!.y - points[i - 1]!.y);
    }
  }
  const isLine = shape.path.length === 2 && shape.path[1]!.kind === 'line';
  return isLine ? Math.min(length, perimeter(visible)) : length;
}
