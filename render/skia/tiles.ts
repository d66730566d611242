import type { PatternBrush } from '../../engine/display/brush.ts';
import { invert, multiply, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import { mapRect } from '../../engine/geometry/projection.ts';
import { containsRect } from '../../engine/geometry/rect.ts';
import { shapeBounds, type Shape } from '../../engine/geometry/shape.ts';
import { visiblePart } from './brushes.ts';
import { traceShape } from './shapes.ts';
import { Surface } from './surface.ts';

/** So many tiles are small ones, which take little room as pixels. */
const MOST_TILES = 400;

/** Repeats an image that a document keeps as a file, of which a pattern would make pixels. Says whether it did. */
export function fillTileByTile(shape: Shape, brush: PatternBrush, matrix: Matrix, surface: Surface): boolean {
  const { context, painter, view } = surface;
  const { content, tile, opacity } = brush;
  const only = content.length === 1 && opacity === 1 ? content[0]!.drawing : undefined;
  if (only?.kind !== 'image' || !view.vector?.keptImages?.keeps(only)) return false;
  const [visible, toPattern] = [visiblePart(shapeBounds(shape), matrix, surface), invert(brush.matrix)];
  if (!visible || !toPattern || content[0]!.space.parent || !containsRect(tile, only.destination)) return false;

  const seen = mapRect(toPattern, visible);
  const [left, top] = [Math.floor((seen.x - tile.x) / tile.width), Math.floor((seen.y - tile.y) / tile.height)];
  const columns = Math.ceil((seen.x + seen.width - tile.x) / tile.width) - left;
  const rows = Math.ceil((seen.y + seen.height - tile.y) / tile.height) - top;
  if (!(columns * rows <= MOST_TILES)) return false;
  const toSurface = multiply(matrix, brush.matrix);
  surface.isolate(() => {
    context.clip(traceShape(context, shape));
    for (let index = 0; index < columns * rows; index++) {
      const step = translation(
        (left + (index % columns)) * tile.width,
        (top + Math.floor(index / columns)) * tile.height,
      );
      const place = { matrix: multiply(toSurface, step), vector: view.vector };
      painter.paint(content, new Surface(context, surface.bounds, place, painter));
    }
  });
  return true;
}
