import { imageDimensionsFromData } from 'image-dimensions';
import type { Size } from '../../../engine/geometry/rect.ts';

export type Format = 'png' | 'jpeg' | 'gif' | 'webp' | 'avif' | 'bmp' | 'ico';

/** What a file says of itself. A few kilobytes can decode to gigabytes, so this is read first. */
export interface Header extends Size {
  readonly format: Format;
}

/** Images that no browser, or only one, can show. */
const OTHER_FORMATS: Record<string, RegExp> = {
  'a HEIC image': /^[^]{4}ftyp(hei|hev|mif1|msf1)/,
  'a TIFF image': /^(II\*\0|MM\0\*)/, // oxlint-disable-line no-control-regex
  'a JPEG XL image': /^(\xff\n|[^]{4}JXL )/,
  'a Photoshop file': /^8BPS/,
  'a PDF document': /^%PDF-/,
};

/** The library copies what it is given, and nearly every header lies within this. */
const USUAL_HEADER_LENGTH = 2 ** 16;
const GIF_HEADER_LENGTH = 13;
const [GIF_EXTENSION, GIF_FRAME] = [0x21, 0x2c];
const BMP_FILE_HEADER_LENGTH = 14;
/** That of OS/2, whose sizes have 16 bits. */
const BMP_CORE_HEADER_LENGTH = 12;
const [ICO_HEADER_LENGTH, ICO_ENTRY_LENGTH] = [6, 16];

export function readHeader(file: Buffer): Header | undefined {
  const signature = file.toString('latin1', 0, 4);
  if (signature.startsWith('BM')) return headerOf('bmp', bitmapSize(file.subarray(BMP_FILE_HEADER_LENGTH)));
  if (signature === '\0\0\x01\0' && file.toString('latin1', 4, 8) !== 'ftyp') return headerOf('ico', iconSize(file));
  const found = imageDimensionsFromData(file.subarray(0, USUAL_HEADER_LENGTH)) ?? imageDimensionsFromData(file);
  if (!found || found.type === 'heic') return undefined;
  return headerOf(found.type, found.type === 'gif' ? gifSize(file, found) : found);
}

function headerOf(format: Format, size: Size | undefined): Header | undefined {
  return size && size.width > 0 && size.height > 0 ? { format, width: size.width, height: size.height } : undefined;
}

/** Why a file with no header that we know is not drawn. */
export function whyUnreadable(file: Buffer): string {
  if (file.length === 0) return 'it is empty';
  const start = file.toString('latin1', 0, 16);
  if (/^(\x89PNG|\xff\xd8\xff|GIF8|RIFF[^]{4}WEBP|[^]{4}ftypavi)/.test(start)) return 'it is damaged or cut short';
  const kind = Object.keys(OTHER_FORMATS).find((name) => OTHER_FORMATS[name]!.test(start));
  return kind
    ? `it is ${kind}. Save it as JPEG or PNG`
    : 'it is not a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG image';
}

/** Whether only the decoder can tell the size: metadata that we do not read may turn or crop the image. */
export function mayDifferInSize(file: Buffer, { format }: Header): boolean {
  if (format === 'avif') return ['irot', 'clap'].some((box) => file.subarray(0, USUAL_HEADER_LENGTH).includes(box));
  return format === 'ico' || (format === 'webp' && file.includes('EXIF'));
}

/** Where the first frame of a GIF starts, after its colours and extensions. */
export function firstGifFrame(file: Buffer): number | undefined {
  let at = GIF_HEADER_LENGTH + gifPaletteLength(file[10]);
  while (file[at] === GIF_EXTENSION) at = afterGifBlocks(file, at + 2);
  return file[at] === GIF_FRAME && at + 10 <= file.length ? at : undefined;
}

export function gifPaletteLength(flags: number = 0): number {
  return flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0;
}

/** Data comes in blocks that start with their length, up to one of no length. */
export function afterGifBlocks(file: Buffer, start: number): number {
  let at = start;
  while (file[at]) at += file[at]! + 1;
  return at + 1;
}

/** The first frame may reach past the `screen` in the header, and the image grows to fit. */
function gifSize(file: Buffer, screen: Size): Size {
  const at = firstGifFrame(file);
  if (at === undefined) return screen;
  const field = (index: number): number => file.readUInt16LE(at + 1 + 2 * index);
  return { width: Math.max(screen.width, field(0) + field(2)), height: Math.max(screen.height, field(1) + field(3)) };
}

/** From the header that BMP and ICO share. Rows that run from the top have a negative height. */
function bitmapSize(info: Buffer): Size | undefined {
  if (info.length < BMP_CORE_HEADER_LENGTH || info.readUInt32LE(0) > 255) return undefined;
  if (info[0] === BMP_CORE_HEADER_LENGTH) return { width: info.readUInt16LE(4), height: info.readUInt16LE(6) };
  return { width: info.readInt32LE(4), height: Math.abs(info.readInt32LE(8)) };
}

/** Where each image of an icon lies. */
export function iconEntries(file: Buffer): { start: number; end: number }[] {
  const room = Math.floor((file.length - ICO_HEADER_LENGTH) / ICO_ENTRY_LENGTH);
  return Array.from({ length: room > 0 ? Math.min(room, file.readUInt16LE(4)) : 0 }, (_, index) => {
    const at = ICO_HEADER_LENGTH + index * ICO_ENTRY_LENGTH;
    const start = file.readUInt32LE(at + 12);
    return { start, end: start + file.readUInt32LE(at + 8) };
  });
}

/** The largest image counts, and its own header: the directory cannot say more than 256, and may lie. */
function iconSize(file: Buffer): Size | undefined {
  const sizes = iconEntries(file).flatMap(({ start }) => {
    const head = file.subarray(start, start + 64);
    if (head[0] === 0x89) return imageDimensionsFromData(head) ?? [];
    const size = bitmapSize(head);
    // A bitmap's height takes in its mask.
    return size ? { width: size.width, height: size.height >> 1 } : [];
  });
  return sizes.sort((a, b) => b.width * b.height - a.width * a.height)[0];
}
