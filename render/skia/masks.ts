import type { Mask } from '../../engine/display/effects.ts';
import type { Rect } from '../../engine/geometry/rect.ts';
import type { Clip } from '../../engine/scene/spaces.ts';
import type { Work } from '../work.ts';
import { TO_LINEAR } from './filters/colors.ts';
import { stack, type Layer } from './layers.ts';
import type { Surface } from './surface.ts';

/** CSS Masking §7.10: composites the masks, and leaves of the layer only what the result shows. */
export function* applyMasks(masks: readonly Mask[], layer: Layer, clip: Clip | undefined, surface: Surface): Work {
  let result: Layer | undefined;
  for (const mask of masks) {
    const next = yield* drawMask(mask, layer.area, clip, surface);
    if (result) {
      stack(next, result, mask.operator ?? 'destination-in');
      surface.painter.release(next.canvas);
    } else result = next;
  }
  if (!result) return;
  stack(result, layer, 'destination-in');
  surface.painter.release(result.canvas);
}

/** A layer whose alpha is the mask's value. */
function* drawMask({ mode, items }: Mask, area: Rect, clip: Clip | undefined, surface: Surface): Work<Layer> {
  const target = surface.layer(area, clip);
  const { context } = target;
  yield* surface.painter.steps(items, target);
  if (mode !== 'alpha') {
    const image = context.getImageData(0, 0, area.width, area.height);
    const { data } = image;
    if (mode === 'linear-luminance') {
      for (let i = 0; i < data.length; i++) if (i % 4 < 3) data[i] = TO_LINEAR[data[i]!]!;
    }
    for (let i = 0; i < data.length; i += 4) {
      data[i + 3] = ((0.2125 * data[i]! + 0.7154 * data[i + 1]! + 0.0721 * data[i + 2]!) * data[i + 3]!) / 255;
    }
    context.putImageData(image, 0, 0);
  }
  return { canvas: context.canvas, area };
}
