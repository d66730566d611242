import { invert, type Matrix } from '../../geometry/matrix.ts';
import { transformPath, type FillRule } from '../../geometry/path.ts';
import { inflateRect, type Size } from '../../geometry/rect.ts';
import { evenRadii, pathShape, rectShape, type Shape } from '../../geometry/shape.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { resolveUserLength } from '../../svg/attributes.ts';
import { markersOf } from '../../svg/markers.ts';
import type { ShapeContent, SvgNode } from '../../svg/nodes.ts';
import { PathMeasure } from '../../geometry/path-measure.ts';
import { strokeWidthOf } from '../../svg/stroke.ts';
import { BLACK } from '../../syntax/color.ts';
import { solid, type StrokeStyle } from '../brush.ts';
import type { Recorder } from '../recorder.ts';
import { matrixBetween } from '../spaces.ts';
import { brushOf, moveBrush } from './paint-servers.ts';
import type { SvgPainting } from './painting.ts';
import { paintNodes } from './svg.ts';

export function outlineOf({ rectangle, path }: ShapeContent, rule: FillRule): Shape {
  return rectangle ?? pathShape(path, rule);
}

/** SVG 2 §13.8: fill, stroke and markers, in the order of `paint-order`. */
export function paintShape(node: SvgNode<ShapeContent>, recorder: Recorder, painting: SvgPainting): void {
  const { style, content } = node;
  if (content.path.length === 0) return;
  if (painting.isClipPath) return recorder.fill(outlineOf(content, style.clipRule), solid(BLACK));
  for (const layer of style.paintOrder) {
    if (layer === 'fill') fillShape(node, recorder, painting);
    else if (layer === 'stroke') strokeShape(node, recorder, painting);
    else paintMarkers(node, recorder, painting);
  }
}

/** `dashScale` multiplies the dashes and their offset. */
export function strokeStyleOf(style: ComputedStyle, viewport: Size, dashScale: number = 1): StrokeStyle {
  const { strokeDasharray: array } = style;
  const dashes =
    array === 'none' ? [] : array.map((dash) => Math.max(0, resolveUserLength(dash, 'diagonal', viewport) * dashScale));
  return {
    width: strokeWidthOf(style, viewport),
    cap: style.strokeLinecap,
    join: style.strokeLinejoin,
    miterLimit: style.strokeMiterlimit,
    dashes: dashes.some((dash) => dash > 0) ? dashes : [],
    dashOffset: resolveUserLength(style.strokeDashoffset, 'diagonal', viewport) * dashScale,
  };
}

/** For `vector-effect: non-scaling-stroke`: from the recorder's space into the one in which the stroke is computed. */
export function strokeSpaceMatrix(style: ComputedStyle, recorder: Recorder, painting: SvgPainting): Matrix | undefined {
  if (style.vectorEffect === 'none') return undefined;
  const matrix = matrixBetween(recorder.space, painting.hostSpace);
  return invert(matrix) && matrix;
}

function fillShape(node: SvgNode<ShapeContent>, recorder: Recorder, painting: SvgPainting): void {
  const { style, content, element } = node;
  const brush = element.name !== 'line' && brushOf(node, 'fill', recorder.space, painting);
  if (!brush) return;
  const shape = outlineOf(content, style.fillRule);
  if (isCrisp(style)) recorder.draw({ kind: 'fill', shape, brush, isCrisp: true });
  else recorder.fill(shape, brush);
}

function strokeShape(node: SvgNode<ShapeContent>, recorder: Recorder, painting: SvgPainting): void {
  const { style, content, viewport } = node;
  const brush = brushOf(node, 'stroke', recorder.space, painting);
  if (!brush) return;
  const stroke = strokeStyleOf(style, viewport, dashScaleOf(node, painting));
  if (stroke.width === 0) return;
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

/** SVG 2 §9.6.1: dashes are measured in the author's `pathLength`. */
function dashScaleOf({ element, style, content, viewport }: SvgNode<ShapeContent>, { document }: SvgPainting): number {
  const pathLength = style.strokeDasharray !== 'none' && document.attributesOf(element, viewport).number('pathLength');
  return pathLength && pathLength > 0 ? new PathMeasure(content.path).length / pathLength : 1;
}

function paintMarkers(node: SvgNode<ShapeContent>, recorder: Recorder, painting: SvgPainting): void {
  for (const marker of markersOf(node, painting.document)) {
    const inside = { ...painting, contextElement: { node, space: recorder.space, painting } };
    painting.nesting.inResource(marker.element, () => paintNodes([marker], recorder, inside));
  }
}
