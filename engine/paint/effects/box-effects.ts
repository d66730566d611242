import type { Recorder } from '../recorder.ts';
import type { PaintContext, SceneBox } from '../scene.ts';

/** Records a stacking context's content, in a group where the box's effects need one. */
export function paintWithEffects(
  node: SceneBox,
  recorder: Recorder,
  _context: PaintContext,
  paint: (recorder: Recorder) => void,
): void {
  const { opacity } = node.style;
  if (opacity < 1) recorder.group({ opacity }, paint);
  else paint(recorder);
}
