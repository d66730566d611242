import { crc32, deflateSync } from 'node:zlib';
import type { Size } from '../../engine/geometry/rect.ts';
import { crop, delaysOf, type FilmEncoder, type Still } from './changes.ts';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
/** 8 bits a channel, RGBA, and no interlacing. */
const PIXEL_FORMAT = Buffer.from([8, 6, 0, 0, 0]);
/** Leave the picture in place, and replace the pixels under it. */
const KEEP_AND_REPLACE = Buffer.from([0, 0]);
const SUB_FILTER = 1;
/** Browsers stretch a delay of this many milliseconds, or fewer, to 100. */
const LONGEST_STRETCHED_DELAY = 10;

function integers(bytes: 2 | 4, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(values.length * bytes);
  for (const [index, value] of values.entries()) buffer.writeUIntBE(value, index * bytes, bytes);
  return buffer;
}

function chunk(type: string, ...data: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([integers(4, body.length - 4), body, integers(4, crc32(body))]);
}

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
  private readonly chunks: Buffer[] = [];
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
        chunk('fcTL', integers(4, this.sequence++, width, height, x, y), integers(2, delay, 1000), KEEP_AND_REPLACE),
        this.count++ === 0 ? chunk('IDAT', data) : chunk('fdAT', integers(4, this.sequence++), data),
      );
    }
  }

  finish(): Buffer {
    const header = chunk('IHDR', integers(4, this.size.width, this.size.height), PIXEL_FORMAT);
    const control = chunk('acTL', integers(4, this.count, this.loop ? 0 : 1));
    return Buffer.concat([SIGNATURE, header, control, ...this.chunks, chunk('IEND')]);
  }
}
