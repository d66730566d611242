import { createCanvas, ImageData, PngFilter, type SKRSContext2D } from '@napi-rs/canvas';
import { rect, type Rect } from '../../../engine/geometry/rect.ts';
import type { Patch } from './lecture-data.ts';

/** Opaque pixels, row by row, over a rectangle of the picture. */
export interface Pixels {
  readonly area: Rect;
  readonly data: Uint32Array;
}

/** All white, as the picture is before anything is painted. */
export function blankPixels(area: Rect): Pixels {
  return { area, data: new Uint32Array(area.width * area.height).fill(0xffffffff) };
}

/** From a canvas whose top left corner lies at `origin` of the picture. */
export function readPixels(context: SKRSContext2D, area: Rect, origin = { x: 0, y: 0 }): Pixels {
  const { data } = context.getImageData(area.x - origin.x, area.y - origin.y, area.width, area.height);
  return { area, data: new Uint32Array(data.buffer, data.byteOffset, area.width * area.height) };
}

export function writePixels({ area, data }: Pixels, whole: Pixels): void {
  for (let row = 0; row < area.height; row++) {
    whole.data.set(data.subarray(row * area.width, (row + 1) * area.width), (area.y + row) * whole.area.width + area.x);
  }
}

/** What turns `whole` into one with `part` in it. Pixels that stay the same are transparent, and so take no room. */
export function patchBetween(whole: Pixels, part: Pixels): Patch | undefined {
  const changed = changedArea(whole, part);
  if (!changed) return undefined;
  const data = new Uint32Array(changed.width * changed.height);
  for (let row = 0, index = 0; row < changed.height; row++) {
    const before = (changed.y + row) * whole.area.width + changed.x;
    const after = (changed.y + row - part.area.y) * part.area.width + changed.x - part.area.x;
    for (let column = 0; column < changed.width; column++, index++) {
      const pixel = part.data[after + column]!;
      if (pixel !== whole.data[before + column]) data[index] = pixel;
    }
  }
  return encodePatch({ area: changed, data });
}

function changedArea(whole: Pixels, { area, data }: Pixels): Rect | undefined {
  let [left, top, right, bottom] = [area.width, area.height, -1, -1];
  for (let row = 0; row < area.height; row++) {
    const before = (area.y + row) * whole.area.width + area.x;
    const after = row * area.width;
    for (let column = 0; column < area.width; column++) {
      if (data[after + column] === whole.data[before + column]) continue;
      if (column < left) left = column;
      if (column > right) right = column;
      if (row < top) top = row;
      bottom = row;
    }
  }
  return right < 0 ? undefined : rect(area.x + left, area.y + top, right - left + 1, bottom - top + 1);
}

export function encodePatch({ area, data }: Pixels): Patch {
  const canvas = createCanvas(area.width, area.height);
  const bytes = new Uint8ClampedArray(data.buffer, data.byteOffset, data.byteLength);
  canvas.getContext('2d').putImageData(new ImageData(bytes, area.width, area.height), 0, 0);
  const png = canvas.encodeSync('png', { compressionLevel: 4, filters: PngFilter.None }).toString('base64');
  canvas.width = canvas.height = 1;
  return { ...area, png };
}
