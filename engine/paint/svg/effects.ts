import { EMPTY_RECT } from '../../geometry/rect.ts';
import type { SvgNode } from '../../svg/nodes.ts';
import type { Target } from '../../svg/units.ts';
import type { DisplayItem, DisplayList } from '../display-list.ts';
import type { Effects, Mask } from '../effects/effects.ts';
import type { Recorder } from '../recorder.ts';
import { applyClipPath } from './clip-path.ts';
import { maskOf } from './mask.ts';
import type { SvgPainting } from './painting.ts';

type Paint = (node: SvgNode, recorder: Recorder, painting: SvgPainting) => void;

/** Records a node's content under its clip path, and in a group where its masks, opacity or blend mode need one. */
export function paintWithSvgEffects(node: SvgNode, outer: Recorder, painting: SvgPainting, paint: Paint): void {
  const { style, element } = node;
  const { document } = painting;
  const target: Target = { box: node.content.objectBox ?? EMPTY_RECT, viewport: node.viewport };
  const clipPath = style.clipPath === 'none' ? undefined : document.resolve(style.clipPath.url, element, 'clipPath');
  const { recorder, masks } = applyClipPath(clipPath, target, outer, painting);
  if (painting.context.isHitTest) return paint(node, recorder, painting);

  const effects: Effects = painting.isClipPath
    ? { masks }
    : {
        masks: [...masks, ...masksOf(node, target, recorder, painting)],
        opacity: style.opacity,
        blendMode: style.mixBlendMode,
      };
  const { opacity = 1, blendMode = 'normal' } = effects;
  const draw = (inside: Recorder): void => paint(node, inside, painting);
  if (effects.masks?.length || blendMode !== 'normal') recorder.group(effects, draw);
  else if (opacity < 1) fade(recorder.capture(draw), opacity, recorder);
  else if (clipPath || style.isolation === 'isolate') isolateBlending(recorder, draw);
  else draw(recorder);
}

function masksOf({ style, element }: SvgNode, target: Target, recorder: Recorder, painting: SvgPainting): Mask[] {
  return style.maskImage.flatMap((image) => {
    const mask = image === 'none' ? undefined : painting.document.resolve(image.url, element, 'mask');
    return (mask && maskOf(mask, target, recorder, painting)) ?? [];
  });
}

/** An isolated group looks like no group at all, unless something in it blends. */
export function isolateBlending(recorder: Recorder, paint: (recorder: Recorder) => void): void {
  const items = recorder.capture(paint);
  const blends = ({ drawing }: DisplayItem): boolean =>
    drawing.kind === 'group' && (drawing.effects.blendMode ?? 'normal') !== 'normal';
  if (items.some(blends)) recorder.draw({ kind: 'group', effects: {}, items });
  else recorder.append(items);
}

/** One fill or stroke cannot overlap itself, so it needs no layer. Charts have thousands of such marks. */
function fade(items: DisplayList, opacity: number, recorder: Recorder): void {
  const [item] = items;
  if (!item) return;
  const { drawing } = item;
  if (items.length === 1 && (drawing.kind === 'fill' || drawing.kind === 'stroke') && drawing.brush.kind === 'solid') {
    const color = { ...drawing.brush.color, a: drawing.brush.color.a * opacity };
    recorder.append([{ ...item, drawing: { ...drawing, brush: { kind: 'solid', color } } }]);
  } else recorder.draw({ kind: 'group', effects: { opacity }, items });
}
