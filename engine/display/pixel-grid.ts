import type { Matrix } from '../geometry/matrix.ts';
import { moveRect, rect, type Rect } from '../geometry/rect.ts';
import type { RectShape, Shape } from '../geometry/shape.ts';
import type { DisplayItem, DisplayList, Drawing } from './display-list.ts';
import { VIEWPORT_SPACE, type Clip } from '../scene/spaces.ts';

/** In CSS px. A box this thin is a line, and all lines of one thickness should look alike. */
const THICKEST_LINE = 2;

/**
 * Boxes are snapped to CSS px. At a fractional scale their edges fall inside device pixels, where two boxes that meet
 * each cover a part and the background shows between them. This moves the edges onto whole device pixels.
 */
export class PixelGrid {
  private readonly clips = new Map<Clip, Clip>();

  constructor(
    /** From the viewport's space into device pixels: a scale and an offset. */
    private readonly matrix: Matrix,
  ) {}

  align(items: DisplayList): DisplayList {
    return items.map((item) => ({ ...item, drawing: this.alignDrawing(item), clip: this.alignClip(item.clip) }));
  }

  private alignDrawing({ drawing, space, step }: DisplayItem): Drawing {
    if (drawing.kind === 'group' || drawing.kind === 'plane') return { ...drawing, items: this.align(drawing.items) };
    if (space !== VIEWPORT_SPACE) return drawing;
    if (drawing.kind === 'image') return { ...drawing, destination: this.alignRect(drawing.destination) };
    const isBox = drawing.kind === 'fill' && (step === 'background' || step === 'border');
    return isBox ? { ...drawing, shape: this.alignShape(drawing.shape) } : drawing;
  }

  private alignClip(clip: Clip | undefined): Clip | undefined {
    if (!clip) return undefined;
    let aligned = this.clips.get(clip);
    if (aligned) return aligned;
    const shape = clip.space === VIEWPORT_SPACE ? this.alignShape(clip.shape) : clip.shape;
    this.clips.set(clip, (aligned = { ...clip, shape, parent: this.alignClip(clip.parent) }));
    return aligned;
  }

  private alignShape(shape: Shape): Shape {
    if (shape.kind === 'path') return shape;
    if (shape.kind === 'rect') return this.alignRectShape(shape);
    // A border keeps its widths, so its inner edge moves as its outer one does.
    const outer = this.alignRectShape(shape.outer);
    const [from, to, hole] = [shape.outer.rect, outer.rect, shape.inner.rect];
    const size = {
      width: Math.max(0, hole.width + to.width - from.width),
      height: Math.max(0, hole.height + to.height - from.height),
    };
    const inner = { ...shape.inner, rect: moveRect({ ...hole, ...size }, to.x - from.x, to.y - from.y) };
    return { ...shape, outer, inner };
  }

  private alignRectShape(shape: RectShape): RectShape {
    return { ...shape, rect: this.alignRect(shape.rect) };
  }

  private alignRect(area: Rect): Rect {
    const [x, width] = this.alignSpan(area.x, area.width, this.matrix[12]);
    const [y, height] = this.alignSpan(area.y, area.height, this.matrix[13]);
    return rect(x, y, width, height);
  }

  private alignSpan(start: number, size: number, offset: number): [start: number, size: number] {
    const scale = this.matrix[0];
    if (size * scale < 1) return [start, size];
    const snap = (value: number): number => (Math.round(value * scale + offset) - offset) / scale;
    return [snap(start), size <= THICKEST_LINE ? size : snap(start + size) - snap(start)];
  }
}
