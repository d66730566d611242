import { snapRect } from '../../geometry/rect.ts';
import type { Recorder } from '../recorder.ts';
import { contentBoxOf, type PaintContext, type SceneBox } from '../scene.ts';
import { paintSvg } from '../svg/svg.ts';

export function paintReplaced(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { replaced } = node.fragment.box;
  if (replaced?.kind === 'svg') paintSvg(node, recorder, context);
  else if (replaced?.image && node.style.visibility === 'visible') {
    recorder.draw({ kind: 'image', image: replaced.image, destination: snapRect(contentBoxOf(node)) });
  }
}
