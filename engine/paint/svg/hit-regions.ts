import type { Recorder } from '../../display/recorder.ts';
import { polygonPath, transformPath } from '../../geometry/path.ts';
import { pathShape, rectShape } from '../../geometry/shape.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import type { SvgNode } from '../../svg/nodes.ts';
import { strokePolygons, strokeWidthOf } from '../../svg/stroke.ts';
import type { SvgPainting } from '../context.ts';
import { outlineOf, strokeSpaceMatrix } from './shape.ts';

/** SVG 2 §15.6: whether `pointer-events` lets the fill or the stroke be hit. */
function isHit({ pointerEvents, visibility }: ComputedStyle, layer: 'fill' | 'stroke', isPainted: boolean): boolean {
  const events = pointerEvents === 'auto' ? 'visiblepainted' : pointerEvents;
  if (events.startsWith('visible') && visibility !== 'visible') return false;
  return events.endsWith('painted') ? isPainted : events === 'visible' || events === 'all' || events.endsWith(layer);
}

/** The areas in which a shape, an image or some text is hit. */
export function recordHitRegions(
  { style, content, viewport }: SvgNode,
  recorder: Recorder,
  painting: SvgPainting,
): void {
  const isFillHit = isHit(style, 'fill', style.fill !== 'none' || content.kind === 'image');
  const isStrokeHit = isHit(style, 'stroke', style.stroke !== 'none');
  if (!isFillHit && !isStrokeHit) return;
  if (content.kind === 'image') recorder.draw({ kind: 'hit', shape: rectShape(content.objectBox) });
  else if (content.kind === 'glyphs') {
    for (const { matrix, cell } of content.runs) {
      recorder.transformed(matrix).draw({ kind: 'hit', shape: rectShape(cell) });
    }
  } else if (content.kind === 'shape') {
    if (isFillHit) recorder.draw({ kind: 'hit', shape: outlineOf(content, style.fillRule) });
    if (!isStrokeHit) return;
    const matrix = strokeSpaceMatrix(style, recorder, painting);
    const path = matrix ? transformPath(content.path, matrix) : content.path;
    const shape = pathShape(strokePolygons(path, strokeWidthOf(style, viewport), style).flatMap(polygonPath));
    (matrix ? recorder.at(painting.hostSpace, recorder.clip) : recorder).draw({ kind: 'hit', shape });
  }
}
