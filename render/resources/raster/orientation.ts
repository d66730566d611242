import { createCanvas, type Canvas, type Image } from '@napi-rs/canvas';

const ORIENTATION_TAG = 0x0112;
const ENTRY_LENGTH = 12;
/** EXIF data lies in a segment of at most 64 kB, near the start of a JPEG. */
const SEARCHED_LENGTH = 2 ** 17;

/** The EXIF orientation of a JPEG, from 1 (upright) to 8. */
export function orientationOf(bytes: Uint8Array): number {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, SEARCHED_LENGTH));
  const marker = file[0] === 0xff ? file.indexOf('Exif\0\0') : -1;
  const tiff = file.subarray(marker + 6);
  if (marker < 0 || tiff.length < 8) return 1;
  const read = (at: number, length: number): number =>
    tiff[0] === 0x49 ? tiff.readUIntLE(at, length) : tiff.readUIntBE(at, length);
  const directory = read(4, 4);
  for (
    let index = 0;
    directory + 2 + (index + 1) * ENTRY_LENGTH <= tiff.length && index < read(directory, 2);
    index++
  ) {
    const entry = directory + 2 + index * ENTRY_LENGTH;
    if (read(entry, 2) === ORIENTATION_TAG) return read(entry + 8, 2) <= 8 ? read(entry + 8, 2) || 1 : 1;
  }
  return 1;
}

/** The pixels as they are stored, from those that the decoder has turned upright. */
export function undoOrientation(upright: Image | Canvas, orientation: number): Canvas {
  const { width, height } = upright;
  const isTransposed = orientation >= 5;
  const flipsX = [2, 3, 6, 7].includes(orientation);
  const flipsY = [3, 4, 7, 8].includes(orientation);
  const canvas = isTransposed ? createCanvas(height, width) : createCanvas(width, height);
  const context = canvas.getContext('2d');
  if (isTransposed) context.transform(0, 1, 1, 0, 0, 0);
  context.transform(flipsX ? -1 : 1, 0, 0, flipsY ? -1 : 1, flipsX ? width : 0, flipsY ? height : 0);
  context.drawImage(upright, 0, 0);
  return canvas;
}
