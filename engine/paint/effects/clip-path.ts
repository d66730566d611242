import { translation } from '../../geometry/matrix.ts';
import { resolveBasicShape } from '../../style/shapes.ts';
import type { Recorder } from '../recorder.ts';
import { applyClipPath, type Clipped } from '../svg/clip-path.ts';
import { resolveResource, type SvgPainting } from '../svg/painting.ts';
import type { Subject } from './subject.ts';

/** CSS Masking §5.1: the `clip-path` property. Nothing where it is `none`, or refers to no `<clipPath>`. */
export function clipPathOf(subject: Subject, recorder: Recorder, painting: SvgPainting): Clipped | undefined {
  const { style, element, origin, target } = subject;
  const { clipPath } = style;
  if (clipPath === 'none') return undefined;
  if (clipPath.kind === 'shape') {
    const edge = subject.edge(clipPath.box);
    return {
      recorder: recorder.clipped(clipPath.shape ? resolveBasicShape(clipPath.shape, edge.rect) : edge),
      masks: [],
    };
  }
  const source = resolveResource(clipPath.url, element, 'clipPath', painting);
  if (!source) return undefined;
  const inUserSpace = recorder.transformed(translation(origin.x, origin.y));
  const inside = applyClipPath(source.element, target, inUserSpace, source.painting);
  return { ...inside, recorder: recorder.at(recorder.space, inside.recorder.clip) };
}
