import type { Matrix } from '../../engine/geometry/matrix.ts';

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

/**
 * A perspective-correct warp. Each pixel of `target` is mapped back into `texture` by the projective matrix, divided by
 * its own w, and filtered there. The texture is premultiplied, so that filtering does not darken edges; the target is not.
 */
export function warp(texture: Bitmap, target: Bitmap, toTexture: Matrix): void {
  const [ux, vx, , wx, uy, vy, , wy, , , , , u0, v0, , w0] = toTexture;
  const texels = new Uint32Array(texture.data.buffer, texture.data.byteOffset, texture.width * texture.height);
  const pixels = new Uint32Array(target.data.buffer, target.data.byteOffset, target.width * target.height);
  const { width, height } = texture;

  for (let y = 0.5, index = 0; y < target.height; y++) {
    for (let x = 0.5; x < target.width; x++, index++) {
      const scale = 1 / (wx * x + wy * y + w0);
      const u = (ux * x + uy * y + u0) * scale;
      const v = (vx * x + vy * y + v0) * scale;
      // How far a step of one pixel, across and down, moves in the texture.
      const acrossU = (ux - u * wx) * scale;
      const acrossV = (vx - v * wx) * scale;
      const downU = (uy - u * wy) * scale;
      const downV = (vy - v * wy) * scale;
      const reachU = (Math.abs(acrossU) + Math.abs(downU)) / 2;
      const reachV = (Math.abs(acrossV) + Math.abs(downV)) / 2;
      if (!(scale > 0 && u > -reachU && v > -reachV && u < width + reachU && v < height + reachV)) continue;

      const columns = sampleCount(acrossU, acrossV);
      const rows = sampleCount(downU, downV);
      if (columns * rows === 1) {
        pixels[index] = unpremultiply(sample(texels, width, height, u, v));
        continue;
      }
      // Two channels are summed in each integer, 16 bits apart.
      let redBlue = 0;
      let greenAlpha = 0;
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const [across, down] = [(column + 0.5) / columns - 0.5, (row + 0.5) / rows - 0.5];
          const color = sample(
            texels,
            width,
            height,
            u + across * acrossU + down * downU,
            v + across * acrossV + down * downV,
          );
          redBlue += color & 0xff00ff;
          greenAlpha += (color >>> 8) & 0xff00ff;
        }
      }
      pixels[index] = unpremultiply(divide(redBlue, columns * rows) | (divide(greenAlpha, columns * rows) << 8));
    }
  }
}

function sampleCount(du: number, dv: number): number {
  const span = Math.max(Math.abs(du), Math.abs(dv));
  return span <= SAMPLE_REACH ? 1 : Math.min(MOST_SAMPLES, Math.ceil(span / SAMPLE_REACH));
}

function divide(pair: number, count: number): number {
  return ((pair & 0xffff) / count + 0.5) | (((pair >>> 16) / count + 0.5) << 16);
}

/** The blend of the four texels around a point. Past the centres of its outermost texels, the texture is clear. */
function sample(texels: Uint32Array, width: number, height: number, u: number, v: number): number {
  if (!(u >= 0.5 && v >= 0.5 && u < width - 0.5 && v < height - 0.5)) return 0;
  const x = ((u - 0.5) * 256) | 0;
  const y = ((v - 0.5) * 256) | 0;
  const index = (y >> 8) * width + (x >> 8);
  const top = mix(texels[index]! | 0, texels[index + 1]! | 0, x & 255);
  const bottom = mix(texels[index + width]! | 0, texels[index + width + 1]! | 0, x & 255);
  return mix(top, bottom, y & 255);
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
