import type { Canvas } from '@napi-rs/canvas';
import {
  affine,
  IDENTITY,
  invert,
  multiply,
  product,
  scaling,
  translation,
  transpose,
  type Matrix,
} from '../../engine/geometry/matrix.ts';
import { mapRect, scaleFactors } from '../../engine/geometry/projection.ts';
import { isEmpty, type Rect } from '../../engine/geometry/rect.ts';
import { clamp } from '../../engine/geometry/scalar.ts';
import type { PatternBrush } from '../../engine/display/brush.ts';
import { NO_STYLE, pixelsStyle, type Style } from './styles.ts';
import { Surface } from './surface.ts';

/** Beyond this, and beyond what the surface could show but for an extreme skew, a tile is drawn coarser. */
const LONGEST_SIDE = 8192;

/** The part of the endless row of tiles that is drawn along one axis, in the tile's pixels. */
interface Window {
  /** The tile's size, rounded so that tiles meet on whole pixels and leave no seam. */
  readonly period: number;
  readonly start: number;
  readonly size: number;
  /** Where the tiles that it overlaps begin, from `start`. */
  readonly tiles: readonly number[];
}

/** One whole tile, or less where less than that is seen. It starts near `from`, to keep the precision of floats. */
function windowOf(tileSize: number, scale: number, from: number, extent: number, longest: number): Window {
  const coarsened = Math.min(scale, longest / Math.min(tileSize, extent));
  const period = clamp(Math.round(tileSize * coarsened), 1, 2 ** 30);
  const start = Math.floor((from / tileSize) * period) - 1;
  const size = Math.ceil((extent / tileSize) * period) + 3;
  const first = Math.floor(start / period) * period;
  if (2 * size > period && period <= longest) return { period, start: first, size: period, tiles: [0] };
  const tiles = [first - start, first + period - start].filter((offset) => offset < size);
  return { period, start, size, tiles };
}

/** The quarter turns and flips in a matrix that keeps to the axes. Antialiasing is not the same in every direction. */
function orientationOf(m: Matrix): Matrix {
  const keepsAxes = (m[1] === 0 && m[4] === 0) || (m[0] === 0 && m[5] === 0);
  return keepsAxes ? affine(Math.sign(m[0]), Math.sign(m[1]), Math.sign(m[4]), Math.sign(m[5]), 0, 0) : IDENTITY;
}

/** Draws the tile at the resolution and in the orientation of the device, and lets Skia repeat it. */
export function patternStyle(brush: PatternBrush, bounds: Rect, matrix: Matrix, surface: Surface): Style {
  const turn = orientationOf(multiply(matrix, brush.matrix));
  const tile = mapRect(turn, brush.tile);
  const fromTile = product(brush.matrix, transpose(turn), translation(tile.x, tile.y));
  const toTile = invert(fromTile);
  if (!toTile || isEmpty(tile)) return NO_STYLE;
  const seen = mapRect(toTile, bounds);
  const scale = scaleFactors(multiply(matrix, fromTile));
  const longest = Math.min(LONGEST_SIDE, 2 * (surface.bounds.width + surface.bounds.height));
  const x = windowOf(tile.width, scale.x, seen.x, seen.width, longest);
  const y = windowOf(tile.height, scale.y, seen.y, seen.height, longest);
  if (!Number.isFinite(x.start + x.size + y.start + y.size)) return NO_STYLE;
  const toItem = product(
    fromTile,
    scaling(tile.width / x.period, tile.height / y.period),
    translation(x.start, y.start),
  );
  const toPixels = product(scaling(x.period / tile.width, y.period / tile.height), translation(-tile.x, -tile.y), turn);
  return pixelsStyle(drawWindow(brush, toPixels, x, y, surface), toItem, surface);
}

function drawWindow(
  { content, opacity }: PatternBrush,
  toPixels: Matrix,
  x: Window,
  y: Window,
  { painter }: Surface,
): Canvas {
  const size = { width: x.size, height: y.size };
  const canvas = painter.createCanvas(size);
  const context = canvas.getContext('2d');
  for (const top of y.tiles) {
    for (const left of x.tiles) {
      const part = new Surface(context, size, { matrix: multiply(translation(left, top), toPixels) }, painter);
      part.isolate(() => {
        context.beginPath();
        context.rect(left, top, x.period, y.period);
        context.clip();
        painter.paint(content, part);
      });
    }
  }
  if (opacity < 1) {
    context.globalCompositeOperation = 'destination-in';
    context.globalAlpha = opacity;
    context.fillRect(0, 0, size.width, size.height);
  }
  return canvas;
}
