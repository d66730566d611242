import type { OperationOf } from '../../../engine/display/filter-graph.ts';
import { rect, type Rect } from '../../../engine/geometry/rect.ts';
import type { Work } from '../../work.ts';
import { blankPixels, premultiply, unpremultiply, wordsOf, type Pixels } from './pixels.ts';

// The primitives that make each pixel from others near it. They use up their inputs.

type Convolution = Omit<OperationOf<'convolve'>, 'kind' | 'edgeMode'>;

/** The pixels that a kernel covers on its way over `area`. */
export function convolvedArea({ columns, kernel, target }: Convolution, area: Rect): Rect {
  const rows = kernel.length / columns;
  return rect(area.x - target.x, area.y - target.y, area.width + columns - 1, area.height + rows - 1);
}

/** Filter Effects §9.9. The source covers the `convolvedArea()`. */
export function* convolve(source: Pixels, convolution: Convolution, area: Rect): Work<Pixels> {
  const { columns, kernel, target, preservesAlpha } = convolution;
  const from = (preservesAlpha ? source : premultiply(source)).data;
  const stride = source.area.width;
  const weights = Float64Array.from(kernel).reverse();
  const steps = Int32Array.from(kernel, (_, tap) => 4 * (Math.floor(tap / columns) * stride + (tap % columns)));
  const center = 4 * (target.y * stride + target.x);
  const bias = 255 * convolution.bias;
  const result = blankPixels(area);
  const to = result.data;
  for (let y = 0, i = 0; y < area.height; y++) {
    yield;
    for (let x = 0; x < area.width; x++, i += 4) {
      const corner = 4 * (y * stride + x);
      let r = bias;
      let g = bias;
      let b = bias;
      let a = bias;
      for (let tap = 0; tap < steps.length; tap++) {
        const at = corner + steps[tap]!;
        const weight = weights[tap]!;
        r += weight * from[at]!;
        g += weight * from[at + 1]!;
        b += weight * from[at + 2]!;
        a += weight * from[at + 3]!;
      }
      to[i] = r;
      to[i + 1] = g;
      to[i + 2] = b;
      to[i + 3] = preservesAlpha ? from[corner + center + 3]! : a;
    }
  }
  return preservesAlpha ? result : unpremultiply(result);
}

/**
 * Filter Effects §9.17. The source is `area` with the radius all round. Each pass takes the extreme of two windows
 * side by side, which doubles the window, so the time grows only with the logarithm of the radius.
 */
export function* morph(source: Pixels, { operator, radius }: OperationOf<'morphology'>, area: Rect): Work<Pixels> {
  const { data } = premultiply(source);
  const stride = 4 * source.area.width;
  for (const [window, step] of [
    [2 * radius.x + 1, 4],
    [2 * radius.y + 1, stride],
  ] as const) {
    for (let reached = 1; reached < window; reached *= 2) {
      yield;
      const ahead = step * Math.min(reached, window - reached);
      const end = data.length - ahead;
      if (operator === 'erode') for (let i = 0; i < end; i++) data[i] = Math.min(data[i]!, data[i + ahead]!);
      else for (let i = 0; i < end; i++) data[i] = Math.max(data[i]!, data[i + ahead]!);
    }
  }
  const result = blankPixels(area);
  for (let y = 0; y < area.height; y++) {
    result.data.set(data.subarray(y * stride, y * stride + 4 * area.width), 4 * y * area.width);
  }
  return unpremultiply(result);
}

/** Filter Effects §9.11, in place of the map. */
export function displace(source: Pixels, map: Pixels, operation: OperationOf<'displacement'>): Pixels {
  const { scale } = operation;
  const { area, data } = map;
  const [from, to] = [wordsOf(source), wordsOf(map)];
  const { width, height } = source.area;
  const [left, top] = [area.x - source.area.x + 0.5, area.y - source.area.y + 0.5];
  for (let y = 0, i = 0; y < area.height; y++) {
    for (let x = 0; x < area.width; x++, i++) {
      const u = Math.floor(left + x + scale.x * (data[4 * i + operation.x]! / 255 - 0.5));
      const v = Math.floor(top + y + scale.y * (data[4 * i + operation.y]! / 255 - 0.5));
      to[i] = u >= 0 && u < width && v >= 0 && v < height ? from[v * width + u]! : 0;
    }
  }
  return map;
}
