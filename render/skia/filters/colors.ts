import type { Color } from '../../../engine/syntax/color.ts';
import type { Layer } from '../layers.ts';
import type { Painter } from '../surface.ts';
import { premultiply, readPixels, toLayer, unpremultiply, wordsOf, type Pixels } from './pixels.ts';

/** A result of a filter primitive. It stays in its colour space until another one is asked for. */
export interface FilterImage extends Layer {
  readonly isLinear: boolean;
}

function tableOf(transfer: (value: number) => number): Uint8ClampedArray {
  return Uint8ClampedArray.from({ length: 256 }, (_, byte) => 255 * transfer(byte / 255));
}

export const TO_LINEAR = tableOf((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4));
const TO_SRGB = tableOf((v) => (v <= 0.0031308 ? v * 12.92 : 1.055 * v ** (1 / 2.4) - 0.055));
const UNCHANGED = tableOf((v) => v);

/** The image itself where it is in that colour space already, or else a copy. */
export function inColorSpace(image: FilterImage, isLinear: boolean, painter: Painter): FilterImage {
  if (image.isLinear === isLinear) return image;
  const table = isLinear ? TO_LINEAR : TO_SRGB;
  return { ...toLayer(transfer(readPixels(image, image.area), [table, table, table, UNCHANGED]), painter), isLinear };
}

export function colorIn(color: Color, isLinear: boolean): Color {
  const convert = (channel: number): number => TO_LINEAR[Math.round(channel)] ?? channel;
  return isLinear ? { r: convert(color.r), g: convert(color.g), b: convert(color.b), a: color.a } : color;
}

/** Filter Effects §9.7, in place. */
export function transfer(pixels: Pixels, [r, g, b, a]: readonly Uint8ClampedArray[]): Pixels {
  const words = wordsOf(pixels);
  for (let i = 0; i < words.length; i++) {
    const word = words[i]!;
    words[i] =
      r![word & 255]! | (g![(word >> 8) & 255]! << 8) | (b![(word >> 16) & 255]! << 16) | (a![word >>> 24]! << 24);
  }
  return pixels;
}

/** Filter Effects §9.6, in place. Pages are mostly flat colour, so a pixel like the last takes its result. */
export function applyColorMatrix(pixels: Pixels, matrix: readonly number[]): Pixels {
  const words = wordsOf(pixels);
  const m = Float64Array.from(matrix, (entry, index) => (index % 5 === 4 ? 255 * entry + 0.5 : entry));
  let [given, result] = [~words[0]!, 0];
  for (let i = 0; i < words.length; i++) {
    const word = words[i]! | 0;
    if (word !== given) {
      const r = word & 255;
      const g = (word >> 8) & 255;
      const b = (word >> 16) & 255;
      const a = word >>> 24;
      given = word;
      result = 0;
      for (let row = 0, shift = 0; row < 20; row += 5, shift += 8) {
        const value = m[row]! * r + m[row + 1]! * g + m[row + 2]! * b + m[row + 3]! * a + m[row + 4]!;
        result |= Math.min(255, Math.max(0, value)) << shift;
      }
    }
    words[i] = result;
  }
  return pixels;
}

/** Filter Effects §9.8, in place of the first. */
export function arithmetic(
  first: Pixels,
  second: Pixels,
  [k1, k2, k3, k4]: readonly [number, number, number, number],
): Pixels {
  const [a, b] = [premultiply(first).data, premultiply(second).data];
  for (let i = 0; i < a.length; i++) a[i] = (k1 * a[i]! * b[i]!) / 255 + k2 * a[i]! + k3 * b[i]! + k4 * 255;
  return unpremultiply(first);
}
