import type { Picture } from '../../engine/display/display-list.ts';
import { multiply, translation, type Matrix } from '../../engine/geometry/matrix.ts';
import type { Rect } from '../../engine/geometry/rect.ts';
import { rectShape } from '../../engine/geometry/shape.ts';
import type { LoadedImage, VectorImage } from '../resources/images.ts';
import type { Work } from '../work.ts';
import { visiblePart } from './brushes.ts';
import { drawRaster } from './rasters.ts';
import { traceShape } from './shapes.ts';
import { Surface } from './surface.ts';

export function drawImage(picture: Picture, matrix: Matrix, surface: Surface): Work | void {
  const { image, destination } = picture;
  const loaded = image as LoadedImage;
  const visible = visiblePart(destination, matrix, surface);
  if (!visible) return;
  const kept = surface.view.vector?.keptImages;
  if (kept?.keeps(picture)) return kept.draw(picture, matrix, surface);
  if (loaded.kind === 'vector') return drawVectorImage(loaded, destination, matrix, surface);
  drawRaster(loaded, picture, visible, matrix, surface);
}

/** Straight onto the same canvas, so that it is sharp at any scale. */
function* drawVectorImage(image: VectorImage, destination: Rect, matrix: Matrix, surface: Surface): Work {
  const { context, painter } = surface;
  const view = { matrix: multiply(matrix, translation(destination.x, destination.y)), vector: surface.view.vector };
  surface.save();
  context.clip(traceShape(context, rectShape(destination)));
  yield* painter.steps(image.displayList(destination), new Surface(context, surface.bounds, view, painter));
  surface.restore();
}
