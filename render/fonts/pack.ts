import { brotliCompressSync, constants } from 'node:zlib';
import { nullTransform, type Directory } from './sfnt.ts';

/** Big-endian numbers of 16 bits. */
export function words(...values: number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}

/** Big-endian numbers of 32 bits. */
export function longs(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

const padding = (length: number): Buffer => Buffer.alloc(-length & 3);

function base128(value: number): number[] {
  const bytes = [value % 128];
  while ((value = Math.floor(value / 128)) > 0) bytes.unshift(128 + (value % 128));
  return bytes;
}

/** Writes tables as a font file: WOFF2 if one of them is transformed. No reader of ours asks for checksums. */
export function packFont(directory: Directory): Buffer {
  const tables = [...directory]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([tag, { read, transform }]) => ({ tag, bytes: read(), transform }));
  const flavor = directory.has('CFF ') || directory.has('CFF2') ? Buffer.from('OTTO') : longs(0x10000);
  let size = 12 + 16 * tables.length;
  const records = tables.flatMap(({ tag, bytes, transform }) => {
    const [offset, length] = [size, transform?.originalLength ?? bytes.length];
    size += length + (-length & 3);
    return [Buffer.from(tag, 'latin1'), longs(0, offset, length)];
  });
  if (tables.every(({ transform }) => !transform)) {
    const data = tables.flatMap(({ bytes }) => [bytes, padding(bytes.length)]);
    return Buffer.concat([flavor, words(tables.length, 0, 0, 0), ...records, ...data]);
  }

  const entries = tables.map(({ tag, bytes, transform }) => {
    const flags = 63 + 64 * (transform?.version ?? nullTransform(tag));
    const lengths = transform ? [transform.originalLength, bytes.length] : [bytes.length];
    return Buffer.from([flags, ...Buffer.from(tag, 'latin1'), ...lengths.flatMap(base128)]);
  });
  const params = { [constants.BROTLI_PARAM_QUALITY]: 0 };
  const data = brotliCompressSync(Buffer.concat(tables.map(({ bytes }) => bytes)), { params });
  const body = Buffer.concat([...entries, data]);
  const end = padding(body.length);
  const header = [Buffer.from('wOF2'), flavor, longs(48 + body.length + end.length), words(tables.length, 0)];
  return Buffer.concat([...header, longs(size, data.length, 0, 0, 0, 0, 0, 0), body, end]);
}
