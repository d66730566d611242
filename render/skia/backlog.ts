import type { Canvas } from '@napi-rs/canvas';
import type { DisplayItem } from '../../engine/display/display-list.ts';
import { BLUR_REACH } from '../../engine/display/filter-bounds.ts';
import type { Matrix } from '../../engine/geometry/matrix.ts';
import { inflateRect, rect, type Rect, type Size } from '../../engine/geometry/rect.ts';
import { shapeBounds } from '../../engine/geometry/shape.ts';

/** Catching up costs a copy of the canvas, so it waits for the work of covering it this many times. */
const MOST_COVERINGS = 24;
const LEAST_AREA = 1_000_000;
/** Rough costs, next to that of one plain pixel. A layer's pixels count for the memory that they hold. */
const COST = {
  blurredPixel: 8,
  shadedPixel: 4,
  layerPixel: 6,
  pathSegment: 2000,
  glyph: 500,
  replayedItem: 500,
};

/**
 * Skia only records what it is asked to draw, holding on to every layer, and does it all when the pixels are first
 * needed, in one call that nothing can interrupt. This has it catch up whenever much has piled up.
 */
export class Backlog {
  private readonly canvas: Canvas | undefined;
  private readonly area: number;
  private work = 0;
  private items = 0;

  constructor(canvas: Canvas | undefined, { width, height }: Size) {
    this.canvas = canvas;
    this.area = width * height;
  }

  /** `layerPixels` are those of all the canvases that were made to draw the item. */
  add({ drawing }: DisplayItem, matrix: Matrix, layerPixels: number): void {
    this.items++;
    this.work += workOf(drawing, matrix, this.area) + Math.min(layerPixels, this.area) * COST.layerPixel;
    if (!this.canvas || this.work < MOST_COVERINGS * Math.max(this.area, LEAST_AREA)) return;
    this.work = this.items = 0;
    this.canvas.getContext('2d').getImageData(0, 0, 1, 1);
  }

  /** For playing the record back onto another canvas. */
  addReplay(): void {
    this.work += this.items * COST.replayedItem;
  }
}

function workOf(drawing: DisplayItem['drawing'], m: Matrix, whole: number): number {
  const covered = ({ width, height }: Rect): number =>
    Math.min(whole, Math.abs(width * height * (m[0] * m[5] - m[1] * m[4]))) || 0;
  if (drawing.kind === 'image') return covered(drawing.destination) * COST.shadedPixel;
  if (drawing.kind === 'text') {
    const { run, blur = 0 } = drawing;
    const halo = inflateRect(rect(0, 0, run.width, run.face.size), BLUR_REACH * blur);
    return blur ? covered(halo) * COST.blurredPixel : run.text.length * COST.glyph;
  }
  if (drawing.kind !== 'fill' && drawing.kind !== 'stroke') return 0;
  const { shape, brush } = drawing;
  const outline = shape.kind === 'path' ? shape.path.length * COST.pathSegment : 0;
  const area = covered(shapeBounds(shape));
  if (drawing.kind === 'fill' && drawing.blur) return outline + area * COST.blurredPixel;
  return outline + area * (brush.kind === 'solid' ? 1 : COST.shadedPixel);
}
