import type { RectShape } from '../../geometry/shape.ts';
import { usedColor } from '../../syntax/color.ts';
import type { Recorder } from '../recorder.ts';
import type { PaintContext } from '../scene.ts';
import { paintFrame } from './border.ts';
import { borderEdge, insetShape, roundedRect, type PaintedBox } from './edges.ts';

/** `outline-style: auto` is a ring of this width that straddles the border edge, and is never quite square. */
const FOCUS_RING_WIDTH = 2;
const FOCUS_RING_CORNER = { x: 2, y: 2 };

export function hasOutline({ style }: PaintedBox): boolean {
  return style.outlineStyle !== 'none' && (style.outlineWidth > 0 || style.outlineStyle === 'auto');
}

function grow(shape: RectShape, x: number, y: number): RectShape {
  return insetShape(shape, { top: -y, right: -x, bottom: -y, left: -x });
}

/** CSS UI §3: it follows the border edge, radii included, at `outline-offset` from it. */
export function paintOutline(node: PaintedBox, recorder: Recorder, _context: PaintContext): void {
  const { outlineStyle, outlineWidth, outlineOffset, outlineColor } = node.style;
  const isAuto = outlineStyle === 'auto';
  const width = isAuto ? FOCUS_RING_WIDTH : outlineWidth;
  const offset = Math.trunc(outlineOffset) - (isAuto ? width / 2 : 0);
  let edge = borderEdge(node);
  if (isAuto && !edge.radii)
    edge = roundedRect(edge.rect, [FOCUS_RING_CORNER, FOCUS_RING_CORNER, FOCUS_RING_CORNER, FOCUS_RING_CORNER]);

  // A negative offset shrinks the outline only until its sides meet.
  const x = Math.max(offset, -Math.floor(edge.rect.width / 2));
  const y = Math.max(offset, -Math.floor(edge.rect.height / 2));
  const outer = grow(edge, x + width, y + width);
  const inner = grow(edge, x, y);
  const line = { style: isAuto ? 'solid' : outlineStyle, color: usedColor(outlineColor, node.style) } as const;
  const widths = { top: width, right: width, bottom: width, left: width };
  paintFrame({ outer, inner, widths }, [line, line, line, line], recorder);
}
