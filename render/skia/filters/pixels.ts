import { ImageData } from '@napi-rs/canvas';
import { overlapOf } from '../../../engine/geometry/bounds.ts';
import type { Rect } from '../../../engine/geometry/rect.ts';
import { clamp } from '../../../engine/geometry/scalar.ts';
import type { EdgeMode } from '../../../engine/display/filter-graph.ts';
import { createLayer, type Layer } from '../layers.ts';
import type { Painter } from '../surface.ts';

/** RGBA bytes, row by row. As a canvas gives and takes them, they are not premultiplied. */
export interface Pixels {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
  readonly area: Rect;
}

export function blankPixels(area: Rect): Pixels {
  return { data: new Uint8ClampedArray(4 * area.width * area.height), area };
}

/** One number a pixel. */
export function wordsOf({ data }: Pixels): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}

/** A copy of `area`, which is transparent where the layer does not reach. */
export function readPixels(layer: Layer | undefined, area: Rect): Pixels {
  if (!layer || !overlapOf(layer.area, area)) return blankPixels(area);
  const context = layer.canvas.getContext('2d');
  const { data } = context.getImageData(area.x - layer.area.x, area.y - layer.area.y, area.width, area.height);
  return { data: data as Pixels['data'], area };
}

/** The same, but what lies outside `edges` is made up from what lies inside. */
export function readExtended(layer: Layer | undefined, area: Rect, edges: Rect, mode: EdgeMode): Pixels {
  const result = blankPixels(area);
  const held = overlapOf(layer?.area, edges);
  if (!held) return result;
  const [from, to] = [wordsOf(readPixels(layer, held)), wordsOf(result)];
  const sources = (start: 'x' | 'y', size: 'width' | 'height'): Int32Array =>
    Int32Array.from({ length: area[size] }, (_, offset) => {
      const index = fold(area[start] + offset - edges[start], edges[size], mode) + edges[start] - held[start];
      return index >= 0 && index < held[size] ? index : -1;
    });
  const [columns, rows] = [sources('x', 'width'), sources('y', 'height')];
  for (let y = 0; y < rows.length; y++) {
    if (rows[y]! < 0) continue;
    const [source, target] = [rows[y]! * held.width, y * area.width];
    for (let x = 0; x < columns.length; x++) if (columns[x]! >= 0) to[target + x] = from[source + columns[x]!]!;
  }
  return result;
}

function fold(index: number, size: number, mode: EdgeMode): number {
  if (mode === 'none' || (index >= 0 && index < size)) return index;
  if (mode === 'duplicate') return clamp(index, 0, size - 1);
  const period = mode === 'wrap' ? size : 2 * size;
  const phase = index - Math.floor(index / period) * period;
  return phase < size ? phase : period - 1 - phase;
}

export function toLayer({ data, area }: Pixels, painter: Painter): Layer {
  const layer = createLayer(area, painter);
  layer.canvas.getContext('2d').putImageData(new ImageData(data, area.width, area.height), 0, 0);
  return layer;
}

/** In place. */
export function premultiply(pixels: Pixels): Pixels {
  return scaleColors(pixels, (alpha) => alpha / 255);
}

/** In place. A colour that exceeds its alpha is clamped to it. */
export function unpremultiply(pixels: Pixels): Pixels {
  return scaleColors(pixels, (alpha) => (alpha === 0 ? 0 : 255 / alpha));
}

function scaleColors(pixels: Pixels, factorOf: (alpha: number) => number): Pixels {
  const { data } = pixels;
  const factors = Float64Array.from({ length: 256 }, (_, alpha) => factorOf(alpha));
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 3] === 255) continue;
    const factor = factors[data[i + 3]!]!;
    data[i]! *= factor;
    data[i + 1]! *= factor;
    data[i + 2]! *= factor;
  }
  return pixels;
}
