import { PngFilter, type Canvas } from '@napi-rs/canvas';
import type { DisplayList } from '../../engine/paint/display-list.ts';

/** Skia's default tries every filter at a high level, which takes ten times as long for a slightly smaller file. */
export function encodePng(canvas: Canvas, items: DisplayList): Buffer {
  return canvas.encodeSync('png', {
    compressionLevel: 2,
    filters: hasSmoothAreas(items) ? PngFilter.Sub : PngFilter.None,
  });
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
