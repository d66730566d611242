import { PngFilter, type Canvas } from '@napi-rs/canvas';
import type { DisplayList } from '../../engine/paint/display-list.ts';

/** Smooth areas have few repeats to find, so searching harder costs a third more time and saves a twentieth. */
const FOR_SMOOTH = { compressionLevel: 1, filters: PngFilter.Sub };
const FOR_FLAT = { compressionLevel: 2, filters: PngFilter.None };

/** Skia's default tries every filter at a high level, which takes ten times as long for a slightly smaller file. */
export function encodePng(canvas: Canvas, items: DisplayList): Buffer {
  return canvas.encodeSync('png', hasSmoothAreas(items) ? FOR_SMOOTH : FOR_FLAT);
}

/** No filter suits flat colour and text; the Sub filter suits gradients, blurs and photographs. */
function hasSmoothAreas(items: DisplayList): boolean {
  return items.some(({ drawing }) => {
    if (drawing.kind === 'group' || drawing.kind === 'plane') return hasSmoothAreas(drawing.items);
    return (
      drawing.kind === 'image' || (drawing.kind === 'fill' && (drawing.brush.kind !== 'solid' || Boolean(drawing.blur)))
    );
  });
}
