import { BLUR_REACH } from '../../../engine/display/filter-bounds.ts';
import { enclosingRect, inflateRect, rect, type Point, type Rect } from '../../../engine/geometry/rect.ts';
import type { Work } from '../../work.ts';
import { createLayer, drawOn, type Layer } from '../layers.ts';
import type { Painter } from '../surface.ts';
import { convolve, convolvedArea } from './neighbors.ts';
import { readPixels, toLayer } from './pixels.ts';

/** A wider blur, in pixels, loses nothing when it is made at half the resolution and scaled up. */
const WIDEST_DIRECT_BLUR = 8;

/** A new layer over `area`, with the source blurred by a standard deviation along each axis. */
export function* gaussianBlur(source: Layer, deviation: Point, area: Rect, painter: Painter): Work<Layer> {
  if (deviation.x > WIDEST_DIRECT_BLUR || deviation.y > WIDEST_DIRECT_BLUR) {
    return yield* blurHalved(source, deviation, area, painter);
  }
  if (Math.abs(deviation.x - deviation.y) > 0.01) return yield* blurUnevenly(source, deviation, area, painter);
  const layer = createLayer(area, painter);
  drawOn(layer, (context) => {
    if (deviation.x > 0) context.filter = `blur(${deviation.x.toFixed(4)}px)`;
    context.drawImage(source.canvas, source.area.x, source.area.y);
  });
  return layer;
}

function* blurHalved(source: Layer, deviation: Point, area: Rect, painter: Painter): Work<Layer> {
  const isEven = Math.abs(deviation.x - deviation.y) <= 0.01;
  const [x, y] = [deviation.x, deviation.y].map((each) => (isEven || each > WIDEST_DIRECT_BLUR ? 0.5 : 1)) as [
    number,
    number,
  ];
  const halve = (r: Rect): Rect => enclosingRect(rect(r.x * x, r.y * y, r.width * x, r.height * y));
  const small = drawScaled(source, x, y, halve(source.area), painter);
  const blurred = yield* gaussianBlur(
    small,
    { x: deviation.x * x, y: deviation.y * y },
    inflateRect(halve(area), 1),
    painter,
  );
  const result = drawScaled(blurred, 1 / x, 1 / y, area, painter);
  painter.release(small.canvas);
  painter.release(blurred.canvas);
  return result;
}

function drawScaled(source: Layer, x: number, y: number, area: Rect, painter: Painter): Layer {
  const layer = createLayer(area, painter);
  drawOn(layer, (context) => {
    context.scale(x, y);
    context.drawImage(source.canvas, source.area.x, source.area.y);
  });
  return layer;
}

/** The blur of a canvas has one deviation for both axes. */
function* blurUnevenly(source: Layer, deviation: Point, area: Rect, painter: Painter): Work<Layer> {
  const [row, column] = [gaussianKernel(deviation.x), gaussianKernel(deviation.y)];
  const plain = { bias: 0, preservesAlpha: false };
  const across = { ...plain, kernel: row, columns: row.length, target: { x: row.length >> 1, y: 0 } };
  const down = { ...plain, kernel: column, columns: 1, target: { x: 0, y: column.length >> 1 } };
  const tall = convolvedArea(down, area);
  const halfway = yield* convolve(readPixels(source, convolvedArea(across, tall)), across, tall);
  return toLayer(yield* convolve(halfway, down, area), painter);
}

function gaussianKernel(deviation: number): number[] {
  const reach = Math.ceil(BLUR_REACH * deviation);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, tap) =>
    tap === reach ? 1 : Math.exp(-(((tap - reach) / deviation) ** 2) / 2),
  );
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}
