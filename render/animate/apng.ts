import { deflateSync } from 'node:zlib';
import type { Size } from '../../engine/geometry/rect.ts';
import { chunk, headerChunk, integers, SIGNATURE } from '../png/chunks.ts';
import { crop, delaysOf, type FilmEncoder, type Still } from './changes.ts';

/** Leave the picture in place, and replace the pixels under it. */
const KEEP_AND_REPLACE = Buffer.from([0, 0]);
const SUB_FILTER = 1;
/** Browsers stretch a delay of this many milliseconds, or fewer, to 100. */
const LONGEST_STRETCHED_DELAY = 10;

/** Each byte is stored as its difference from the pixel to its left. */
function compress(pixels: Uint32Array, width: number): Buffer {
  const bytes = new Uint8Array(pixels.buffer);
  const stride = width * 4;
  const filtered = new Uint8Array(bytes.length + bytes.length / stride);
  for (let from = 0, to = 0; from < bytes.length;) {
    filtered[to++] = SUB_FILTER;
    for (let x = 0; x < stride; x++, from++) filtered[to++] = bytes[from]! - (x < 4 ? 0 : bytes[from - 4]!);
  }
  return deflateSync(filtered);
}

/** Animated PNG: lossless, with full transparency. Each picture holds only the rectangle that changed. */
export class ApngEncoder implements FilmEncoder {
  private readonly size: Size;
  private readonly loop: boolean;
  private readonly chunks: Uint8Array[] = [];
  private count = 0;
  private sequence = 0;
  private shortestDelay = Infinity;

  constructor(size: Size, loop: boolean) {
    this.size = size;
    this.loop = loop;
  }

  get playsSlowly(): boolean {
    return this.count > 1 && this.shortestDelay <= LONGEST_STRETCHED_DELAY;
  }

  add(still: Still): void {
    const { x, y, width, height } = still.changed;
    const data = compress(crop(still.pixels, this.size.width, still.changed), width);
    for (const delay of delaysOf(still, 1)) {
      this.shortestDelay = Math.min(this.shortestDelay, delay);
      this.chunks.push(
        ...chunk('fcTL', [
          integers(4, this.sequence++, width, height, x, y),
          integers(2, delay, 1000),
          KEEP_AND_REPLACE,
        ]),
        ...(this.count++ === 0 ? chunk('IDAT', [data]) : chunk('fdAT', [integers(4, this.sequence++), data])),
      );
    }
  }

  finish(): Buffer {
    const control = chunk('acTL', [integers(4, this.count, this.loop ? 0 : 1)]);
    return Buffer.concat([SIGNATURE, ...headerChunk(this.size, 4), ...control, ...this.chunks, ...chunk('IEND')]);
  }
}
