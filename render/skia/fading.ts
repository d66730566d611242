import { overlapOf, type Bounds } from '../../engine/geometry/bounds.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import { inflateRect, rect } from '../../engine/geometry/rect.ts';
import type { Brush } from '../../engine/display/brush.ts';
import type { DisplayItem, DisplayList } from '../../engine/display/display-list.ts';
import { unclippedInkOf } from '../../engine/display/ink.ts';
import { fadeColor } from '../../engine/syntax/color.ts';
import type { Surface } from './surface.ts';

/** Each is compared with every other. */
const MOST_ITEMS_APART = 500;

/**
 * The items with an opacity folded into their brushes, which needs no layer. Nothing where they overlap. Among pixels
 * only a single shape is worth it; in a PDF or an SVG document it keeps text and outlines as vectors.
 */
export function fadeApart(items: DisplayList, opacity: number, surface: Surface): DisplayList | undefined {
  const isApart = surface.view.vector
    ? items.length <= MOST_ITEMS_APART && !overlap(items.map((item) => footprintOf(item, surface)))
    : items.length === 1 && items[0]!.drawing.kind !== 'text';
  const faded = isApart ? items.map((item) => fadeItem(item, opacity, items.length > 1)) : undefined;
  return faded?.every((item) => item !== undefined) ? faded : undefined;
}

function overlap(areas: readonly Bounds[]): boolean {
  return areas.some((area, index) => areas.some((other, before) => before < index && overlapOf(area, other)));
}

/** The ink of text is a generous guess, by which neighbouring words and lines would always overlap. */
function footprintOf(item: DisplayItem, surface: Surface): Bounds {
  const { drawing, space } = item;
  if (drawing.kind !== 'text' || drawing.blur) return unclippedInkOf(item, surface.matrixOf);
  const { origin, run } = drawing;
  const body = rect(origin.x, origin.y - 0.75 * run.face.size, run.width, run.face.size);
  return mapRect(surface.matrixOf(space), inflateRect(body, -Math.min(0.1, run.width / 4)));
}

function fadeItem(item: DisplayItem, opacity: number, isAmongOthers: boolean): DisplayItem | undefined {
  const { drawing } = item;
  if (drawing.kind === 'group') {
    const effects = { ...drawing.effects, opacity: opacity * (drawing.effects.opacity ?? 1) };
    return { ...item, drawing: { ...drawing, effects } };
  }
  if (drawing.kind === 'image' && isAmongOthers) {
    return { ...item, drawing: { kind: 'group', effects: { opacity }, items: [item] } };
  }
  return 'brush' in drawing
    ? { ...item, drawing: { ...drawing, brush: fadeBrush(drawing.brush, opacity) } }
    : undefined;
}

function fadeBrush(brush: Brush, opacity: number): Brush {
  if (brush.kind === 'solid') return { ...brush, color: fadeColor(brush.color, opacity) };
  if (brush.kind === 'pattern') return { ...brush, opacity: brush.opacity * opacity };
  return { ...brush, stops: brush.stops.map((stop) => ({ ...stop, color: fadeColor(stop.color, opacity) })) };
}
