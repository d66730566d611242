import { filtersBackdrop, type Effects } from '../../display/effects.ts';
import type { Recorder } from '../../display/recorder.ts';
import { resolveBoxEffects } from '../../resolve/boxes.ts';
import type { SceneBox } from '../../scene/scene.ts';
import { sliceOf } from '../../scene/slices.ts';
import { announces, hasGraphicalEffect } from '../../style/effects.ts';
import type { PaintContext } from '../context.ts';
import { svgPainting } from '../svg/svg.ts';
import { applyClipPath } from './clip-path.ts';
import { recordEffects } from './record.ts';
import { withReflection } from './reflection.ts';

/**
 * Records a stacking context's content, in a group where the box's effects need one. So does `isolates`, which says
 * that something in it blends.
 */
export function paintWithEffects(
  node: SceneBox,
  isolates: boolean,
  recorder: Recorder,
  context: PaintContext,
  paintContent: (recorder: Recorder) => void,
): void {
  const paint = withReflection(node, context.scene.host, paintContent);
  const effects = effectsOf(node, recorder, context);
  if (effects || isolates) recorder.group(effects ?? {}, paint);
  else if (!announces(node.style, 'backdrop-root')) paint(recorder);
  else {
    const items = recorder.capture(paint);
    if (items.some(filtersBackdrop)) recorder.group({}, (inside) => inside.append(items));
    else recorder.append(items);
  }
}

function effectsOf(node: SceneBox, recorder: Recorder, context: PaintContext): Effects | undefined {
  const { style } = node;
  if (!hasGraphicalEffect(style)) return style.opacity < 1 ? { opacity: style.opacity } : undefined;
  const resolved = resolveBoxEffects(node, context.scene, context.nesting);
  const painting = svgPainting(recorder, context);
  const unclipped = recorder.at(recorder.space, undefined);
  const { clip: clipPath, masks } = applyClipPath(resolved.clipPath, unclipped, painting);
  if (context.isHitTest) return clipPath && { clipPath };
  const slice = sliceOf(node, context.scene);
  const effects = recordEffects(resolved, style, masks, slice ? unclipped.clipped(slice.clip) : unclipped, painting);
  return clipPath ? { ...effects, clipPath } : effects;
}
