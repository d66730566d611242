import { IDENTITY } from '../../engine/geometry/matrix.ts';
import { enclosingRect, intersection, isEmpty } from '../../engine/geometry/rect.ts';
import type { DisplayItem, Group } from '../../engine/paint/display-list.ts';
import { unclippedInkOf } from '../../engine/paint/ink.ts';
import type { Surface } from './surface.ts';

/** Draws a group into a layer, cropped to its ink, and composites that. The item's clip is in force. */
export function drawGroup(item: DisplayItem<Group>, surface: Surface): void {
  const { items, effects } = item.drawing;
  const ink = unclippedInkOf(item, surface.matrixOf);
  const area = ink && enclosingRect(intersection(ink, surface.visibleBounds));
  if (!area || isEmpty(area)) return;
  const layer = surface.layer(area, item.clip);
  surface.painter.paint(items, layer);
  surface.isolate(() => {
    surface.setMatrix(IDENTITY);
    surface.context.globalAlpha = effects.opacity ?? 1;
    surface.context.drawImage(layer.context.canvas, area.x, area.y);
  });
}
