import type { Canvas } from '@napi-rs/canvas';
import type { Picture } from '../../engine/display/display-list.ts';
import { IDENTITY, invert, product, scaling, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect, scaleFactors, stretching } from '../../engine/geometry/projection.ts';
import {
  enclosingRect,
  inflateRect,
  intersection,
  isEmpty,
  moveRect,
  rectOfSize,
  snapRect,
  type Rect,
  type Size,
} from '../../engine/geometry/rect.ts';
import type { Pixels, RasterImage } from '../resources/raster/raster-image.ts';
import { samplingFor } from './renditions.ts';
import type { Surface } from './surface.ts';

/** A smaller picture is scaled in less time than it takes to keep. */
const LEAST_KEPT_AREA = 256 * 256;
const EXACT_SCALES = [0.25, 0.5, 1, 2, 4];
/** Smoothing reads this many pixels beyond those that show. */
const MARGIN = 2;

/** `visible` is the part of the destination that may show. */
export function drawRaster(
  image: RasterImage,
  picture: Picture,
  visible: Rect,
  matrix: Matrix,
  surface: Surface,
): void {
  const { destination, source, isPixelated = false } = picture;
  const place = source || surface.view.vector ? undefined : wholePixelsOf(destination, matrix);
  if (place && (image.isLarge || (!isPixelated && isWorthKeeping(image, place, matrix, surface)))) {
    copyScaled(image, place, isPixelated, surface);
  } else if (image.isLarge) drawReduced(image, picture, visible, matrix, surface);
  else draw(source ? crop(image.whole!, source, surface) : image.whole!, destination, isPixelated, matrix, surface);
}

function draw(pixels: Pixels, destination: Rect, isPixelated: boolean, matrix: Matrix, surface: Surface): void {
  const { x, y, width, height } = destination;
  const scale = scaleFactors(matrix);
  surface.setMatrix(matrix);
  surface.set('imageSmoothingEnabled', !isPixelated);
  surface.set('imageSmoothingQuality', samplingFor(pixels, { width: width * scale.x, height: height * scale.y }));
  surface.context.drawImage(pixels, x, y, width, height);
}

/** A copy, since smoothing would otherwise blend in the pixels around the part. */
function crop(pixels: Pixels, source: Rect, { painter }: Surface): Canvas {
  const part = snapRect(source);
  const canvas = painter.createCanvas(part);
  canvas.getContext('2d').drawImage(pixels, -part.x, -part.y);
  return canvas;
}

/** The surface's pixels that a rectangle covers, if it lies upright and exactly on them. */
function wholePixelsOf(destination: Rect, matrix: Matrix): Rect | undefined {
  if (matrix[1] !== 0 || matrix[4] !== 0 || matrix[0] <= 0 || matrix[5] <= 0) return undefined;
  const exact = mapRect(matrix, destination);
  const place = snapRect(exact);
  const isExact = (['x', 'y', 'width', 'height'] as const).every((key) => Math.abs(exact[key] - place[key]) < 1e-6);
  return isExact && !isEmpty(place) ? place : undefined;
}

/**
 * For the photo behind a card, where the copy has the very pixels that drawing would give. Skia rounds otherwise at
 * another origin or scale, and what is translucent would be rounded twice.
 */
function isWorthKeeping(image: RasterImage, place: Rect, matrix: Matrix, surface: Surface): boolean {
  if (!image.isOpaque || (place.width === image.width && place.height === image.height)) return false;
  const { x, y, width, height } = intersection(place, surface.visibleBounds);
  if (x !== 0 || y !== 0 || !EXACT_SCALES.includes(matrix[0]) || !EXACT_SCALES.includes(matrix[5])) return false;
  const area = width * height;
  return area >= LEAST_KEPT_AREA && surface.painter.renditions.canKeep(area) && surface.context.globalAlpha === 1;
}

/** The image is scaled once, and then only copied, by this picture and the next. */
function copyScaled(image: RasterImage, place: Rect, isPixelated: boolean, surface: Surface): void {
  const part = moveRect(intersection(place, enclosingRect(surface.visibleBounds)), -place.x, -place.y);
  const rendition = surface.painter.renditions.get(image, { size: place, part, isPixelated });
  if (rendition) draw(rendition.canvas, moveRect(rendition.part, place.x, place.y), false, IDENTITY, surface);
}

/** From the visible part of the mipmap that Skia would have sampled. */
function drawReduced(image: RasterImage, picture: Picture, visible: Rect, matrix: Matrix, surface: Surface): void {
  const { destination, source = rectOfSize(image), isPixelated = false } = picture;
  const toItem = stretching(source, destination);
  const scale = scaleFactors(product(matrix, toItem));
  const size = mipmapSize(image, Math.max(scale.x, scale.y));
  const toMipmap = scaling(size.width / image.width, size.height / image.height);
  const fromMipmap = product(toItem, invert(toMipmap)!);
  const seen = enclosingRect(inflateRect(mapRect(invert(fromMipmap) ?? IDENTITY, visible), MARGIN));
  const slice = mapRect(toMipmap, source);
  const part = intersection(seen, enclosingRect(inflateRect(slice, -1e-6)));
  const rendition = surface.painter.renditions.get(image, { size, part, isPixelated });
  if (!rendition) return;
  if (!picture.source) return draw(rendition.canvas, mapRect(fromMipmap, rendition.part), isPixelated, matrix, surface);
  const pixels = crop(rendition.canvas, moveRect(part, -rendition.part.x, -rendition.part.y), surface);
  draw(pixels, mapRect(fromMipmap, intersection(part, slice)), isPixelated, matrix, surface);
}

/** The image, halved as often as leaves it no smaller than at this scale. */
function mipmapSize({ width, height }: Size, scale: number): Size {
  const divisor = 2 ** Math.min(15, Math.max(0, Math.floor(-Math.log2(scale))));
  return { width: Math.ceil(width / divisor), height: Math.ceil(height / divisor) };
}
