import type { Matrix } from '../../engine/geometry/matrix.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import type { Work } from '../work.ts';

/** RGBA bytes, row by row. */
export interface Bitmap {
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/** Where a pixel spans many texels it averages up to this many samples along each axis, or fine detail would alias. */
const MOST_SAMPLES = 4;
/** Up to this many texels a pixel, one bilinear sample is enough. */
const SAMPLE_REACH = 1.5;
const ROWS_PER_STEP = 32;
/** For each number of samples, where in the pixel they lie, from -0.5 to 0.5. */
const SAMPLE_OFFSETS = Float64Array.from(
  { length: (MOST_SAMPLES + 1) * MOST_SAMPLES },
  (_, index) => ((index % MOST_SAMPLES) + 0.5) / Math.floor(index / MOST_SAMPLES) - 0.5,
);

/**
 * A perspective-correct warp. Each pixel of `target` is mapped back into `texture` by the projective matrix, divided by
 * its own w, and filtered there. The texture is premultiplied, so that filtering does not darken edges; the target is not.
 */
export function* warp(texture: Bitmap, target: Bitmap, toTexture: Matrix): Work {
  const texels = toWords(texture);
  const pixels = toWords(target);
  // The compiler makes much better code for a function that is called often than for one long loop.
  const matrix = Float64Array.from(toTexture);
  for (let row = 0; row < target.height; row++) {
    warpRow(texels, pixels, row, matrix);
    if (row % ROWS_PER_STEP === 0) yield;
  }
}

/** A bitmap with each pixel as one integer. */
interface Words extends Size {
  readonly words: Int32Array;
}

function toWords({ data, width, height }: Bitmap): Words {
  return { words: new Int32Array(data.buffer, data.byteOffset, width * height), width: width | 0, height: height | 0 };
}

function warpRow({ words: texels, width, height }: Words, target: Words, row: number, m: Float64Array): void {
  const y = row + 0.5;
  const pixels = target.words;
  for (let column = 0, index = row * target.width; column < target.width; column++, index++) {
    const x = column + 0.5;
    const scale = 1 / (m[3]! * x + m[7]! * y + m[15]!);
    const u = (m[0]! * x + m[4]! * y + m[12]!) * scale;
    const v = (m[1]! * x + m[5]! * y + m[13]!) * scale;
    // How far a step of one pixel, across and down, moves in the texture.
    const acrossU = (m[0]! - u * m[3]!) * scale;
    const acrossV = (m[1]! - v * m[3]!) * scale;
    const downU = (m[4]! - u * m[7]!) * scale;
    const downV = (m[5]! - v * m[7]!) * scale;
    const reachU = (Math.abs(acrossU) + Math.abs(downU)) / 2;
    const reachV = (Math.abs(acrossV) + Math.abs(downV)) / 2;
    if (!(scale > 0 && u > -reachU && v > -reachV && u < width + reachU && v < height + reachV)) continue;

    const columns = sampleCount(acrossU, acrossV);
    const rows = sampleCount(downU, downV);
    // Two channels are summed in each integer, 16 bits apart.
    let redBlue = 0;
    let greenAlpha = 0;
    for (let i = 0; i < rows; i++) {
      const down = SAMPLE_OFFSETS[rows * MOST_SAMPLES + i]!;
      for (let j = 0; j < columns; j++) {
        const across = SAMPLE_OFFSETS[columns * MOST_SAMPLES + j]!;
        const atU = toFixedPoint(u + across * acrossU + down * downU, width);
        const atV = toFixedPoint(v + across * acrossV + down * downV, height);
        const color = atU < 0 || atV < 0 ? 0 : sample(texels, width, atU, atV);
        redBlue = (redBlue + (color & 0xff00ff)) | 0;
        greenAlpha = (greenAlpha + ((color >>> 8) & 0xff00ff)) | 0;
      }
    }
    const count = columns * rows;
    const mean = count === 1 ? redBlue | (greenAlpha << 8) : divide(redBlue, count) | (divide(greenAlpha, count) << 8);
    pixels[index] = unpremultiply(mean);
  }
}

/** In 256ths of a texel, from the centre of the first. Negative past the outermost centres, where the texture is clear. */
function toFixedPoint(position: number, size: number): number {
  return position >= 0.5 && position < size - 0.5 ? ((position - 0.5) * 256) | 0 : -1;
}

function sampleCount(du: number, dv: number): number {
  const span = Math.max(Math.abs(du), Math.abs(dv));
  return span <= SAMPLE_REACH ? 1 : Math.min(MOST_SAMPLES, Math.ceil(span / SAMPLE_REACH)) | 0;
}

function divide(pair: number, count: number): number {
  return ((pair & 0xffff) / count + 0.5) | (((pair >>> 16) / count + 0.5) << 16);
}

/** The blend of the four texels around a point. */
function sample(texels: Int32Array, width: number, u: number, v: number): number {
  const index = (v >> 8) * width + (u >> 8);
  const top = mix(texels[index]!, texels[index + 1]!, u & 255);
  const bottom = mix(texels[index + width]!, texels[index + width + 1]!, u & 255);
  return mix(top, bottom, v & 255);
}

/** Blends all four channels, two at a time. `weight` is in 256ths. */
function mix(a: number, b: number, weight: number): number {
  if (a === b) return a;
  const redBlue = Math.imul(a & 0xff00ff, 256 - weight) + Math.imul(b & 0xff00ff, weight) + 0x800080;
  const greenAlpha = Math.imul((a >>> 8) & 0xff00ff, 256 - weight) + Math.imul((b >>> 8) & 0xff00ff, weight) + 0x800080;
  return ((redBlue >>> 8) & 0xff00ff) | (greenAlpha & 0xff00ff00);
}

function unpremultiply(color: number): number {
  const alpha = color >>> 24;
  if (alpha === 255 || alpha === 0) return color;
  const factor = 255 / alpha;
  const red = Math.min(255, (color & 255) * factor + 0.5);
  const green = Math.min(255, ((color >>> 8) & 255) * factor + 0.5);
  const blue = Math.min(255, ((color >>> 16) & 255) * factor + 0.5);
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}
