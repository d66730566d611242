import type { Canvas } from '@napi-rs/canvas';
import { multiply, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { scaleFactors } from '../../engine/geometry/projection.ts';
import { snapRect, type Rect } from '../../engine/geometry/rect.ts';
import { rectShape } from '../../engine/geometry/shape.ts';
import type { Picture } from '../../engine/display/display-list.ts';
import type { LoadedImage, RasterImage, VectorImage } from '../resources/images.ts';
import { visiblePart } from './brushes.ts';
import { traceShape } from './shapes.ts';
import { Surface } from './surface.ts';

export function drawImage(picture: Picture, matrix: Matrix, surface: Surface): void {
  const { image, destination, source, isPixelated } = picture;
  const loaded = image as LoadedImage;
  if (!visiblePart(destination, matrix, surface)) return;
  const kept = surface.view.vector?.keptImages;
  if (kept?.keeps(picture)) return kept.draw(picture, matrix, surface);
  if (loaded.kind === 'vector') return drawVectorImage(loaded, destination, matrix, surface);
  const pixels = source ? crop(loaded.pixels, source, surface) : loaded.pixels;
  const { x, y, width, height } = destination;
  const scale = scaleFactors(matrix);
  // As in Chromium: bilinear, and from mipmaps where the image shrinks.
  const shrinks = width * scale.x < pixels.width - 0.5 && height * scale.y < pixels.height - 0.5;
  surface.set('imageSmoothingEnabled', !isPixelated);
  surface.set('imageSmoothingQuality', shrinks ? 'medium' : 'low');
  surface.context.drawImage(pixels, x, y, width, height);
}

/** A copy, since smoothing would otherwise blend in the pixels around the part. */
function crop(pixels: RasterImage['pixels'], source: Rect, { painter }: Surface): Canvas {
  const part = snapRect(source);
  const canvas = painter.createCanvas(part);
  canvas.getContext('2d').drawImage(pixels, -part.x, -part.y);
  return canvas;
}

/** Straight onto the same canvas, so that it is sharp at any scale. */
function drawVectorImage(image: VectorImage, destination: Rect, matrix: Matrix, surface: Surface): void {
  const { context, painter } = surface;
  const view = { matrix: multiply(matrix, translation(destination.x, destination.y)), vector: surface.view.vector };
  surface.isolate(() => {
    context.clip(traceShape(context, rectShape(destination)));
    painter.paint(image.displayList(destination), new Surface(context, surface.bounds, view, painter));
  });
}
