import { rect, rectOfSize, type Rect, type Size } from '../../engine/geometry/rect.ts';

/** One picture of a film, which may stay for several frames. A pixel is its four RGBA bytes, read as one number. */
export interface Still {
  readonly pixels: Uint32Array;
  readonly previous: Uint32Array | undefined;
  /** Outside this, it is the same as the previous one. */
  readonly changed: Rect;
  /** When it is shown, in milliseconds from the start. */
  readonly start: number;
  readonly end: number;
}

/** A format that holds a whole film in one file. */
export interface FilmEncoder {
  add(still: Still): void;
  finish(): Buffer;
}

/** Joins frames that are the same, and finds what changes between the others. It holds only a few at a time. */
export async function* findStills(frames: AsyncIterable<Buffer>, size: Size, fps: number): AsyncGenerator<Still> {
  let held: Still | undefined;
  let index = 0;
  for await (const bytes of frames) {
    const pixels = new Uint32Array(new Uint8Array(bytes).buffer);
    const [start, end] = [(index * 1000) / fps, (++index * 1000) / fps];
    const changed = held ? changedArea(held.pixels, pixels, size) : rectOfSize(size);
    if (held && changed) yield held;
    held = changed ? { pixels, previous: held?.pixels, changed, start, end } : { ...held!, end };
  }
  if (held) yield held;
}

function changedArea(a: Uint32Array, b: Uint32Array, { width, height }: Size): Rect | undefined {
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0, index = y * width; x < width; x++, index++) {
      if (a[index] === b[index]) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  return bottom > 0 ? rect(left, top, right - left, bottom - top) : undefined;
}

export function crop(pixels: Uint32Array, stride: number, { x, y, width, height }: Rect): Uint32Array {
  const cropped = new Uint32Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * stride + x;
    cropped.set(pixels.subarray(start, start + width), row * width);
  }
  return cropped;
}

/** Both formats count a delay in 16 bits, so a long one is split up. Rounding the moments keeps errors from adding up. */
export function delaysOf({ start, end }: Still, unit: number): number[] {
  const total = Math.round(end / unit) - Math.round(start / unit);
  // Into equal parts, since a viewer would stretch a short remainder.
  const count = Math.max(1, Math.ceil(total / 0xffff));
  return Array.from({ length: count }, (_, index) => Math.floor((total + index) / count));
}
