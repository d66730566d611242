import type { Point } from '../../engine/geometry/rect.ts';
import type { Difference } from './fuzzy.ts';

export interface Picture {
  readonly width: number;
  readonly height: number;
  /**
   * Pairs of a count and an RGBA pixel, row by row. A reftest is mostly flat colour, so this is a few kB where the
   * pixels are 2 MB: cheap to pass between processes, to keep and to compare.
   */
  readonly runs: Uint32Array;
}

const OPAQUE_WHITE = 0xffffffff;

export function packPicture(rgba: Uint8Array | Uint8ClampedArray, width: number, height: number): Picture {
  const aligned = rgba.byteOffset % 4 === 0 ? rgba : new Uint8Array(rgba);
  const pixels = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
  const runs: number[] = [];
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const pixel = pixels[start]!;
    while (end < pixels.length && pixels[end] === pixel) end++;
    runs.push(end - start, pixel);
  }
  return { width, height, runs: new Uint32Array(runs) };
}

export function unpackPicture({ width, height, runs }: Picture): Uint8ClampedArray {
  const pixels = new Uint32Array(width * height);
  for (let index = 0, start = 0; index < runs.length; start += runs[index]!, index += 2) {
    pixels.fill(runs[index + 1]!, start, start + runs[index]!);
  }
  return new Uint8ClampedArray(pixels.buffer);
}

export function isBlank({ runs }: Picture): boolean {
  return runs.length === 2 && runs[1] === OPAQUE_WHITE;
}

/** The exact difference between two pictures of one size. */
export function measureDifference({ runs: a }: Picture, { runs: b }: Picture): Difference {
  let maxDifference = 0;
  let totalPixels = 0;
  for (let i = 0, j = 0, leftInA = a[0]!, leftInB = b[0]!; i < a.length && j < b.length;) {
    const length = Math.min(leftInA, leftInB);
    if (a[i + 1] !== b[j + 1]) {
      totalPixels += length;
      maxDifference = Math.max(maxDifference, channelDistance(a[i + 1]!, b[j + 1]!));
    }
    if ((leftInA -= length) === 0) leftInA = a[(i += 2)] ?? 0;
    if ((leftInB -= length) === 0) leftInB = b[(j += 2)] ?? 0;
  }
  return { maxDifference, totalPixels };
}

function channelDistance(a: number, b: number): number {
  let distance = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    distance = Math.max(distance, Math.abs(((a >>> shift) & 255) - ((b >>> shift) & 255)));
  }
  return distance;
}

/** In reading order. Equal pictures have equal runs, so the first runs that are not equal hold it. */
export function firstDifferent({ runs: a, width }: Picture, { runs: b }: Picture): Point | undefined {
  for (let index = 0, start = 0; index < a.length; start += a[index]!, index += 2) {
    if (a[index] === b[index] && a[index + 1] === b[index + 1]) continue;
    const at = a[index + 1] === b[index + 1] ? start + Math.min(a[index]!, b[index]!) : start;
    return { x: at % width, y: Math.floor(at / width) };
  }
  return undefined;
}
