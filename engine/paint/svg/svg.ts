import type { Recorder } from '../recorder.ts';
import type { PaintContext, SceneBox } from '../scene.ts';

/** The content of an outermost `<svg>`, whose box is `node`. */
export function paintSvg(_node: SceneBox, _recorder: Recorder, _context: PaintContext): void {}
