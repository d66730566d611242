import { crc32 } from 'node:zlib';
import { afterGifBlocks, firstGifFrame, gifPaletteLength, iconEntries, type Format, type Header } from './formats.ts';

export type Damage = 'cut short' | 'damaged' | undefined;

const cutShortIf = (condition: boolean): Damage => (condition ? 'cut short' : undefined);

const CHECKS: Record<Format, (file: Buffer, header: Header) => Damage> = {
  png: checkPng,
  jpeg: checkJpeg,
  gif: checkGif,
  webp: (file) => cutShortIf(8 + file.readUInt32LE(4) > file.length + 1),
  avif: checkAvif,
  bmp: checkBmp,
  ico: (file) => cutShortIf(iconEntries(file).some(({ end }) => end > file.length)),
};

/** Skia draws as much of a file as it can, as browsers do, and does not tell that there should have been more. */
export function damageOf(file: Buffer, header: Header): Damage {
  return CHECKS[header.format](file, header);
}

/** A chunk is a length, a type, its data, and a checksum of the last two. */
function checkPng(file: Buffer): Damage {
  for (let at = 8, end; at + 12 <= file.length; at = end + 4) {
    end = at + 8 + file.readUInt32BE(at);
    const type = file.toString('latin1', at + 4, at + 8);
    if (type === 'IEND') return undefined;
    if (end + 4 > file.length || !/^[a-z]+$/i.test(type)) break;
    if (type === 'IDAT' && crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end)) return 'damaged';
  }
  return 'cut short';
}

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = Buffer.of(0xff, 0xd9);

/** The segments before the first scan are stepped over, since one may hold a thumbnail with an end of its own. */
function checkJpeg(file: Buffer): Damage {
  let at = 2;
  while (at + 4 <= file.length && !(file[at] === 0xff && file[at + 1] === START_OF_SCAN)) {
    at += file[at] === 0xff && file[at + 1] !== 0xff ? 2 + file.readUInt16BE(at + 2) : 1;
  }
  return cutShortIf(!file.includes(END_OF_IMAGE, at));
}

/** Only the first frame is drawn. */
function checkGif(file: Buffer): Damage {
  const at = firstGifFrame(file);
  return cutShortIf(at === undefined || afterGifBlocks(file, at + 11 + gifPaletteLength(file[at + 9])) > file.length);
}

/** A box starts with its length. One of 0 goes to the end, and one of 1 is too long for us. */
function checkAvif(file: Buffer): Damage {
  let at = 0;
  while (at + 8 <= file.length && file.readUInt32BE(at) > 1) at += file.readUInt32BE(at);
  return cutShortIf(at > file.length);
}

const RUN_LENGTH_CODINGS = [1, 2, 4];

/** Writers often get the file's length in its header wrong, so that is not asked. */
function checkBmp(file: Buffer, { width, height }: Header): Damage {
  const isCore = file[14] === 12;
  if (file.length < (isCore ? 26 : 38)) return 'cut short';
  const rowLength = (width * file.readUInt16LE(isCore ? 24 : 28)) / 8;
  const isPacked = !isCore && RUN_LENGTH_CODINGS.includes(file.readUInt32LE(30));
  const length = isPacked ? file.readUInt32LE(34) : 4 * Math.ceil(rowLength / 4) * (height - 1) + rowLength;
  return cutShortIf(file.readUInt32LE(10) + length > file.length);
}
