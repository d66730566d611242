import type { Brush } from '../../engine/display/brush.ts';
import type { Fill, Stroke } from '../../engine/display/display-list.ts';
import { strokeReach } from '../../engine/display/ink.ts';
import { IDENTITY, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import { inflateRect, snapRect } from '../../engine/geometry/rect.ts';
import { rectShape, shapeBounds, type Shape } from '../../engine/geometry/shape.ts';
import { drawBlurred } from './blur.ts';
import { styleOf, withStroke } from './brushes.ts';
import { drawableStroke } from './dashes.ts';
import { canAbsorbMatrix, floodWithGradient } from './gradients.ts';
import { traceShape } from './shapes.ts';
import { Surface } from './surface.ts';
import { fillTileByTile } from './tiles.ts';

export function drawFill({ shape, brush, blur, isCrisp }: Fill, matrix: Matrix, surface: Surface): void {
  if (blur) {
    drawBlurred({ brush, blur, bounds: shapeBounds(shape) }, matrix, surface, (...how) => fillShape(shape, ...how));
  } else if (isCrisp) fillCrisply(shape, brush, matrix, surface);
  else fillShape(shape, brush, matrix, surface);
}

export function drawStroke(drawing: Stroke, matrix: Matrix, surface: Surface): void {
  const snapped = drawing.isCrisp ? snapStroke(drawing, matrix) : drawing;
  const { shape, brush, stroke } = snapped;
  surface.set('strokeStyle', styleOf(brush, inflateRect(shapeBounds(shape), strokeReach(stroke)), matrix, surface));
  traceShape(surface.context, shape);
  withStroke(surface, drawableStroke(snapped, matrix, surface), () => surface.context.stroke());
}

/** The axes and grid lines of charts. Curves, and lines under a rotation, stay antialiased. */
function snapStroke(drawing: Stroke, m: Matrix): Stroke {
  const { shape, stroke } = drawing;
  const scale = Math.abs(m[0]);
  const isUpright = m[1] === 0 && m[4] === 0 && Math.abs(Math.abs(m[5]) - scale) < 1e-6 * scale;
  if (!isUpright || shape.kind !== 'path' || shape.path.some(({ kind }) => kind === 'curve')) return drawing;
  const pixels = Math.max(1, Math.round(stroke.width * scale));
  const snap = (value: number, factor: number, offset: number): number =>
    (Math.round(value * factor + offset - pixels / 2) + pixels / 2 - offset) / factor;
  const path = shape.path.map((segment) =>
    segment.kind === 'close'
      ? segment
      : { ...segment, to: { x: snap(segment.to.x, m[0], m[12]), y: snap(segment.to.y, m[5], m[13]) } },
  );
  // A line thinner than a pixel is one pixel wide already, and fainter.
  const width = stroke.width * scale < 1 ? stroke.width : pixels / scale;
  return { ...drawing, shape: { ...shape, path }, stroke: { ...stroke, width } };
}

function fillShape(shape: Shape, brush: Brush, matrix: Matrix, surface: Surface): void {
  const { context } = surface;
  const bounds = shapeBounds(shape);
  if (brush.kind === 'gradient' && !canAbsorbMatrix(brush)) {
    return surface.isolate(() => {
      context.clip(traceShape(context, shape));
      floodWithGradient(brush, bounds, matrix, surface);
    });
  }
  if (brush.kind === 'pattern' && fillTileByTile(shape, brush, matrix, surface)) return;
  surface.set('fillStyle', styleOf(brush, bounds, matrix, surface));
  if (shape.kind === 'rect' && !shape.radii) context.fillRect(bounds.x, bounds.y, bounds.width, bounds.height);
  else context.fill(traceShape(context, shape));
}

/** Each pixel is covered wholly or not at all. */
function fillCrisply(shape: Shape, brush: Brush, matrix: Matrix, surface: Surface): void {
  const bounds = shapeBounds(shape);
  if (shape.kind === 'rect' && !shape.radii && matrix[1] === 0 && matrix[4] === 0 && brush.kind === 'solid') {
    surface.setMatrix(IDENTITY);
    return fillShape(rectShape(snapRect(mapRect(matrix, bounds))), brush, IDENTITY, surface);
  }
  surface.set('antialias', 'none');
  fillShape(shape, brush, matrix, surface);
  surface.set('antialias', 'default');
}
