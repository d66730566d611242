import { moveBrush, type Brush, type StrokeStyle } from '../../display/brush.ts';
import type { Recorder } from '../../display/recorder.ts';
import { invert, type Matrix } from '../../geometry/matrix.ts';
import { transformPath, type FillRule } from '../../geometry/path.ts';
import { inflateRect } from '../../geometry/rect.ts';
import { evenRadii, pathShape, rectShape, type Shape } from '../../geometry/shape.ts';
import type { ResolvedContent } from '../../resolve/resolved.ts';
import { matrixBetween } from '../../scene/spaces.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { ShapeContent } from '../../svg/nodes.ts';
import type { SvgPainting } from '../context.ts';
import { recordBrush } from '../effects/record.ts';

export function outlineOf({ rectangle, path }: ShapeContent, rule: FillRule): Shape {
  return rectangle ?? pathShape(path, rule);
}

export function paintShape(
  shape: Extract<ResolvedContent, { kind: 'shape' }>,
  style: ComputedStyle,
  recorder: Recorder,
  painting: SvgPainting,
): void {
  const { source, rule, layers } = shape;
  for (const layer of layers) {
    if ('markers' in layer) {
      painting.paintNodes(layer.markers, recorder, painting);
      continue;
    }
    const brush = recordBrush(layer.brush, painting);
    if (layer.stroke) strokeShape(source, style, brush, layer.stroke, recorder, painting);
    else if (isCrisp(style)) recorder.draw({ kind: 'fill', shape: outlineOf(source, rule), brush, isCrisp: true });
    else recorder.fill(outlineOf(source, rule), brush);
  }
}

/** For `vector-effect: non-scaling-stroke`: from the recorder's space into the one in which the stroke is computed. */
export function strokeSpaceMatrix(style: ComputedStyle, recorder: Recorder, painting: SvgPainting): Matrix | undefined {
  if (style.vectorEffect === 'none') return undefined;
  const matrix = matrixBetween(recorder.space, painting.hostSpace);
  return invert(matrix) && matrix;
}

function strokeShape(
  content: ShapeContent,
  style: ComputedStyle,
  brush: Brush,
  stroke: StrokeStyle,
  recorder: Recorder,
  painting: SvgPainting,
): void {
  const matrix = strokeSpaceMatrix(style, recorder, painting);
  if (matrix) {
    const shape = pathShape(transformPath(content.path, matrix));
    recorder
      .at(painting.hostSpace, recorder.clip)
      .draw({ kind: 'stroke', shape, brush: moveBrush(brush, matrix), stroke });
  } else if (isDot(content)) {
    // A canvas leaves out a path of no size, but SVG draws its caps (SVG 2 §13.5.7).
    const radius = stroke.width / 2;
    const dot = rectShape(
      inflateRect(content.objectBox!, radius),
      stroke.cap === 'round' ? evenRadii(radius) : undefined,
    );
    if (stroke.cap !== 'butt') recorder.fill(dot, brush);
  } else {
    // Dashes start where the equivalent path does.
    const shape = stroke.dashes.length > 0 || isCrisp(style) ? pathShape(content.path) : outlineOf(content, 'nonzero');
    recorder.draw({ kind: 'stroke', shape, brush, stroke, isCrisp: isCrisp(style) });
  }
}

function isCrisp({ shapeRendering }: ComputedStyle): boolean {
  return shapeRendering === 'crispedges' || shapeRendering === 'optimizespeed';
}

function isDot({ objectBox, path }: ShapeContent): boolean {
  return objectBox?.width === 0 && objectBox.height === 0 && path.some(({ kind }) => kind !== 'move');
}
