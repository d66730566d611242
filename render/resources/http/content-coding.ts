import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { Transfer } from '../transfer.ts';

const MOST_CODINGS = 5;

type Decoder = (body: Buffer, options: { maxOutputLength: number }, done: zlib.CompressCallback) => void;

/** Servers send `deflate` both with the wrapper of RFC 1950 and without. */
function hasZlibHeader(body: Buffer): boolean {
  return body.length > 1 && (body[0]! & 0x0f) === 8 && body.readUInt16BE(0) % 31 === 0;
}

function decoderFor(coding: string, body: Buffer): Decoder | undefined {
  if (coding === 'br') return zlib.brotliDecompress;
  if (coding === 'gzip' || coding === 'x-gzip') return zlib.unzip;
  if (coding !== 'deflate') return undefined;
  return hasZlibHeader(body) || body[0] === 0x1f ? zlib.unzip : zlib.inflateRaw;
}

/**
 * Undoes a Content-Encoding, which lists codings in the order that they were applied (RFC 9110 §8.4). As in browsers,
 * an unknown one, such as "utf-8", changes nothing.
 */
export async function decodeContent(encoded: Buffer, contentEncoding: string, transfer: Transfer): Promise<Buffer> {
  const codings = contentEncoding.toLowerCase().split(',');
  if (codings.length > MOST_CODINGS) throw new Error(`it has more than ${MOST_CODINGS} content codings`);
  const maxOutputLength = Math.min(Math.floor(transfer.mostBytes) + 1, 2 ** 31 - 1);
  let body = encoded;
  for (const coding of codings.map((name) => name.trim()).reverse()) {
    const decode = body.length > 0 && decoderFor(coding, body);
    if (!decode) continue;
    body = await promisify(decode)(body, { maxOutputLength }).catch((error: unknown) => {
      if (error instanceof RangeError) transfer.onSize(maxOutputLength);
      throw new Error(`its ${coding} data is damaged`);
    });
    transfer.onSize(body.length);
  }
  return body;
}
