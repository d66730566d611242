import type { Brush } from '../../engine/display/brush.ts';
import type { Fill, Stroke } from '../../engine/display/display-list.ts';
import { strokeReach } from '../../engine/display/ink.ts';
import { IDENTITY, multiply, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import { enclosingRect, inflateRect, intersection, isEmpty, snapRect } from '../../engine/geometry/rect.ts';
import { rectShape, shapeBounds, type Shape } from '../../engine/geometry/shape.ts';
import { drawBlurred } from './blur.ts';
import { styleOf, withStroke } from './brushes.ts';
import { drawableStroke } from './dashes.ts';
import { canAbsorbMatrix, floodWithGradient } from './gradients.ts';
import { composite } from './layers.ts';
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

/** The shape's coverage is drawn apart and rounded to all or nothing. */
function fillCrisply(shape: Shape, brush: Brush, matrix: Matrix, surface: Surface): void {
  const bounds = shapeBounds(shape);
  if (shape.kind === 'rect' && !shape.radii && matrix[1] === 0 && matrix[4] === 0 && brush.kind === 'solid') {
    surface.setMatrix(IDENTITY);
    return fillShape(rectShape(snapRect(mapRect(matrix, bounds))), brush, IDENTITY, surface);
  }
  const area = enclosingRect(intersection(mapRect(matrix, bounds), surface.visibleBounds));
  if (isEmpty(area)) return;
  const toLayer = multiply(translation(-area.x, -area.y), matrix);
  const layer = Surface.offscreen(area, { matrix: toLayer }, surface.painter);
  const { context } = layer;
  layer.setMatrix(toLayer);
  context.fill(traceShape(context, shape));
  const coverage = context.getImageData(0, 0, area.width, area.height);
  for (let i = 3; i < coverage.data.length; i += 4) coverage.data[i] = coverage.data[i]! < 127 ? 0 : 255;
  context.putImageData(coverage, 0, 0);
  context.globalCompositeOperation = 'source-in';
  fillShape(rectShape(inflateRect(bounds, bounds.width + bounds.height)), brush, toLayer, layer);
  composite({ canvas: context.canvas, area }, surface);
  surface.painter.release(context.canvas);
}
