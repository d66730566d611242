import { rectShape, ringShape } from '../../geometry/shape.ts';
import { usedColor } from '../../syntax/color.ts';
import { solid } from '../brush.ts';
import type { Recorder } from '../recorder.ts';
import type { PaintContext, SceneBox } from '../scene.ts';
import { borderEdge, paddingEdge } from './edges.ts';

/** Shadows, background and border. */
export function paintDecorations(node: SceneBox, recorder: Recorder, _context: PaintContext): void {
  const { style } = node;
  recorder.as('background').fill(borderEdge(node), solid(usedColor(style.backgroundColor, style)));
  if (style.borderTopWidth === 0) return;
  recorder
    .as('border')
    .fill(ringShape(borderEdge(node), paddingEdge(node)), solid(usedColor(style.borderTopColor, style)));
}

/** CSS Backgrounds §2.11: the root's background covers the canvas. The recorder is in the viewport's space. */
export function paintCanvasBackground(recorder: Recorder, { scene, area }: PaintContext): void {
  const style = scene.styles.of(scene.styles.document.root);
  recorder.as('canvas').fill(rectShape(area), solid(usedColor(style.backgroundColor, style)));
}

export function hasOutline(_node: SceneBox): boolean {
  return false;
}

export function paintOutline(_node: SceneBox, _recorder: Recorder, _context: PaintContext): void {}
