import type { SKRSContext2D } from '@napi-rs/canvas';
import { IDENTITY, invert, isTranslation, multiply, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { isSimilarity, mapPoint, mapRect, scaleFactors } from '../../engine/geometry/projection.ts';
import { enclosingRect, inflateRect, intersection, type Point, type Rect } from '../../engine/geometry/rect.ts';
import { toRadians } from '../../engine/geometry/scalar.ts';
import type { GradientBrush, GradientGeometry } from '../../engine/display/brush.ts';
import { padded } from '../../engine/display/spread.ts';
import { cssColor, NO_STYLE, pixelsStyle, type Style } from './styles.ts';
import { Surface } from './surface.ts';

/** Whether the brush's matrix can be worked into its geometry, since a canvas gradient has no matrix of its own. */
export function canAbsorbMatrix({ geometry, matrix }: GradientBrush): boolean {
  return geometry.kind === 'linear' || (geometry.kind === 'radial' ? isSimilarity(matrix) : isTranslation(matrix));
}

/** Skia's SVG writer has no conic gradients, and swaps the circles of a radial one, so those go in as pixels. */
function fitsSvg(geometry: GradientGeometry): boolean {
  if (geometry.kind !== 'radial') return geometry.kind === 'linear';
  return geometry.fromRadius === 0 && geometry.from.x === geometry.to.x && geometry.from.y === geometry.to.y;
}

export function gradientStyle(brush: GradientBrush, bounds: Rect, matrix: Matrix, surface: Surface): Style {
  const inverse = invert(brush.matrix);
  if (!inverse) return NO_STYLE;
  if (!canAbsorbMatrix(brush) || (surface.view.vector?.format === 'svg' && !fitsSvg(brush.geometry))) {
    return rasterized(brush, bounds, matrix, surface);
  }
  const scale = scaleFactors(multiply(matrix, brush.matrix));
  const { geometry, stops } = padded(brush, mapRect(inverse, bounds), Math.max(scale.x, scale.y));
  const gradient = createGradient(surface.context, geometry, brush.matrix, inverse);
  for (const { offset, color } of stops) gradient.addColorStop(offset, cssColor(color));
  return gradient;
}

/** Fills all that the clips in force leave of `bounds`, under the brush's matrix as well as the item's. */
export function floodWithGradient(brush: GradientBrush, bounds: Rect, matrix: Matrix, surface: Surface): void {
  const combined = multiply(matrix, brush.matrix);
  const inverse = invert(combined);
  if (!inverse) return;
  const area = mapRect(inverse, inflateRect(intersection(mapRect(matrix, bounds), surface.visibleBounds), 2));
  surface.setMatrix(combined);
  surface.set('fillStyle', gradientStyle({ ...brush, matrix: IDENTITY }, area, combined, surface));
  surface.context.fillRect(area.x, area.y, area.width, area.height);
}

/** Strokes and glyphs must keep their own matrix, so their gradient is drawn apart, pixel for pixel. */
function rasterized(brush: GradientBrush, bounds: Rect, matrix: Matrix, surface: Surface): Style {
  const area = enclosingRect(inflateRect(intersection(mapRect(matrix, bounds), surface.visibleBounds), 1));
  const toLayer = multiply(translation(-area.x, -area.y), matrix);
  const fromLayer = invert(toLayer);
  if (!fromLayer) return NO_STYLE;
  const layer = Surface.offscreen(area, { matrix: IDENTITY }, surface.painter);
  floodWithGradient(brush, bounds, toLayer, layer);
  return pixelsStyle(layer.context.canvas, fromLayer, surface);
}

function createGradient(
  context: SKRSContext2D,
  geometry: GradientGeometry,
  matrix: Matrix,
  inverse: Matrix,
): ReturnType<SKRSContext2D['createLinearGradient']> {
  if (geometry.kind === 'conic') {
    const { x, y } = mapPoint(matrix, geometry.center);
    // A canvas starts at three o'clock.
    return context.createConicGradient(toRadians((((geometry.angle - 90) % 360) + 360) % 360), x, y);
  }
  const from = mapPoint(matrix, geometry.from);
  if (geometry.kind === 'linear') {
    const line = mapGradientLine(geometry.from, geometry.to, inverse);
    return context.createLinearGradient(from.x, from.y, from.x + line.x, from.y + line.y);
  }
  const to = mapPoint(matrix, geometry.to);
  const scale = scaleFactors(matrix).x;
  return context.createRadialGradient(
    from.x,
    from.y,
    geometry.fromRadius * scale,
    to.x,
    to.y,
    geometry.toRadius * scale,
  );
}

/** Lines of equal colour stay parallel under a skew, but the gradient line is normal to them, and maps as normals do. */
function mapGradientLine(from: Point, to: Point, inverse: Matrix): Point {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const x = inverse[0] * dx + inverse[1] * dy;
  const y = inverse[4] * dx + inverse[5] * dy;
  const factor = (dx * dx + dy * dy) / (x * x + y * y) || 0;
  return { x: x * factor, y: y * factor };
}
