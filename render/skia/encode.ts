import { createCanvas, PngFilter, SvgExportFlag, type Canvas } from '@napi-rs/canvas';
import { mapRect } from '../../engine/geometry/projection.ts';
import { containsRect, rectOfSize } from '../../engine/geometry/rect.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { OutputOptions } from '../options.ts';
import { kernelModule } from '../png/compress.ts';
import { encodePng } from '../png/encode.ts';
import { Pacer, type Work } from '../work.ts';
import { Surface, type Painter, type PictureRequest } from './surface.ts';
import { paintVectors } from './vectors.ts';

const DEFAULT_QUALITY = { jpeg: 90, webp: 90, avif: 70 };
const LONGEST_WEBP_SIDE = 16_383;

/** Draws a display list and encodes its pixels. */
export async function encodePixels(
  request: PictureRequest,
  painter: Painter,
  format: 'png' | 'jpeg' | 'webp' | 'avif' | 'raw',
  { quality, palette = false }: OutputOptions,
  pacer: Pacer,
): Promise<Buffer> {
  const { items, size, matrix } = request;
  if (format === 'webp' && Math.max(size.width, size.height) > LONGEST_WEBP_SIDE) {
    throw new SkewboxError(
      'INVALID_OPTION',
      `WebP holds at most ${LONGEST_WEBP_SIDE} pixels a side. Lower the scale or use another format.`,
    );
  }

  const surface = Surface.offscreen(size, { matrix }, painter);
  await pacer.run(painter.steps(items.slice(lastCovering(request)), surface));
  // It will be painted again, so it is not worth encoding.
  if (painter.renditions.isWanting) return Buffer.alloc(0);
  const { canvas } = surface.context;
  if (format === 'png') return toPng(canvas, request, palette, painter, pacer);
  if (format === 'avif') {
    return pacer.wait(canvas.encode('avif', { quality: quality ?? DEFAULT_QUALITY.avif, speed: 8 }));
  }
  if (format !== 'raw') return pacer.wait(canvas.encode(format, quality ?? DEFAULT_QUALITY[format]));
  // The canvas's own bytes are premultiplied, which makes no difference where all is opaque.
  if (request.isOpaque) return canvas.data();
  return Buffer.from(surface.context.getImageData(0, 0, size.width, size.height).data.buffer);
}

/** The index of the last item that hides all before it. Most pages cover the canvas more than once. */
function lastCovering({ items, size, matrix }: PictureRequest): number {
  const index = items.findLastIndex(({ drawing, space, clip }) => {
    if (drawing.kind !== 'fill' || space.parent || clip || drawing.blur) return false;
    const { shape, brush } = drawing;
    const isSolid = shape.kind === 'rect' && !shape.radii && brush.kind === 'solid' && brush.color.a === 1;
    return isSolid && containsRect(mapRect(matrix, shape.rect), rectOfSize(size));
  });
  return Math.max(0, index);
}

async function toPng(
  canvas: Canvas,
  { size, isOpaque, isAlone }: PictureRequest,
  palette: boolean,
  painter: Painter,
  pacer: Pacer,
): Promise<Buffer> {
  const kernel = kernelModule();
  if (!kernel && !palette) return pacer.wait(canvas.encode('png', { compressionLevel: 1, filters: PngFilter.Sub }));
  if (!kernel) {
    throw new SkewboxError(
      'INVALID_OPTION',
      'The option palette needs WebAssembly, which this process cannot run. Leave it out, or start Node without --jitless and without a limit on its address space.',
    );
  }
  const raster = { ...size, pixels: canvas.data(), isOpaque };
  painter.release(canvas);
  if (palette) await pacer.run((await import('../png/quantize.ts')).quantize(raster));
  return encodePng(raster, kernel, !isAlone, pacer);
}

export function* encodeSvg(request: PictureRequest, painter: Painter): Work<Buffer> {
  const canvas = createCanvas(request.size.width, request.size.height, SvgExportFlag.ConvertTextToPaths);
  yield* paintVectors(request, canvas.getContext('2d'), { format: 'svg', unit: 1 }, painter);
  return canvas.getContent();
}
