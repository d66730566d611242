import type { Filter } from '../../../engine/display/filter-graph.ts';
import {
  affine,
  IDENTITY,
  invert,
  multiply,
  scaling,
  toAffine,
  translation,
  type Matrix,
} from '../../../engine/geometry/matrix.ts';
import { mapRect, scaleFactors } from '../../../engine/geometry/projection.ts';
import { inflateRect, moveRect, type Rect } from '../../../engine/geometry/rect.ts';
import type { Work } from '../../work.ts';
import { createLayer, drawOn, type Layer } from '../layers.ts';
import type { Painter, Surface } from '../surface.ts';
import { inColorSpace, type FilterImage } from './colors.ts';
import { planFilter, type Plan } from './plan.ts';
import { runPrimitive } from './run.ts';

/** What is filtered. */
export interface FilterSource {
  /** In the space of the group. */
  readonly bounds: Rect | undefined;
  /** Draws `area` of the filter's pixels, which `resampling` maps those of the surface into. */
  draw(area: Rect, resampling: Matrix): Work<Layer>;
}

/** A filter may always hold this many pixels at once, or this many for each one of its result. */
const LEAST_BUDGET = 2 ** 24;
const BUDGET_PER_PIXEL = 8;
/** Each attempt to fit a filter into its budget halves the resolution. */
const MOST_HALVINGS = 64;

/**
 * Filters the source, which is drawn under `matrix`, and gives what of the result lies in `area` of the surface. A filter
 * works along the axes of its user space, so under a rotation or a skew it has pixels of its own, drawn back at the end.
 */
export function* applyFilter(
  filter: Filter,
  source: FilterSource,
  matrix: Matrix,
  area: Rect,
  surface: Surface,
): Work<Layer | undefined> {
  const { origin } = filter;
  const toSurface = multiply(affine(...toAffine(matrix)), translation(origin.x, origin.y));
  const toUser = invert(toSurface);
  if (!toUser) return undefined;
  const [a, b, c, d] = toAffine(toSurface);
  const scale = scaleFactors(toSurface);
  const ink = source.bounds && moveRect(source.bounds, -origin.x, -origin.y);
  const budget = Math.max(LEAST_BUDGET, BUDGET_PER_PIXEL * area.width * area.height);
  const { limits } = surface.painter.host.settings;

  let toPixels = b === 0 && c === 0 && a > 0 && d > 0 ? toSurface : scaling(scale.x, scale.y);
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++, toPixels = multiply(scaling(0.5), toPixels)) {
    const resampling = toPixels === toSurface ? IDENTITY : multiply(toPixels, toUser);
    const wanted = resampling === IDENTITY ? area : inflateRect(mapRect(resampling, area), 1);
    const plan = planFilter(filter.primitives, toPixels, ink, wanted);
    if (plan.peakPixels > Math.min(budget, 4 * limits.pixels) || plan.longestSide > limits.pixelsPerSide) continue;
    const sourceLayer = plan.areas[0] && (yield* source.draw(plan.areas[0], resampling));
    const result = yield* execute(plan, sourceLayer, toPixels, surface.painter);
    return result && resampling !== IDENTITY ? drawBack(result, resampling, area, surface.painter) : result;
  }
  return undefined;
}

/** Each result is freed once the last primitive that takes it has run. */
function* execute(plan: Plan, source: Layer | undefined, toPixels: Matrix, painter: Painter): Work<Layer | undefined> {
  const results: (FilterImage | undefined)[] = [source && { ...source, isLinear: false }];
  for (const [index, primitive] of plan.primitives.entries()) {
    yield;
    const area = plan.areas[index + 1];
    const inputs = primitive.inputs.map((input) => results[input]);
    results.push(area && (yield* runPrimitive(primitive, inputs, { area, toPixels, painter })));
    for (const input of primitive.inputs) {
      if (plan.lastUses[input] === index && results[input]) painter.release(results[input].canvas);
    }
  }
  const last = results.at(-1);
  const converted = last && inColorSpace(last, false, painter);
  if (last && converted !== last) painter.release(last.canvas);
  return converted;
}

function drawBack(result: Layer, resampling: Matrix, area: Rect, painter: Painter): Layer {
  const layer = createLayer(area, painter);
  drawOn(layer, (context) => {
    context.transform(...toAffine(invert(resampling) ?? scaling(0)));
    context.drawImage(result.canvas, result.area.x, result.area.y);
  });
  painter.release(result.canvas);
  return layer;
}
