import { PngFilter, type Canvas } from '@napi-rs/canvas';
import type { DisplayList, Drawing } from '../../engine/display/display-list.ts';

/** A picture with no more shapes and glyphs than this is mostly empty, and compresses quickly at any low level. */
const FEW_MARKS = 500;

/**
 * Skia's default tries every filter at a high level, which takes ten times as long for a somewhat smaller file. The
 * display list tells what is in the picture: no filter suits flat colour and text, and Sub suits smooth areas.
 */
export function encodePng(canvas: Canvas, items: DisplayList): Buffer {
  const drawings = leavesOf(items);
  const isSmooth = drawings.some(isSmoothArea);
  const marks = drawings.reduce((sum, drawing) => sum + (drawing.kind === 'text' ? drawing.run.text.length : 1), 0);
  return canvas.encodeSync('png', {
    compressionLevel: isSmooth || marks > FEW_MARKS ? 1 : 3,
    filters: isSmooth ? PngFilter.Sub : PngFilter.None,
  });
}

function leavesOf(items: DisplayList, found: Drawing[] = []): Drawing[] {
  for (const { drawing } of items) {
    if (drawing.kind === 'group' || drawing.kind === 'plane') leavesOf(drawing.items, found);
    else found.push(drawing);
  }
  return found;
}

/** Gradients, blurs and photographs. */
function isSmoothArea(drawing: Drawing): boolean {
  if (drawing.kind !== 'fill') return drawing.kind === 'image';
  return drawing.brush.kind !== 'solid' || Boolean(drawing.blur);
}
