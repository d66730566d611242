import type { Matrix } from '../../engine/geometry/matrix.ts';
import type { Rect } from '../../engine/geometry/rect.ts';
import { shapeBounds } from '../../engine/geometry/shape.ts';
import type { DisplayItem } from '../../engine/display/display-list.ts';
import type { Surface } from './surface.ts';

/** Catching up costs about one copy of the canvas, so it waits for the work of covering it this many times. */
const MOST_COVERINGS = 256;
const LEAST_AREA = 500_000;
/** Rough costs, next to that of one plain pixel. */
const COST = { blurredPixel: 8, pathSegment: 2000, shareOfCanvasForUnknownArea: 1 / 64 };

/**
 * Skia only records what it is asked to draw, and does it all when pixels are first read, in one call that the time
 * limit cannot interrupt. This reads a pixel whenever much has piled up, so that the clock sees the work.
 */
export class Backlog {
  private work = 0;

  add({ drawing }: DisplayItem, matrix: Matrix, surface: Surface): void {
    const whole = surface.bounds.width * surface.bounds.height;
    this.work += workOf(drawing, matrix, whole);
    if (this.work < MOST_COVERINGS * Math.max(whole, LEAST_AREA)) return;
    this.work = 0;
    if (surface.pixels) surface.context.getImageData(0, 0, 1, 1);
  }
}

function workOf(drawing: DisplayItem['drawing'], m: Matrix, whole: number): number {
  const covered = ({ width, height }: Rect): number =>
    Math.min(whole, Math.abs(width * height * (m[0] * m[5] - m[1] * m[4]))) || 0;
  const unknown = whole * COST.shareOfCanvasForUnknownArea;
  if (drawing.kind === 'image') return covered(drawing.destination);
  if (drawing.kind === 'text') return drawing.blur ? unknown : 0;
  if (drawing.kind !== 'fill' && drawing.kind !== 'stroke') return unknown;
  const { shape } = drawing;
  if (shape.kind === 'path') return unknown + shape.path.length * COST.pathSegment;
  const area = covered(shapeBounds(shape));
  return drawing.kind === 'fill' && drawing.blur ? area * COST.blurredPixel : area;
}
