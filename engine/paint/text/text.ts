import { solid } from '../brush.ts';
import type { Recorder } from '../recorder.ts';
import type { PaintContext, SceneText } from '../scene.ts';

export function paintText({ rect, fragment }: SceneText, recorder: Recorder, _context: PaintContext): void {
  const origin = { x: rect.x, y: Math.round(rect.y + fragment.baseline) };
  recorder.draw({ kind: 'text', run: fragment.run, origin, brush: solid(fragment.box.style.color) });
}
