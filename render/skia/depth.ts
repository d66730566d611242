import { ImageData } from '@napi-rs/canvas';
import { depthAt, depthOf, type Depth } from '../../engine/display/depth.ts';
import type { DisplayItem, DisplayList } from '../../engine/display/display-list.ts';
import { inkOf } from '../../engine/display/ink.ts';
import { overlapOf } from '../../engine/geometry/bounds.ts';
import { enclosingRect, inflateRect, intersection, rect, type Rect } from '../../engine/geometry/rect.ts';
import type { Clip } from '../../engine/scene/spaces.ts';
import type { Work } from '../work.ts';
import { createLayer, type Layer } from './layers.ts';
import type { Surface } from './surface.ts';

/** Of all the planes together. Beyond this they are drawn a band at a time. */
const MOST_PIXELS_AT_ONCE = 16_000_000;
const TILE = 16;

/** A plane as the viewer sees it. */
interface Sheet {
  /** Premultiplied. */
  readonly pixels: Int32Array;
  readonly area: Rect;
  readonly depth: Depth;
}

/**
 * Planes that pass through each other. Each is drawn once, and then every pixel stacks them in its own order. That
 * costs as much as they cover, however many pieces it would take to put them into one order for all.
 */
export function* stackByDepth(planes: DisplayList, area: Rect, clip: Clip | undefined, surface: Surface): Work<Layer> {
  const inks = planes.map((plane) => {
    const ink = inkOf([plane], surface.matrixOf, clip);
    return overlapOf(ink && enclosingRect(inflateRect(ink, 1)), area);
  });
  const covered = inks.reduce((sum, ink) => sum + (ink ? ink.width * ink.height : 0), 1);
  const bandHeight = Math.ceil(area.height / Math.ceil(covered / MOST_PIXELS_AT_ONCE));
  const layer = createLayer(area, surface.painter);
  for (let top = 0; top < area.height; top += bandHeight) {
    const band = intersection(area, rect(area.x, area.y + top, area.width, bandHeight));
    const sheets: Sheet[] = [];
    for (const [index, plane] of planes.entries()) {
      const ink = overlapOf(inks[index], band);
      if (ink) sheets.push(yield* drawSheet(plane, index, ink, clip, surface));
    }
    layer.canvas.getContext('2d').putImageData(yield* stackSheets(sheets, band), 0, top);
  }
  return layer;
}

function* drawSheet(
  plane: DisplayItem,
  index: number,
  area: Rect,
  clip: Clip | undefined,
  surface: Surface,
): Work<Sheet> {
  const target = surface.layer(area, clip);
  yield* surface.painter.steps([plane], target);
  const { buffer, byteOffset } = target.context.canvas.data();
  surface.painter.release(target.context.canvas);
  const pixels = new Int32Array(buffer, byteOffset, area.width * area.height);
  return { pixels, area, depth: depthOf(surface.matrixOf(plane.space), index) };
}

function* stackSheets(sheets: readonly Sheet[], band: Rect): Work<ImageData> {
  const image = new ImageData(band.width, band.height);
  const stack = { colors: new Int32Array(sheets.length), depths: new Float64Array(sheets.length) };
  for (let y = band.y; y < band.y + band.height; y += TILE) {
    const row = intersection(band, rect(band.x, y, band.width, TILE));
    const inRow = sheets.filter(({ area }) => overlapOf(area, row));
    for (let x = band.x; x < band.x + band.width; x += TILE) {
      const tile = intersection(row, rect(x, y, TILE, TILE));
      // In this order, a pixel of the tile has little left to sort.
      const nearestFirst = inRow
        .filter(({ area }) => area.x < x + TILE && x < area.x + area.width)
        .sort((a, b) => depthAt(b.depth, x + TILE / 2, y + TILE / 2) - depthAt(a.depth, x + TILE / 2, y + TILE / 2));
      for (let line = y; line < y + tile.height && nearestFirst.length > 0; line++) {
        for (
          let column = x, at = 4 * ((line - band.y) * band.width + x - band.x);
          column < x + tile.width;
          column++, at += 4
        ) {
          blend(stack.colors, gather(nearestFirst, column, line, stack), image.data, at);
        }
      }
    }
    yield;
  }
  return image;
}

/** Sorts what the sheets have at a pixel into the stack, nearest first, and says how many have anything. */
function gather(
  sheets: readonly Sheet[],
  x: number,
  y: number,
  { colors, depths }: { colors: Int32Array; depths: Float64Array },
): number {
  let count = 0;
  for (const sheet of sheets) {
    const { area } = sheet;
    const column = x - area.x;
    const line = y - area.y;
    if (column < 0 || line < 0 || column >= area.width || line >= area.height) continue;
    const color = sheet.pixels[line * area.width + column]!;
    if (color === 0) continue;
    const depth = depthAt(sheet.depth, x + 0.5, y + 0.5);
    let place = count++;
    for (; place > 0 && depths[place - 1]! < depth; place--) {
      depths[place] = depths[place - 1]!;
      colors[place] = colors[place - 1]!;
    }
    depths[place] = depth;
    colors[place] = color;
  }
  return count;
}

/** From the front, until nothing more can show through. The result is not premultiplied. */
function blend(colors: Int32Array, count: number, target: Uint8ClampedArray, at: number): void {
  let red = 0;
  let green = 0;
  let blue = 0;
  let clear = 1;
  for (let index = 0; index < count && clear > 1 / 1024; index++) {
    const color = colors[index]!;
    red += clear * (color & 255);
    green += clear * ((color >> 8) & 255);
    blue += clear * ((color >> 16) & 255);
    clear *= 1 - (color >>> 24) / 255;
  }
  if (clear === 1) return;
  target[at] = red / (1 - clear);
  target[at + 1] = green / (1 - clear);
  target[at + 2] = blue / (1 - clear);
  target[at + 3] = 255 * (1 - clear);
}
