import { crc32 } from 'node:zlib';
import type { Size } from '../../engine/geometry/rect.ts';

export const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);

/** Bytes a pixel: an index, RGB or RGBA. */
export type Depth = 1 | 3 | 4;
const COLOR_TYPES = { 1: 3, 3: 2, 4: 6 };

export function integers(bytes: 2 | 4, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(values.length * bytes);
  for (const [index, value] of values.entries()) buffer.writeUIntBE(value, index * bytes, bytes);
  return buffer;
}

/** In parts, so that the data is copied only once, into the file. */
export function chunk(type: string, data: readonly Uint8Array[] = []): Uint8Array[] {
  const body = [Buffer.from(type), ...data.filter((part) => part.length > 0)];
  const length = data.reduce((sum, part) => sum + part.length, 0);
  return [
    integers(4, length),
    ...body,
    integers(
      4,
      body.reduce((crc, part) => crc32(part, crc), 0),
    ),
  ];
}

/** Eight bits a sample, and no interlacing. */
export function headerChunk({ width, height }: Size, depth: Depth): Uint8Array[] {
  return chunk('IHDR', [integers(4, width, height), Buffer.of(8, COLOR_TYPES[depth], 0, 0, 0)]);
}
