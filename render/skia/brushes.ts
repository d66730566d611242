import type { SKRSContext2D } from '@napi-rs/canvas';
import type { Matrix } from '../../engine/geometry/matrix.ts';
import type { Rect } from '../../engine/geometry/rect.ts';
import type { Brush, StrokeStyle } from '../../engine/paint/brush.ts';
import { serializeColor, TRANSPARENT } from '../../engine/syntax/color.ts';
import type { Surface } from './surface.ts';

/** A fill or stroke style, for an item that covers `bounds` of its own space and is drawn under `matrix`. */
export function styleOf(brush: Brush, _bounds: Rect, _matrix: Matrix, _surface: Surface): SKRSContext2D['fillStyle'] {
  return serializeColor(brush.kind === 'solid' ? brush.color : TRANSPARENT);
}

export function setStroke(surface: Surface, { width, cap, join, miterLimit, dashes, dashOffset }: StrokeStyle): void {
  surface.set('lineWidth', width);
  surface.set('lineCap', cap);
  surface.set('lineJoin', join);
  surface.set('miterLimit', miterLimit);
  surface.set('lineDashOffset', dashOffset);
  surface.context.setLineDash([...dashes]);
}
