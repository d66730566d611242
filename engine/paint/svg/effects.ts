import { hasGraphicalEffect } from '../../style/effects.ts';
import type { SvgNode } from '../../svg/nodes.ts';
import { clipPathOf } from '../effects/clip-path.ts';
import { blends, type Backdrop, type Effects } from '../effects/effects.ts';
import { maskLayersOf } from '../effects/mask-layers.ts';
import { svgSubject, type Subject } from '../effects/subject.ts';
import { filterOf } from '../filters/filter.ts';
import type { Recorder } from '../recorder.ts';
import type { SvgPainting } from './painting.ts';

type Paint = (node: SvgNode, recorder: Recorder, painting: SvgPainting) => void;

/** Records a node's content under its clip path, and in a group where its other effects need one. */
export function paintWithSvgEffects(node: SvgNode, outer: Recorder, painting: SvgPainting, paint: Paint): void {
  const { style } = node;
  if (style.opacity === 1 && !hasGraphicalEffect(style)) return paint(node, outer, painting);
  const subject = svgSubject(node);
  const { recorder = outer, masks = [] } = clipPathOf(subject, outer, painting) ?? {};
  const draw = (inside: Recorder): void => paint(node, inside, painting);
  if (painting.context.isHitTest) return draw(recorder);

  const effects: Effects = painting.isClipPath
    ? { masks }
    : {
        backdrop: backdropOf(node, subject, painting),
        filter: filterOf('filter', subject, painting),
        masks: [...maskLayersOf(subject, recorder, painting), ...masks],
        opacity: style.opacity,
        blendMode: style.mixBlendMode,
      };
  const { backdrop, filter, opacity = 1, blendMode = 'normal' } = effects;
  if (backdrop || filter || effects.masks?.length || opacity < 1 || blendMode !== 'normal') {
    recorder.group(effects, draw);
  } else isolateBlending(recorder, draw);
}

/** Of SVG elements, only a `<foreignObject>` has a box whose backdrop can be filtered. */
function backdropOf({ content }: SvgNode, subject: Subject, painting: SvgPainting): Backdrop | undefined {
  const filter = content.kind === 'foreign' ? filterOf('backdropFilter', subject, painting) : undefined;
  return filter && { filter, shape: subject.edge('fill-box') };
}

/** An isolated group looks like no group at all, unless something in it blends. */
export function isolateBlending(recorder: Recorder, paint: (recorder: Recorder) => void): void {
  const items = recorder.capture(paint);
  if (items.some(blends)) recorder.draw({ kind: 'group', effects: {}, items });
  else recorder.append(items);
}
