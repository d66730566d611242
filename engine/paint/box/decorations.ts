import type { Recorder } from '../../display/recorder.ts';
import type { SceneBox } from '../../scene/scene.ts';
import { sliceOf } from '../../scene/slices.ts';
import type { ComputedStyle } from '../../style/computed-style.ts';
import { hasRadii } from '../../style/sides.ts';
import { usedColor } from '../../syntax/color.ts';
import type { PaintContext } from '../context.ts';
import { hasBackground, hasBackgroundImage, paintBackground } from './background.ts';
import { paintBorderImage } from './border-image.ts';
import { paintBorder } from './border.ts';
import { isPropagatedToCanvas } from './canvas.ts';
import { paintInnerShadows, paintOuterShadows } from './shadows.ts';

/** Shadows, background and border. */
export function paintDecorations(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const slice =
    node.fragment.box.kind === 'inline' && showsBreaks(node.style) ? sliceOf(node, context.scene) : undefined;
  if (slice) paintUnbroken(slice.whole, recorder.clipped(slice.clip), context);
  else paintUnbroken(node, recorder, context);
}

/** Whether the pieces of a box look any different from boxes of their own. */
function showsBreaks(style: ComputedStyle): boolean {
  return (
    hasRadii(style) || hasBackgroundImage(style) || style.boxShadow.length > 0 || style.borderImageSource !== 'none'
  );
}

/** All that lies under the border. */
export function paintShadowsAndBackground(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  const { style } = node;
  const hasShadows = style.boxShadow.length > 0;
  const showsBackground = hasBackground(style) && !isPropagatedToCanvas(node, context.scene);
  if (hasShadows) paintOuterShadows(node, recorder.as('shadow'), showsBackground && hasOpaqueBackground(style));
  if (showsBackground) paintBackground(node, recorder.as('background'), context);
  if (hasShadows) paintInnerShadows(node, recorder.as('shadow'));
}

function paintUnbroken(node: SceneBox, recorder: Recorder, context: PaintContext): void {
  paintShadowsAndBackground(node, recorder, context);
  if (node.style.borderImageSource !== 'none' && paintBorderImage(node, recorder.as('border'), context.scene.host)) {
    return;
  }
  const { top, right, bottom, left } = node.fragment.border;
  if (top + right + bottom + left > 0) paintBorder(node, recorder.as('border'));
}

function hasOpaqueBackground(style: ComputedStyle): boolean {
  return usedColor(style.backgroundColor, style).a === 1 && style.backgroundClip.every((clip) => clip === 'border-box');
}
