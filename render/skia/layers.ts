import type { Canvas, SKRSContext2D } from '@napi-rs/canvas';
import type { DisplayList } from '../../engine/display/display-list.ts';
import type { BlendMode, Operator } from '../../engine/display/effects.ts';
import { overlapOf } from '../../engine/geometry/bounds.ts';
import { IDENTITY } from '../../engine/geometry/matrix.ts';
import { enclosingRect, type Rect } from '../../engine/geometry/rect.ts';
import { BLACK, type Color } from '../../engine/syntax/color.ts';
import { cssColor } from './styles.ts';
import type { Painter, Surface } from './surface.ts';

/** A canvas that lies over `area` of some larger grid of pixels. All around it is transparent. */
export interface Layer {
  readonly canvas: Canvas;
  readonly area: Rect;
}

export function createLayer(area: Rect, painter: Painter): Layer {
  return { canvas: painter.createCanvas(area), area };
}

/** Less than this share of a surface is quicker to draw anew than to read. */
const LEAST_READ_SHARE = 1 / 8;

/** A layer with what a surface holds so far in `area`, and maybe with more. It is only to be read. */
export function readBack(surface: Surface, area: Rect): Layer | undefined {
  const { pixels, bounds, painter } = surface;
  const part = overlapOf(enclosingRect(area), bounds);
  if (!pixels || !part) return undefined;
  const share = (part.width * part.height) / (bounds.width * bounds.height);
  if (share >= LEAST_READ_SHARE) return { canvas: pixels, area: bounds };
  // Once a pixel is read, the next thing that is drawn copies the whole canvas. This plays its record back instead.
  const layer = createLayer(part, painter);
  drawOn(layer, (context) => context.drawCanvas(pixels, 0, 0));
  surface.backlog.addReplay();
  return layer;
}

function nativeOperator(operator: Operator | BlendMode): SKRSContext2D['globalCompositeOperation'] {
  if (operator === 'normal') return 'source-over';
  return operator === 'plus-lighter' ? 'lighter' : operator;
}

/** Draws a finished layer onto a surface, pixel for pixel. A document packs it as suits the `items` in it. */
export function composite(
  { canvas, area }: Layer,
  target: Surface,
  mode: BlendMode = 'normal',
  opacity: number = 1,
  items: DisplayList = [],
): void {
  // Skia's SVG writer loses the opacity of an image.
  const isBaked = opacity < 1 && target.view.vector?.format === 'svg';
  if (isBaked) fillLayer({ canvas, area }, { ...BLACK, a: opacity }, 'destination-in');
  target.isolate(() => {
    target.setMatrix(IDENTITY);
    target.context.globalAlpha = isBaked ? 1 : opacity;
    target.context.globalCompositeOperation = nativeOperator(mode);
    const packed = target.view.vector?.keptImages?.pack({ canvas, area }, items, target) ?? canvas;
    target.context.drawImage(packed, area.x, area.y, canvas.width, canvas.height);
  });
}

/** Runs `draw` in the coordinates of the grid that the layer lies on. */
export function drawOn({ canvas, area }: Layer, draw: (context: SKRSContext2D) => void): void {
  const context = canvas.getContext('2d');
  context.save();
  context.setTransform(1, 0, 0, 1, -area.x, -area.y);
  draw(context);
  context.restore();
}

/** Draws one layer onto another. An operator that erases needs a source that covers the target. */
export function stack(source: Layer, target: Layer, operator: Operator | BlendMode = 'normal'): void {
  drawOn(target, (context) => {
    context.globalCompositeOperation = nativeOperator(operator);
    context.drawImage(source.canvas, source.area.x, source.area.y);
  });
}

export function fillLayer(layer: Layer, color: Color, operator: Operator = 'source-over'): void {
  const { x, y, width, height } = layer.area;
  drawOn(layer, (context) => {
    context.globalCompositeOperation = nativeOperator(operator);
    context.fillStyle = cssColor(color);
    context.fillRect(x, y, width, height);
  });
}
