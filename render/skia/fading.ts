import type { Brush } from '../../engine/paint/brush.ts';
import type { DisplayItem } from '../../engine/paint/display-list.ts';
import type { Color } from '../../engine/syntax/color.ts';

function fadeBrush(brush: Brush, opacity: number): Brush {
  const fade = (color: Color): Color => ({ ...color, a: color.a * opacity });
  if (brush.kind === 'solid') return { ...brush, color: fade(brush.color) };
  if (brush.kind === 'pattern') return { ...brush, opacity: brush.opacity * opacity };
  return { ...brush, stops: brush.stops.map((stop) => ({ ...stop, color: fade(stop.color) })) };
}

/** The item with an opacity folded into its brush, which needs no layer. Nothing where it has no brush. */
export function fadeItem(item: DisplayItem, opacity: number): DisplayItem | undefined {
  const { drawing } = item;
  return 'brush' in drawing
    ? { ...item, drawing: { ...drawing, brush: fadeBrush(drawing.brush, opacity) } }
    : undefined;
}
