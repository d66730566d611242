import type { SKRSContext2D } from '@napi-rs/canvas';
import type { DisplayItem } from '../../engine/display/display-list.ts';
import { filtersBackdrop, readsBackdrop } from '../../engine/display/effects.ts';
import { inkOf } from '../../engine/display/ink.ts';
import { overlapOf, unionOf, type Bounds } from '../../engine/geometry/bounds.ts';
import { multiply, scaling } from '../../engine/geometry/matrix.ts';
import { enclosingRect, moveRect } from '../../engine/geometry/rect.ts';
import type { Work } from '../work.ts';
import { composite, createLayer, readBack, stack } from './layers.ts';
import { Surface, type Painter, type PictureRequest, type VectorOutput } from './surface.ts';

/** What has to go in as an image gets this many pixels along each of the picture's, as far as the limits allow. */
const DENSITY = 2;

/**
 * Draws into a PDF or an SVG document, whose `unit` is that of one pixel of the picture. Neither can filter a backdrop,
 * and Skia's SVG has no blending, so such items are drawn on a twin made of pixels, and copied from there.
 */
export function* paintVectors(
  request: PictureRequest,
  context: SKRSContext2D,
  output: VectorOutput,
  painter: Painter,
): Work {
  const { items } = request;
  const surface = vectorSurface(request, context, output, painter);
  const needsPixels = output.format === 'svg' ? readsBackdrop : filtersBackdrop;
  const patchOf = (item: DisplayItem): Bounds => {
    const ink = needsPixels(item) ? inkOf([item], surface.matrixOf) : undefined;
    return overlapOf(ink && enclosingRect(ink), surface.bounds);
  };
  const patches = items.map(patchOf);
  const area = unionOf(patches);
  if (!area) return yield* painter.steps(items, surface);

  if (!request.isOpaque) {
    const message = `Blending and backdrop filters go into ${output.format.toUpperCase()} as images, which come out too dense where the page is translucent. Give the option background an opaque colour.`;
    painter.host.warn({ code: 'EFFECT_APPROXIMATED', message });
  }
  const twin = surface.layer(area, undefined);
  let start = 0;
  for (const [index, patch] of patches.entries()) {
    if (!patch) continue;
    yield* painter.steps(items.slice(start, index), surface);
    yield* painter.steps(items.slice(start, index + 1), twin);
    const copy = createLayer(patch, painter);
    const drawn = readBack(twin, moveRect(patch, -area.x, -area.y))!;
    stack({ canvas: drawn.canvas, area: moveRect(drawn.area, area.x, area.y) }, copy);
    if (drawn.canvas !== twin.pixels) painter.release(drawn.canvas);
    composite(copy, surface, 'normal', 1, items.slice(0, index + 1));
    painter.release(copy.canvas);
    start = index + 1;
  }
  yield* painter.steps(items.slice(start), surface);
}

function vectorSurface(
  { size, matrix }: PictureRequest,
  context: SKRSContext2D,
  output: VectorOutput,
  painter: Painter,
): Surface {
  const { pixels, pixelsPerSide } = painter.host.settings.limits;
  const fits =
    DENSITY * Math.max(size.width, size.height) <= pixelsPerSide && DENSITY ** 2 * size.width * size.height <= pixels;
  const density = fits ? DENSITY : 1;
  const view = { matrix: multiply(scaling(density), matrix), vector: { ...output, unit: output.unit / density } };
  return new Surface(context, { width: density * size.width, height: density * size.height }, view, painter);
}
