import { overlapOf, unionOf, type Bounds } from '../geometry/bounds.ts';
import { inflateRect, moveRect, union, type Point, type Rect } from '../geometry/rect.ts';
import type { Filter, Operation, Primitive } from './filter-graph.ts';

/** A Gaussian blur reaches this many standard deviations. */
export const BLUR_REACH = 3;

function spread(area: Rect, { x, y }: Point, factor: number): Rect {
  return inflateRect(area, Math.abs(factor * x), Math.abs(factor * y));
}

/** Where ink in `area` can get to, or with the direction -1, where the ink that gets to `area` can come from. */
export function reachOf(operation: Operation, area: Rect, direction: 1 | -1): Rect {
  switch (operation.kind) {
    case 'blur':
      return spread(area, operation.deviation, BLUR_REACH);
    case 'offset':
      return moveRect(area, direction * operation.offset.x, direction * operation.offset.y);
    case 'drop-shadow': {
      const { offset, deviation } = operation;
      return union(area, spread(moveRect(area, direction * offset.x, direction * offset.y), deviation, BLUR_REACH));
    }
    case 'morphology':
      return direction === 1 && operation.operator === 'erode' ? area : spread(area, operation.radius, 1);
    case 'displacement':
      return spread(area, operation.scale, 0.5);
    default:
      return area;
  }
}

/** Whether it may give ink anywhere in its subregion, even far from any of its input's. */
function fillsRegion(operation: Operation): boolean {
  if (operation.kind === 'arithmetic') return operation.k[3] > 0;
  if (operation.kind === 'color-matrix') return operation.matrix[19]! > 0;
  if (operation.kind === 'transfer') return operation.tables[3]![0]! > 0;
  return ['flood', 'image', 'turbulence', 'tile', 'convolve', 'lighting'].includes(operation.kind);
}

function inkOfInputs(operation: Operation, inputs: readonly Bounds[]): Bounds {
  if (operation.kind === 'composite' && operation.operator === 'source-in') return overlapOf(inputs[0], inputs[1]);
  return operation.kind === 'displacement' ? inputs[0] : unionOf(inputs);
}

/** The bounds of a primitive's result, from those of all the results before it. */
export function boundsOfResult({ operation, inputs, region }: Primitive, results: readonly Bounds[]): Bounds {
  if (fillsRegion(operation)) return overlapOf(region, region);
  const given = inputs.map((input) => results[input]);
  const ink = inkOfInputs(operation, given);
  const reached =
    ink && (operation.kind === 'blur' && operation.edgeMode === 'mirror' ? ink : reachOf(operation, ink, 1));
  return region ? overlapOf(reached, region) : reached;
}

/** The bounds of what a filter makes of ink in `source`. Both are in the space of the group. */
export function filteredBounds({ origin, primitives }: Filter, source: Bounds): Bounds {
  const results = [source && moveRect(source, -origin.x, -origin.y)];
  for (const primitive of primitives) results.push(boundsOfResult(primitive, results));
  const last = results.at(-1);
  return last && moveRect(last, origin.x, origin.y);
}
