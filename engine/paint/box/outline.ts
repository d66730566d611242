import type { Recorder } from '../../display/recorder.ts';
import { insetShape, roundedRect } from '../../geometry/radii.ts';
import { allSides, inflateRect, intersection, isEmpty, union } from '../../geometry/rect.ts';
import { evenRadii, rectShape, ringShape, type RectShape } from '../../geometry/shape.ts';
import { borderEdge } from '../../scene/edges.ts';
import type { Scene, SceneBox } from '../../scene/scene.ts';
import { sliceOf } from '../../scene/slices.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { usedColor } from '../../syntax/color.ts';
import { paintBorderArea, type BorderArea } from './border.ts';

/** `outline-style: auto` is a ring of this width that straddles the border edge, and is never quite square. */
const FOCUS_RING_WIDTH = 2;
const FOCUS_RING_RADII = evenRadii(2);

export function hasOutline({ style }: Pick<SceneBox, 'style'>): boolean {
  if (style.outlineStyle === 'none' || style.display.startsWith('table-column')) return false;
  return style.outlineWidth > 0 || style.outlineStyle === 'auto';
}

export function paintOutline(node: SceneBox, outer: Recorder, scene: Scene): void {
  const areaOf = (piece: SceneBox): BorderArea => borderAreaOf(borderEdge(piece), piece.style);
  const ring = areaOf(node);
  let recorder = outer;
  // Where the pieces of an inline box touch, one outline goes round them all.
  for (const { inner } of sliceOf(node, scene)?.neighbours.map(areaOf) ?? []) {
    if (isEmpty(intersection(inner.rect, ring.outer.rect))) continue;
    recorder = recorder.clipped(ringShape(rectShape(inflateRect(union(ring.outer.rect, inner.rect), 1)), inner));
  }
  paintOutlineAround(borderEdge(node), node.style, recorder);
}

export function paintOutlineAround(edge: RectShape, style: ComputedStyle, recorder: Recorder): void {
  const { outlineStyle, outlineColor } = style;
  const line = {
    style: outlineStyle === 'auto' ? 'solid' : outlineStyle,
    color: usedColor(outlineColor, style),
  } as const;
  paintBorderArea(borderAreaOf(edge, style), [line, line, line, line], recorder);
}

/** CSS UI §3: it follows the border edge, radii included, at `outline-offset` from it. */
function borderAreaOf(border: RectShape, { outlineStyle, outlineWidth, outlineOffset }: ComputedStyle): BorderArea {
  const isAuto = outlineStyle === 'auto';
  const width = isAuto ? FOCUS_RING_WIDTH : outlineWidth;
  const offset = Math.trunc(outlineOffset) - (isAuto ? width / 2 : 0);
  const edge = isAuto && !border.radii ? roundedRect(border.rect, FOCUS_RING_RADII) : border;

  // A negative offset shrinks the outline only until its sides meet.
  const x = Math.max(offset, -Math.floor(edge.rect.width / 2));
  const y = Math.max(offset, -Math.floor(edge.rect.height / 2));
  const widths = allSides(width);
  return { outer: grow(edge, x + width, y + width), inner: grow(edge, x, y), widths };
}

function grow(shape: RectShape, x: number, y: number): RectShape {
  return insetShape(shape, { top: -y, right: -x, bottom: -y, left: -x });
}
