import { createCanvas, PDFDocument, SvgExportFlag, type SKRSContext2D } from '@napi-rs/canvas';
import type { Matrix } from '../../engine/geometry/matrix.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { DisplayList } from '../../engine/paint/display-list.ts';
import type { Format } from '../options.ts';
import { encodePng } from './png.ts';
import { checkCanvasSize, Surface, type Painter } from './surface.ts';
import { paintVectors } from './vectors.ts';

export interface PictureRequest {
  readonly items: DisplayList;
  readonly size: Size;
  /** From the viewport's space into the picture's pixels. */
  readonly matrix: Matrix;
  readonly format: Format;
  readonly quality: number | undefined;
  readonly isOpaque: boolean;
}

const DEFAULT_QUALITY = { jpeg: 90, webp: 90, avif: 70 };
const LONGEST_WEBP_SIDE = 16_383;
const POINTS_PER_PX = 72 / 96;

/** Draws a display list and encodes it. */
export async function encodePicture(request: PictureRequest, painter: Painter): Promise<Buffer> {
  const { items, size, matrix, format, quality } = request;
  checkCanvasSize(size, painter.host);
  if (format === 'pdf') return encodePdf(request, painter);
  if (format === 'svg') return encodeSvg(request, painter);
  if (format === 'webp' && Math.max(size.width, size.height) > LONGEST_WEBP_SIDE) {
    throw new SkewboxError(
      'INVALID_OPTION',
      `WebP holds at most ${LONGEST_WEBP_SIDE} pixels a side. Lower the scale or use another format.`,
    );
  }

  const surface = Surface.offscreen(size, { matrix }, painter);
  painter.paint(items, surface);
  const { canvas } = surface.context;
  if (format === 'png') return encodePng(canvas, items);
  if (format === 'avif') return canvas.encode('avif', { quality: quality ?? DEFAULT_QUALITY.avif, speed: 8 });
  if (format !== 'raw') return canvas.encode(format, quality ?? DEFAULT_QUALITY[format]);
  // The canvas's own bytes are premultiplied, which makes no difference where all is opaque.
  if (request.isOpaque) return canvas.data();
  return Buffer.from(surface.context.getImageData(0, 0, size.width, size.height).data.buffer);
}

function encodePdf(request: PictureRequest, painter: Painter): Buffer {
  const { width, height } = request.size;
  const document = new PDFDocument({ producer: 'Skewbox' });
  const context = document.beginPage(width * POINTS_PER_PX, height * POINTS_PER_PX) as SKRSContext2D;
  paintVectors(request, context, { format: 'pdf', unit: POINTS_PER_PX }, painter);
  document.endPage();
  return document.close();
}

function encodeSvg(request: PictureRequest, painter: Painter): Buffer {
  const canvas = createCanvas(request.size.width, request.size.height, SvgExportFlag.ConvertTextToPaths);
  paintVectors(request, canvas.getContext('2d'), { format: 'svg', unit: 1 }, painter);
  return canvas.getContent();
}
