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

/** A picture that is drawn. Its canvas may be freed, even if its bytes are still to come. */
export interface Encoding {
  readonly bytes: Buffer | Promise<Buffer>;
}

/** Draws a display list and starts to encode its pixels. */
export async function encodePixels(
  request: PictureRequest,
  painter: Painter,
  format: 'png' | 'jpeg' | 'webp' | 'avif' | 'raw',
  { quality, palette = false }: OutputOptions,
  pacer: Pacer,
): Promise<Encoding> {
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
  if (painter.renditions.isWanting) return { bytes: Buffer.alloc(0) };
  const { context } = surface;
  const { canvas } = context;
  switch (format) {
    case 'png':
      return { bytes: toPng(canvas, request, palette, pacer) };
    case 'avif':
      return { bytes: pacer.wait(canvas.encode('avif', { quality: quality ?? DEFAULT_QUALITY.avif, speed: 8 })) };
    case 'raw':
      // The canvas's own bytes are premultiplied, which makes no difference where all is opaque.
      if (request.isOpaque) return { bytes: canvas.data() };
      return { bytes: Buffer.from(context.getImageData(0, 0, size.width, size.height).data.buffer) };
    default:
      return { bytes: pacer.wait(canvas.encode(format, quality ?? DEFAULT_QUALITY[format])) };
  }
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
  if (palette) await pacer.run((await import('../png/quantize.ts')).quantize(raster));
  return encodePng(raster, kernel, !isAlone, pacer);
}

export function* encodeSvg(request: PictureRequest, painter: Painter): Work<Buffer> {
  const canvas = createCanvas(request.size.width, request.size.height, SvgExportFlag.ConvertTextToPaths);
  yield* paintVectors(request, canvas.getContext('2d'), { format: 'svg', unit: 1 }, painter);
  return canvas.getContent();
}
