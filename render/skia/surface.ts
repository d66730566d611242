import type { Canvas, SKRSContext2D } from '@napi-rs/canvas';
import type { DisplayList, Picture } from '../../engine/display/display-list.ts';
import { IDENTITY, normalize, product, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import { intersection, rect, type Rect, type Size } from '../../engine/geometry/rect.ts';
import { shapeBounds } from '../../engine/geometry/shape.ts';
import type { Host } from '../../engine/host/host.ts';
import { enforceLimit } from '../../engine/host/limits.ts';
import { accumulate, commonClip, VIEWPORT_SPACE, type Clip, type Space } from '../../engine/scene/spaces.ts';
import type { Work } from '../work.ts';
import { Backlog } from './backlog.ts';
import type { Renditions } from './renditions.ts';
import { traceShape } from './shapes.ts';

/** What all the surfaces of one picture share. */
export interface Painter {
  readonly host: Host;
  readonly renditions: Renditions;
  /** Draws a list. Groups, patterns and SVG images come back through here. `outerClip` is in force before and after. */
  paint(items: DisplayList, surface: Surface, outerClip?: Clip): void;
  /** The same, for a caller that can pause. */
  steps(items: DisplayList, surface: Surface, outerClip?: Clip): Work;
  /** A transparent canvas, within the limits, that is freed once the item that asked for it is drawn. */
  createCanvas(size: Size): Canvas;
  /** Frees it sooner. */
  release(canvas: Canvas): void;
}

/** A display list, and the picture that it is to fill. */
export interface PictureRequest {
  readonly items: DisplayList;
  /** The part of the viewport's space that it shows. */
  readonly area: Rect;
  readonly size: Size;
  /** From the viewport's space into the picture's pixels. */
  readonly matrix: Matrix;
  readonly isOpaque: boolean;
  /** Whether no other picture is waiting for this thread. */
  readonly isAlone: boolean;
}

/** Images that a document takes as the files that they came in. */
export interface KeptImages {
  keeps(picture: Picture): boolean;
  draw(picture: Picture, matrix: Matrix, surface: Surface): void;
  /** What to draw in place of a finished layer with these items in it. It is stretched over the layer's area. */
  pack(layer: { canvas: Canvas; area: Rect }, items: DisplayList, surface: Surface): Canvas;
}

/** A document that records what is drawn. It has no pixels, so its surface is only the grid that layers are made on. */
export interface VectorOutput {
  readonly format: 'pdf' | 'svg';
  /** The document's own units for each pixel of that grid. */
  readonly unit: number;
  readonly keptImages?: KeptImages;
}

/** Which part of the trees of spaces and clips a surface shows. */
export interface View {
  /** From `space` into the surface's pixels. */
  readonly matrix: Matrix;
  readonly space?: Space;
  /** This clip and those above it are someone else's job: they apply when the surface is composited. */
  readonly clip?: Clip;
  /** What lies behind the surface, pixel for pixel, where backdrop filters see through it. */
  readonly beneath?: Canvas;
  readonly vector?: VectorOutput;
}

export function checkCanvasSize({ width, height }: Size, { settings }: Host): void {
  enforceLimit(settings.limits, 'pixelsPerSide', Math.max(width, height));
  enforceLimit(settings.limits, 'pixels', width * height);
}

/** A canvas that moves about in the trees of spaces and clips, with as few native calls as it can. */
export class Surface {
  readonly context: SKRSContext2D;
  readonly painter: Painter;
  readonly bounds: Rect;
  readonly view: View;
  readonly backlog: Backlog;
  private readonly matrices = new Map<Space, Matrix>();
  /** The clips in force, outermost first, each with the pixels that are left. Each has one `save()`. */
  private readonly clips: { clip: Clip; bounds: Rect }[] = [];
  private matrix: Matrix | undefined;
  private readonly state = new Map<string, unknown>();

  constructor(context: SKRSContext2D, { width, height }: Size, view: View, painter: Painter) {
    this.context = context;
    this.bounds = rect(0, 0, width, height);
    this.view = view;
    this.painter = painter;
    this.backlog = new Backlog(this.pixels, this.bounds);
    this.matrices.set(view.space ?? VIEWPORT_SPACE, view.matrix);
  }

  /** A new, transparent surface. */
  static offscreen(size: Size, view: View, painter: Painter): Surface {
    return new Surface(painter.createCanvas(size).getContext('2d'), size, view, painter);
  }

  /** A transparent surface that lies over `area` of this one's pixels, once they are mapped by `resampling`. */
  layer(area: Rect, clip: Clip | undefined, resampling: Matrix = IDENTITY): Surface {
    const { matrix, space } = this.view;
    return Surface.offscreen(
      area,
      { matrix: product(translation(-area.x, -area.y), resampling, matrix), space, clip },
      this.painter,
    );
  }

  /** From a space into this surface's pixels. */
  readonly matrixOf = (space: Space): Matrix => {
    let matrix = this.matrices.get(space);
    if (matrix) return matrix;
    matrix = space.parent
      ? normalize(accumulate(this.matrixOf(space.parent), space.paintMatrix, space.sharesDepth))
      : this.view.matrix;
    this.matrices.set(space, matrix);
    return matrix;
  };

  /** The pixels that the clips in force leave. */
  get visibleBounds(): Rect {
    return this.clips.at(-1)?.bounds ?? this.bounds;
  }

  /** What has been drawn so far, where that can be read back. */
  get pixels(): Canvas | undefined {
    return this.view.vector ? undefined : this.context.canvas;
  }

  setMatrix(m: Matrix): void {
    if (m === this.matrix) return;
    this.matrix = m;
    const unit = this.view.vector?.unit ?? 1;
    this.context.setTransform(unit * m[0], unit * m[1], unit * m[4], unit * m[5], unit * m[12], unit * m[13]);
  }

  /** Sets a property of the context, unless it has that value already. */
  set<Key extends keyof SKRSContext2D>(key: Key, value: SKRSContext2D[Key]): void {
    if (this.state.get(key) === value) return;
    this.state.set(key, value);
    this.context[key] = value;
  }

  /** Runs `draw` between `save()` and `restore()`. */
  isolate(draw: () => void): void {
    this.save();
    draw();
    this.restore();
  }

  /** Leaves the clips that are not ancestors of `clip`, and enters those that are. */
  setClip(clip: Clip | undefined): void {
    const current = this.clips.at(-1)?.clip ?? this.view.clip;
    if (clip === current) return;
    const shared = commonClip(current, clip);
    while (this.clips.length > 0 && this.clips.at(-1)!.clip !== shared) {
      this.clips.pop();
      this.restore();
    }
    this.enterClip(clip, shared);
  }

  private enterClip(clip: Clip | undefined, shared: Clip | undefined): void {
    if (!clip || clip === shared) return;
    this.enterClip(clip.parent, shared);
    const matrix = this.matrixOf(clip.space);
    this.context.save();
    this.setMatrix(matrix);
    this.context.clip(traceShape(this.context, clip.shape));
    this.clips.push({ clip, bounds: intersection(this.visibleBounds, mapRect(matrix, shapeBounds(clip.shape))) });
  }

  save(): void {
    this.context.save();
  }

  restore(): void {
    this.context.restore();
    this.matrix = undefined;
    this.state.clear();
  }
}
