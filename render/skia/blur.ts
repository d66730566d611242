import { IDENTITY, multiply, scaling, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { isSimilarity, mapRect, scaleFactors } from '../../engine/geometry/projection.ts';
import { enclosingRect, inflateRect, intersection, isEmpty, type Rect } from '../../engine/geometry/rect.ts';
import { solid, type Brush } from '../../engine/display/brush.ts';
import { BLUR_REACH } from '../../engine/display/filter-bounds.ts';
import { BLACK, type Color } from '../../engine/syntax/color.ts';
import { visiblePart } from './brushes.ts';
import { fillLayer } from './layers.ts';
import { cssColor } from './styles.ts';
import { Surface } from './surface.ts';

export interface Blurred {
  readonly brush: Brush;
  /** The standard deviation, in the item's own units. */
  readonly blur: number;
  /** Of the ink before the blur. */
  readonly bounds: Rect;
}

/** Draws the sharp item. The matrix is in force on the surface, which need not be the one that was passed in. */
type DrawSharp = (brush: Brush, matrix: Matrix, surface: Surface) => void;

/** A wider blur, in pixels, loses nothing when it is made at a lower resolution and scaled up. */
export const WIDEST_DIRECT_BLUR = 16;
/** Skia blurs with three boxes of 1.88 deviations (Filter Effects §9.14), in whole pixels. This one needs no rounding. */
const REDUCED_BLUR = 9 / 1.88;
const LONGEST_SIDE = 4096;

/** A Gaussian blur that follows the CTM, as those of a canvas do not, and costs only what can be seen of it. */
export function drawBlurred(item: Blurred, matrix: Matrix, surface: Surface, draw: DrawSharp): void {
  const scale = scaleFactors(matrix);
  const deviation = item.blur * Math.max(scale.x, scale.y);
  if (item.brush.kind === 'solid' && isSimilarity(matrix) && deviation <= WIDEST_DIRECT_BLUR && surface.pixels) {
    castShadow(item.brush.color, deviation, item.bounds, matrix, surface, draw);
  } else blurApart(item, deviation, matrix, surface, draw);
}

/** A canvas shadow blurs coverage alone, at a quarter of the cost of a filter. The item itself is drawn out of sight. */
function castShadow(
  color: Color,
  deviation: number,
  bounds: Rect,
  matrix: Matrix,
  surface: Surface,
  draw: DrawSharp,
): void {
  const ink = inflateRect(mapRect(matrix, bounds), BLUR_REACH * deviation + 1);
  const area = enclosingRect(intersection(ink, surface.visibleBounds));
  if (isEmpty(area)) return;
  const { context } = surface;
  const shift = Math.ceil(ink.x + ink.width - area.x);
  const aside = multiply(translation(-shift, 0), matrix);
  surface.isolate(() => {
    surface.setMatrix(IDENTITY);
    context.beginPath();
    context.rect(area.x, area.y, area.width, area.height);
    context.clip();
    context.shadowColor = cssColor(color);
    context.shadowBlur = 2 * deviation;
    context.shadowOffsetX = shift;
    surface.setMatrix(aside);
    draw(solid(BLACK), aside, surface);
  });
}

/** Blurs in the item's own space, and draws the result under the matrix, where it has `deviation` pixels. */
function blurApart(item: Blurred, deviation: number, matrix: Matrix, surface: Surface, draw: DrawSharp): void {
  const reach = BLUR_REACH * item.blur;
  const visible = visiblePart(inflateRect(item.bounds, reach), matrix, surface, reach);
  if (!visible) return;
  const resolution = Math.min(deviation, REDUCED_BLUR) / item.blur;
  const scale = Math.min(resolution, LONGEST_SIDE / Math.max(visible.width, visible.height));
  const area = enclosingRect(mapRect(scaling(scale), visible));
  const toLayer = multiply(translation(-area.x, -area.y), scaling(scale));
  const layer = Surface.offscreen(area, { matrix: toLayer }, surface.painter);
  const { brush } = item;
  // Skia moves the edges of a rectangle's shadow to whole pixels, which would show once they are scaled up.
  const isFine = deviation <= 2 * REDUCED_BLUR;
  if (brush.kind === 'solid' && isFine) castShadow(brush.color, item.blur * scale, item.bounds, toLayer, layer, draw);
  else {
    layer.isolate(() => {
      layer.context.filter = `blur(${item.blur * scale}px)`;
      layer.setMatrix(toLayer);
      draw(brush.kind === 'solid' ? solid(BLACK) : brush, toLayer, layer);
    });
    if (brush.kind === 'solid') fillLayer({ canvas: layer.context.canvas, area }, brush.color, 'source-in');
  }
  surface.set('imageSmoothingEnabled', true);
  surface.set('imageSmoothingQuality', 'low');
  const { x, y, width, height } = mapRect(scaling(1 / scale), area);
  surface.context.drawImage(layer.context.canvas, x, y, width, height);
}
