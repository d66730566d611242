import type { Recorder } from '../recorder.ts';
import type { PaintContext, SceneBox } from '../scene.ts';
import { hasBackground, paintBackground } from './background.ts';
import { paintBorder } from './border.ts';
import { isPropagatedToCanvas } from './canvas.ts';

export { paintCanvasBackground } from './canvas.ts';

/** Shadows, background and border. */
export function paintDecorations(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { top, right, bottom, left } = node.fragment.border;
  if (hasBackground(node.style) && !isPropagatedToCanvas(node, context.scene)) {
    paintBackground(node, recorder.as('background'), context);
  }
  if (top + right + bottom + left > 0) paintBorder(node, recorder.as('border'));
}

export function hasOutline(_node: SceneBox): boolean {
  return false;
}

export function paintOutline(_node: SceneBox, _recorder: Recorder, _context: PaintContext): void {}
