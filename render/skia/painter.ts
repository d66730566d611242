import { createCanvas, type Canvas } from '@napi-rs/canvas';
import type { DisplayItem, DisplayList, Group, Plane } from '../../engine/display/display-list.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import type { Host } from '../../engine/host/host.ts';
import { enforceLimit } from '../../engine/host/limits.ts';
import type { Clip } from '../../engine/scene/spaces.ts';
import type { Work } from '../work.ts';
import { drawFill, drawStroke } from './fills.ts';
import { drawGroup } from './groups.ts';
import { drawImage } from './images.ts';
import { drawPlane } from './planes.ts';
import { Renditions } from './renditions.ts';
import { checkCanvasSize, type Painter, type Surface } from './surface.ts';
import { drawText } from './text.ts';

/** The one painter of display lists. Every hard decision was made before it. */
export class SkiaPainter implements Painter {
  readonly host: Host;
  readonly renditions: Renditions;
  private readonly lender: Painter | undefined;
  /** Those that have not been released, oldest first, and their pixels. */
  private readonly canvases: Canvas[] = [];
  private pixels = 0;
  /** Of all that there have been. */
  private createdPixels = 0;

  /** It may use the renditions of a `lender`, which stay that one's to free. */
  constructor(host: Host, lender?: Painter) {
    this.host = host;
    this.lender = lender;
    this.renditions = lender?.renditions ?? new Renditions(host);
  }

  /** Runs `draw`, and again if it wanted images that had to be decoded first. */
  async withImages<T>(draw: () => T | Promise<T>): Promise<T> {
    for (;;) {
      const result = await draw();
      if (!this.renditions.isWanting) return result;
      this.releaseAllBut(0);
      await this.renditions.supply();
    }
  }

  paint(items: DisplayList, surface: Surface, outerClip?: Clip): void {
    const work = this.steps(items, surface, outerClip);
    while (!work.next().done) this.host.checkDeadline();
  }

  *steps(items: DisplayList, surface: Surface, outerClip?: Clip): Work {
    for (const item of items) {
      yield;
      surface.setClip(item.clip);
      const [kept, created] = [this.canvases.length, this.createdPixels];
      const rest = drawItem(item, surface);
      if (rest) yield* rest;
      this.releaseAllBut(kept);
      surface.backlog.add(item, surface.matrixOf(item.space), this.createdPixels - created);
    }
    surface.setClip(outerClip);
  }

  createCanvas(size: Size): Canvas {
    checkCanvasSize(size, this.host);
    const [width, height] = [Math.max(1, Math.trunc(size.width)), Math.max(1, Math.trunc(size.height))];
    enforceLimit(this.host.settings.limits, 'totalLayerPixels', (this.pixels += width * height));
    this.createdPixels += width * height;
    this.host.checkDeadline();
    const canvas = createCanvas(width, height);
    this.canvases.push(canvas);
    return canvas;
  }

  /** The garbage collector does not see a canvas's pixels, so they are given back by shrinking it. */
  release(canvas: Canvas): void {
    const index = this.canvases.lastIndexOf(canvas);
    if (index < 0) return;
    this.canvases.splice(index, 1);
    this.pixels -= canvas.width * canvas.height;
    canvas.width = canvas.height = 1;
  }

  dispose(): void {
    this.releaseAllBut(0);
    if (!this.lender) this.renditions.dispose();
  }

  private releaseAllBut(count: number): void {
    while (this.canvases.length > count) this.release(this.canvases.at(-1)!);
  }
}

/** An item that holds others gives the work of drawing them. */
function drawItem(item: DisplayItem, surface: Surface): Work | void {
  const { drawing } = item;
  const matrix = surface.matrixOf(item.space);
  surface.setMatrix(matrix);
  switch (drawing.kind) {
    case 'fill':
      return drawFill(drawing, matrix, surface);
    case 'stroke':
      return drawStroke(drawing, matrix, surface);
    case 'text':
      return drawText(drawing, item.step === 'shadow', matrix, surface);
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
