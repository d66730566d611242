import { createCanvas, type Canvas } from '@napi-rs/canvas';
import type { Size } from '../../engine/geometry/rect.ts';
import type { Host } from '../../engine/host/host.ts';
import type { DisplayItem, DisplayList, Group, Plane } from '../../engine/paint/display-list.ts';
import type { Clip } from '../../engine/paint/spaces.ts';
import { drawFill, drawStroke } from './fills.ts';
import { drawGroup } from './groups.ts';
import { drawImage } from './images.ts';
import { drawPlane } from './planes.ts';
import { checkCanvasSize, type Painter, type Surface } from './surface.ts';
import { drawText } from './text.ts';

/** The one painter of display lists. Every hard decision was made before it. */
export class SkiaPainter implements Painter {
  readonly host: Host;
  private readonly canvases = new Set<Canvas>();

  constructor(host: Host) {
    this.host = host;
  }

  paint(items: DisplayList, surface: Surface, outerClip?: Clip): void {
    for (const item of items) {
      this.host.checkDeadline();
      surface.setClip(item.clip);
      drawItem(item, surface);
    }
    surface.setClip(outerClip);
  }

  createCanvas(size: Size): Canvas {
    checkCanvasSize(size, this.host);
    const canvas = createCanvas(Math.max(1, size.width), Math.max(1, size.height));
    this.canvases.add(canvas);
    return canvas;
  }

  /** The garbage collector does not see a canvas's pixels, so they are given back by shrinking it. */
  release(canvas: Canvas): void {
    if (this.canvases.delete(canvas)) canvas.width = canvas.height = 1;
  }

  dispose(): void {
    for (const canvas of this.canvases) this.release(canvas);
  }
}

function drawItem(item: DisplayItem, surface: Surface): void {
  const { drawing } = item;
  const matrix = surface.matrixOf(item.space);
  surface.setMatrix(matrix);
  switch (drawing.kind) {
    case 'fill':
      return drawFill(drawing, matrix, surface);
    case 'stroke':
      return drawStroke(drawing, matrix, surface);
    case 'text':
      return drawText(drawing, matrix, surface);
    case 'image':
      return drawImage(drawing, matrix, surface);
    case 'group':
      return drawGroup(item as DisplayItem<Group>, surface);
    case 'plane':
      return drawPlane(item as DisplayItem<Plane>, surface);
    case 'hit':
      return;
  }
}
