import { brotliDecompressSync, inflateSync } from 'node:zlib';

/**
 * The containers of OpenType fonts: TTF, OTF, collections, WOFF and WOFF2. Skia reads the glyphs; we need only a few
 * small tables, and a general font library would take longer to import than a page takes to render.
 */

/** Finds a table by its tag. */
export type Tables = (tag: string) => Buffer | undefined;

export interface StoredTable {
  read(): Buffer;
  /** WOFF2 §5: the table is in a form that only a decoder of WOFF2 reads. */
  readonly transform?: { readonly version: number; readonly originalLength: number } | undefined;
}

/** The tables of one font, by tag. */
export type Directory = ReadonlyMap<string, StoredTable>;

/** Reads part of a font, so that an installed one need not be read whole. */
export type ByteSource = (offset: number, length: number) => Buffer;

const LARGEST_DECODED_SIZE = 2 ** 26;
/** No real font packs this well, and the reference decoder of WOFF2 refuses one that does. */
const HIGHEST_RATIO = 100;
const MOST_MEMBERS = 64;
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

export function tablesOf(directory: Directory): Tables {
  return (tag) => directory.get(tag)?.read();
}

function sfntDirectory(read: ByteSource, start: number, fileSize: number): Directory {
  const header = read(start, 12);
  if (!SFNT_SIGNATURES.has(tagAt(header, 0))) throw new Error('it is not a TrueType, OpenType, WOFF or WOFF2 font');
  const records = read(start + 12, 16 * header.readUInt16BE(4));
  const directory = new Map<string, StoredTable>();
  // A few tables may share their bytes. If all did, writing them out again would take any amount of memory.
  let room = 2 * fileSize;
  for (let at = 0; at < records.length; at += 16) {
    const [offset, length] = [records.readUInt32BE(at + 8), records.readUInt32BE(at + 12)];
    if (offset + length > fileSize) throw new Error('it is cut short');
    if ((room -= length) < 0) throw new Error('its tables overlap');
    directory.set(tagAt(records, at), { read: () => read(offset, length) });
  }
  return directory;
}

/** The fonts of a file that is not compressed: one, or those of a collection. */
export function sfntDirectories(read: ByteSource, fileSize: number): Directory[] {
  const header = read(0, 12);
  if (tagAt(header, 0) !== 'ttcf') return [sfntDirectory(read, 0, fileSize)];
  const starts = read(12, 4 * Math.min(header.readUInt32BE(8), MOST_MEMBERS));
  return Array.from({ length: starts.length / 4 }, (_, i) => sfntDirectory(read, starts.readUInt32BE(4 * i), fileSize));
}

function largestDecodedSize({ length }: Buffer): number {
  return Math.min(LARGEST_DECODED_SIZE, length * HIGHEST_RATIO);
}

function woffDirectory(bytes: Buffer): Directory {
  const directory = new Map<string, StoredTable>();
  let room = largestDecodedSize(bytes);
  for (let i = 0, at = 44; i < bytes.readUInt16BE(12); i++, at += 20) {
    const stored = slice(bytes, bytes.readUInt32BE(at + 4), bytes.readUInt32BE(at + 8));
    const maxOutputLength = bytes.readUInt32BE(at + 12);
    if ((room -= maxOutputLength) < 0) throw new Error('it unpacks to more than any font does');
    const read = (): Buffer => (stored.length < maxOutputLength ? inflateSync(stored, { maxOutputLength }) : stored);
    directory.set(tagAt(bytes, at), { read });
  }
  return directory;
}

/** WOFF2 §5.1: the version of a table's transform that stands for none. */
export function nullTransform(tag: string): number {
  return tag === 'glyf' || tag === 'loca' ? 3 : 0;
}

function woff2Directories(bytes: Buffer): Directory[] {
  let at = 48;
  const readBase128 = (): number => {
    let value = 0;
    do value = value * 128 + (bytes.readUInt8(at) & 127);
    while (bytes.readUInt8(at++) & 128);
    return value;
  };
  const read255 = (): number => {
    const code = bytes.readUInt8(at++);
    if (code === 253) return bytes.readUInt16BE((at += 2) - 2);
    return code < 253 ? code : bytes.readUInt8(at++) + (code === 255 ? 253 : 506);
  };
  let size = 0;
  const tables = Array.from({ length: bytes.readUInt16BE(12) }, (): [string, StoredTable] => {
    const flags = bytes.readUInt8(at++);
    const tag = WOFF2_TAGS[flags & 63] ?? tagAt(bytes, (at += 4) - 4);
    const [version, originalLength] = [flags >> 6, readBase128()];
    const transform = version === nullTransform(tag) ? undefined : { version, originalLength };
    const [offset, length] = [size, transform ? readBase128() : originalLength];
    size += length;
    return [tag, { read: () => slice(data, offset, length), transform }];
  });
  let directories = [new Map(tables)];
  if (tagAt(bytes, 4) === 'ttcf') {
    at += 4;
    directories = Array.from({ length: read255() }, () => {
      const length = read255();
      at += 4;
      return new Map(Array.from({ length }, () => tables[read255()]).filter((table) => table !== undefined));
    }).slice(0, MOST_MEMBERS);
  }
  const maxOutputLength = Math.min(size, largestDecodedSize(bytes));
  const data = brotliDecompressSync(slice(bytes, at, bytes.readUInt32BE(20)), { maxOutputLength });
  if (data.length < size) throw new Error('it is cut short');
  return directories;
}

/** The fonts of a file: one, or those of a collection. Throws, with the reason, where the file is damaged. */
export function readDirectories(bytes: Buffer): Directory[] {
  if (tagAt(bytes, 0) === 'wOFF') return [woffDirectory(bytes)];
  if (tagAt(bytes, 0) === 'wOF2') return woff2Directories(bytes);
  return sfntDirectories((offset, length) => slice(bytes, offset, length), bytes.length);
}
