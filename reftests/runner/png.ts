import { createCanvas, ImageData, loadImage, PngFilter } from '@napi-rs/canvas';
import { packPicture, unpackPicture, type Picture } from './picture.ts';

export async function toPng(picture: Picture): Promise<Buffer> {
  const { width, height } = picture;
  const canvas = createCanvas(width, height);
  canvas.getContext('2d').putImageData(new ImageData(unpackPicture(picture), width, height), 0, 0);
  return canvas.encode('png', { compressionLevel: 2, filters: PngFilter.None });
}

export async function fromPng(png: Uint8Array): Promise<Picture> {
  const image = await loadImage(png);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  return packPicture(context.getImageData(0, 0, width, height).data, width, height);
}
