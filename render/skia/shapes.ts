import type { SKRSContext2D } from '@napi-rs/canvas';
import { contourPolygon } from '../../engine/geometry/contour.ts';
import type { FillRule } from '../../engine/geometry/path.ts';
import type { RectShape, Shape } from '../../engine/geometry/shape.ts';

/** Makes the shape the context's current path, and gives the rule to fill it with. */
export function traceShape(context: SKRSContext2D, shape: Shape): FillRule {
  context.beginPath();
  if (shape.kind === 'rect') {
    traceRect(context, shape);
    return 'nonzero';
  }
  if (shape.kind === 'ring') {
    traceRect(context, shape.outer);
    traceRect(context, shape.inner);
    return 'evenodd';
  }
  for (const segment of shape.path) {
    if (segment.kind === 'close') context.closePath();
    else if (segment.kind === 'curve') {
      const { control1, control2, to } = segment;
      context.bezierCurveTo(control1.x, control1.y, control2.x, control2.y, to.x, to.y);
    } else if (segment.kind === 'move') context.moveTo(segment.to.x, segment.to.y);
    else context.lineTo(segment.to.x, segment.to.y);
  }
  return shape.rule;
}

function traceRect(context: SKRSContext2D, { rect, radii, contour }: RectShape): void {
  const { x, y, width, height } = rect;
  if (contour) {
    contourPolygon(rect, contour).forEach((point, i) => context[i === 0 ? 'moveTo' : 'lineTo'](point.x, point.y));
    context.closePath();
  } else if (radii) context.roundRect(x, y, width, height, radii);
  else context.rect(x, y, width, height);
}
