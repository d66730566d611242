import { overlapOf, unionOf, type Bounds } from '../../../engine/geometry/bounds.ts';
import type { Matrix } from '../../../engine/geometry/matrix.ts';
import { mapPoint, mapRect } from '../../../engine/geometry/projection.ts';
import { containsRect, enclosingRect, inflateRect, type Point, type Rect } from '../../../engine/geometry/rect.ts';
import { clamp } from '../../../engine/geometry/scalar.ts';
import { boundsOfResult, reachOf } from '../../../engine/display/filter-bounds.ts';
import type { Light, Operation, Point3d, Primitive } from '../../../engine/display/filter-graph.ts';

/** A filter in pixels, with the part of each result that has to be computed. */
export interface Plan {
  readonly primitives: readonly Primitive[];
  /** For the source and then each primitive: where it has ink that can reach the picture. */
  readonly areas: readonly Bounds[];
  /** For the same: the index of the last primitive that takes it. */
  readonly lastUses: readonly number[];
  /** The most that are held at once. */
  readonly peakPixels: number;
  readonly longestSide: number;
}

/** In pixels. Browsers clamp deviations and radii at about these. */
const WIDEST_DEVIATION = 500;
const WIDEST_RADIUS = 256;

/** Ink is followed forwards through the graph, and then what is wanted of it backwards. `ink` is in user units. */
export function planFilter(given: readonly Primitive[], toPixels: Matrix, ink: Bounds, wanted: Rect): Plan {
  const primitives = given.map((primitive) => ({
    ...primitive,
    operation: inPixels(primitive.operation, toPixels),
    region: wholePixels(primitive.region && mapRect(toPixels, primitive.region)),
  }));
  const inks = [wholePixels(ink && mapRect(toPixels, ink))];
  for (const primitive of primitives) inks.push(wholePixels(boundsOfResult(primitive, inks)));

  const areas: Bounds[] = inks.map(() => undefined);
  const lastUses: number[] = [];
  areas[primitives.length] = overlapOf(inks.at(-1), enclosingRect(wanted));
  for (let index = primitives.length - 1; index >= 0; index--) {
    const [primitive, area] = [primitives[index]!, areas[index + 1]];
    const needed = area && wholePixels(neededFor(primitive, area));
    for (const input of primitive.inputs) {
      areas[input] = unionOf([areas[input], overlapOf(needed, inks[input])]);
      lastUses[input] ??= index;
    }
  }
  const longestSide = Math.max(0, ...areas.map((area) => (area ? Math.max(area.width, area.height) : 0)));
  return { primitives, areas, lastUses, peakPixels: peakOf(primitives, areas, lastUses), longestSide };
}

/** The margin keeps a rounding error from adding a row. */
function wholePixels(area: Bounds): Bounds {
  return area && (area.width > 0 && area.height > 0 ? enclosingRect(inflateRect(area, -1e-4)) : area);
}

/** The part of its inputs that a primitive reads to compute `area`. */
function neededFor({ operation, region }: Primitive, area: Rect): Bounds {
  if (operation.kind === 'tile') return containsRect(operation.tile, area) ? area : operation.tile;
  if (operation.kind === 'lighting') return inflateRect(area, 1);
  if (operation.kind !== 'convolve') return reachOf(operation, area, -1);
  const { edgeMode, columns, kernel } = operation;
  return edgeMode === 'wrap' ? region : inflateRect(area, columns, kernel.length / columns);
}

function peakOf(primitives: readonly Primitive[], areas: readonly Bounds[], lastUses: readonly number[]): number {
  const count = (area: Bounds): number => (area ? area.width * area.height : 0);
  let held = count(areas[0]);
  let peak = held;
  for (const [index, { operation, inputs }] of primitives.entries()) {
    const area = areas[index + 1];
    // These copy their input, with all the margin that they read.
    const isPadded = operation.kind === 'morphology' || (operation.kind === 'blur' && operation.edgeMode === 'mirror');
    held += count(area);
    peak = Math.max(peak, held + count(area && isPadded ? reachOf(operation, area, -1) : undefined));
    for (const input of new Set(inputs)) if (lastUses[input] === index) held -= count(areas[input]);
  }
  return peak;
}

/** The matrix only scales and translates. Images and noise are not mapped: they are drawn under it. */
function inPixels(operation: Operation, matrix: Matrix): Operation {
  const scaled = ({ x, y }: Point, most: number = 2 ** 30): Point => ({
    x: clamp(x * matrix[0], -most, most),
    y: clamp(y * matrix[5], -most, most),
  });
  switch (operation.kind) {
    case 'blur':
      return { ...operation, deviation: scaled(operation.deviation, WIDEST_DEVIATION) };
    case 'drop-shadow':
      return {
        ...operation,
        deviation: scaled(operation.deviation, WIDEST_DEVIATION),
        offset: scaled(operation.offset),
      };
    case 'offset':
      return { ...operation, offset: scaled(operation.offset) };
    case 'morphology': {
      const { x, y } = scaled(operation.radius, WIDEST_RADIUS);
      return { ...operation, radius: { x: Math.round(x), y: Math.round(y) } };
    }
    case 'displacement':
      return { ...operation, scale: scaled(operation.scale) };
    case 'tile':
      return { ...operation, tile: wholePixels(mapRect(matrix, operation.tile))! };
    case 'lighting': {
      const depth = (matrix[0] + matrix[5]) / 2;
      const light = mapLight(operation.light, (point) => ({ ...mapPoint(matrix, point), z: point.z * depth }));
      return { ...operation, light, surfaceScale: operation.surfaceScale * depth };
    }
    default:
      return operation;
  }
}

function mapLight(light: Light, map: (point: Point3d) => Point3d): Light {
  if (light.kind === 'distant') return light;
  const position = map(light.position);
  return light.kind === 'point' ? { ...light, position } : { ...light, position, pointsAt: map(light.pointsAt) };
}
