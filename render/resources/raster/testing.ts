import { createCanvas } from '@napi-rs/canvas';

export const dataUrl = (bytes: Buffer): string => `data:image/any;base64,${bytes.toString('base64')}`;

let pictures = 0;

/** Upright stripes, black and white by turns, with a red top left quarter. No two are the same file. */
export function stripes(width: number, height: number, stripe: number, format: 'png' | 'jpeg' = 'jpeg'): Buffer {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  for (let x = 0; x < width; x += stripe) {
    context.fillStyle = (x / stripe) % 2 ? 'white' : 'black';
    context.fillRect(x, 0, stripe, height);
  }
  context.fillStyle = 'red';
  context.fillRect(0, 0, width / 2, height / 2);
  const file = format === 'png' ? canvas.encodeSync('png') : canvas.encodeSync('jpeg', 95);
  canvas.width = canvas.height = 1;
  return anotherCopy(file);
}

/** The same picture, which no cache knows. */
export function anotherCopy(file: Buffer): Buffer {
  return Buffer.concat([file, Buffer.from(String(pictures++))]);
}

export function withOrientation(jpeg: Buffer, orientation: number): Buffer {
  const exif = `ffe10022457869660000 4d4d002a00000008 0001 0112000300000001000${orientation}0000 00000000`;
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif.replaceAll(' ', ''), 'hex'), jpeg.subarray(2)]);
}
