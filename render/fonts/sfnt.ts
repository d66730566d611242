import { brotliDecompressSync, inflateSync } from 'node:zlib';

/**
 * The containers of OpenType fonts: TTF, OTF, collections, WOFF and WOFF2. Skia reads the glyphs; we need only a few
 * small tables, and a general font library would take longer to import than a page takes to render.
 */

/** Finds a table by its tag. */
export type Tables = (tag: string) => Buffer | undefined;

/** Reads part of a font, so that an installed one need not be read whole. */
export type ByteSource = (offset: number, length: number) => Buffer;

const LARGEST_DECODED_SIZE = 2 ** 26;
/** No real font packs this well, and the reference decoder of WOFF2 refuses one that does. */
const HIGHEST_RATIO = 100;
const SFNT_SIGNATURES = new Set(['\0\x01\0\0', 'OTTO', 'true']);

/** WOFF2 §4.1: the tags that a table's flags stand for. */
const WOFF2_TAGS = (
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS' +
  'GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop' +
  'trakZapfSilfGlatGlocFeatSill'
).match(/.{4}/g)!;

const tagAt = (bytes: Buffer, offset: number): string => bytes.toString('latin1', offset, offset + 4);

function slice(bytes: Buffer, offset: number, length: number): Buffer {
  if (offset + length > bytes.length) throw new Error('it is cut short');
  return bytes.subarray(offset, offset + length);
}

/** Where each font of a file has its table directory. */
export function directoryOffsets(read: ByteSource): number[] {
  const header = read(0, 12);
  if (tagAt(header, 0) !== 'ttcf') return [0];
  const offsets = read(12, 4 * Math.min(header.readUInt32BE(8), 256));
  return Array.from({ length: offsets.length / 4 }, (_, i) => offsets.readUInt32BE(4 * i));
}

export function sfntTables(read: ByteSource, directory: number, fileSize: number): Tables {
  const header = read(directory, 12);
  if (!SFNT_SIGNATURES.has(tagAt(header, 0))) throw new Error('it is not a TrueType, OpenType, WOFF or WOFF2 font');
  const records = read(directory + 12, 16 * header.readUInt16BE(4));
  const places = new Map<string, [number, number]>();
  for (let at = 0; at < records.length; at += 16) {
    const [offset, length] = [records.readUInt32BE(at + 8), records.readUInt32BE(at + 12)];
    if (offset + length > fileSize) throw new Error('it is cut short');
    places.set(tagAt(records, at), [offset, length]);
  }
  return (tag) => (places.has(tag) ? read(...places.get(tag)!) : undefined);
}

function largestDecodedSize({ length }: Buffer): number {
  return Math.min(LARGEST_DECODED_SIZE, length * HIGHEST_RATIO);
}

function woffTables(bytes: Buffer): Tables {
  const tables = new Map<string, () => Buffer>();
  for (let i = 0, at = 44; i < bytes.readUInt16BE(12); i++, at += 20) {
    const stored = slice(bytes, bytes.readUInt32BE(at + 4), bytes.readUInt32BE(at + 8));
    const maxOutputLength = Math.min(bytes.readUInt32BE(at + 12), largestDecodedSize(bytes));
    tables.set(tagAt(bytes, at), () =>
      stored.length < maxOutputLength ? inflateSync(stored, { maxOutputLength }) : stored,
    );
  }
  return (tag) => tables.get(tag)?.();
}

function woff2Tables(bytes: Buffer): Tables {
  if (tagAt(bytes, 4) === 'ttcf') throw new Error('WOFF2 collections are not supported');
  let at = 48;
  const readBase128 = (): number => {
    let value = 0;
    do value = value * 128 + (bytes.readUInt8(at) & 127);
    while (bytes.readUInt8(at++) & 128);
    return value;
  };
  const places = new Map<string, [number, number]>();
  let size = 0;
  for (let i = 0; i < bytes.readUInt16BE(12); i++) {
    const flags = bytes.readUInt8(at++);
    const tag = WOFF2_TAGS[flags & 63] ?? tagAt(bytes, (at += 4) - 4);
    const isTransformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
    const originalLength = readBase128();
    const length = isTransformed ? readBase128() : originalLength;
    places.set(tag, [size, length]);
    size += length;
  }
  const maxOutputLength = Math.min(size, largestDecodedSize(bytes));
  const data = brotliDecompressSync(slice(bytes, at, bytes.readUInt32BE(20)), { maxOutputLength });
  return (tag) => (places.has(tag) ? slice(data, ...places.get(tag)!) : undefined);
}

/** The tables of a file's first font. Throws, with the reason, where the file is damaged. */
export function readTables(bytes: Buffer): Tables {
  if (tagAt(bytes, 0) === 'wOFF') return woffTables(bytes);
  if (tagAt(bytes, 0) === 'wOF2') return woff2Tables(bytes);
  const read: ByteSource = (offset, length) => slice(bytes, offset, length);
  return sfntTables(read, directoryOffsets(read)[0] ?? 0, bytes.length);
}

/** Makes one font of a collection its first, which is the one that Skia reads. */
export function promoteFont(collection: Buffer, directory: number): Buffer {
  if (directory > 0) collection.writeUInt32BE(directory, 12);
  return collection;
}
