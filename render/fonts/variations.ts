import { clamp, lerp } from '../../engine/geometry/scalar.ts';
import type { FontSetting } from '../../engine/host/fonts.ts';
import type { Tables } from './sfnt.ts';
import { readAxes, type DesignMetrics } from './tables.ts';

/** OpenType Font Variations: how a font's metrics follow its axes. */

/** For each tag of the `MVAR` table, the metric that it moves, and which way. */
const METRICS = new Map<string, [keyof DesignMetrics, sign: number]>([
  ['hasc', ['ascent', 1]],
  ['hdsc', ['descent', -1]],
  ['hlgp', ['lineGap', 1]],
  ['xhgt', ['xHeight', 1]],
  ['cpht', ['capHeight', 1]],
  ['undo', ['underlineOffset', -1]],
  ['unds', ['underlineThickness', 1]],
]);
const MOST_REGIONS = 1024;

const f2dot14 = (table: Buffer, at: number): number => table.readInt16BE(at) / 2 ** 14;

/** For each axis, a coordinate from -1 to 1 in which 0 is the default, as `avar` bends it. */
function normalizedCoordinates(fvar: Buffer, avar: Buffer | undefined, settings: readonly FontSetting[]): number[] {
  let map = 8;
  return readAxes(fvar).map(({ tag, range: [min, max], normal }) => {
    const given = settings.findLast((setting) => setting.tag === tag);
    const offset = clamp(given?.value ?? normal, min, max) - normal;
    const linear = offset && offset / (offset < 0 ? normal - min : max - normal);
    if (!avar) return linear;
    const first = map + 2;
    map = first + 4 * avar.readUInt16BE(map);
    for (let pair = first + 4; pair < map; pair += 4) {
      const [from, to] = [f2dot14(avar, pair - 4), f2dot14(avar, pair)];
      if (linear <= to) {
        return lerp(f2dot14(avar, pair - 2), f2dot14(avar, pair + 2), (linear - from) / (to - from || 1));
      }
    }
    return linear;
  });
}

/** How much of a region's deltas applies: all at its peak, and none beyond its edges. */
function regionScalar(regions: Buffer, index: number, coordinates: readonly number[]): number {
  return coordinates.reduce((scalar, coordinate, axis) => {
    const at = 4 + 6 * (index * regions.readUInt16BE(0) + axis);
    const peak = f2dot14(regions, at + 2);
    if (peak === 0 || coordinate === peak) return scalar;
    const edge = f2dot14(regions, coordinate < peak ? at : at + 4);
    return edge === peak ? 0 : scalar * Math.max(0, (coordinate - edge) / (peak - edge));
  }, 1);
}

/** One item of an item variation store, in font units. */
function deltaOf(store: Buffer, outer: number, inner: number, coordinates: readonly number[]): number {
  const regions = store.subarray(store.readUInt32BE(2));
  const data = store.subarray(store.readUInt32BE(8 + 4 * outer));
  const [wordCount, count] = [data.readUInt16BE(2), data.readUInt16BE(4)];
  let [at, delta] = [6 + 2 * count + inner * (count + wordCount), 0];
  for (let i = 0; i < Math.min(count, MOST_REGIONS); i++) {
    const size = i < wordCount ? 2 : 1;
    delta += data.readIntBE(at, size) * regionScalar(regions, data.readUInt16BE(6 + 2 * i), coordinates);
    at += size;
  }
  return delta;
}

/** The metrics of a font at some values of its axes. A damaged table leaves them as they are. */
export function varyMetrics(design: DesignMetrics, tables: Tables, settings: readonly FontSetting[]): DesignMetrics {
  const mvar = settings.length > 0 ? tables('MVAR') : undefined;
  if (!mvar) return design;
  const varied = { ...design };
  const wanted = new Map(METRICS);
  try {
    const coordinates = normalizedCoordinates(tables('fvar')!, tables('avar'), settings);
    const [store, unitsPerEm] = [mvar.subarray(mvar.readUInt16BE(10)), tables('head')!.readUInt16BE(18)];
    for (let i = 0, at = 12; i < mvar.readUInt16BE(8); i++, at += mvar.readUInt16BE(6)) {
      const tag = mvar.toString('latin1', at, at + 4);
      const [name, sign = 0] = wanted.get(tag) ?? [];
      if (!wanted.delete(tag) || varied[name!] === undefined) continue;
      const delta = deltaOf(store, mvar.readUInt16BE(at + 4), mvar.readUInt16BE(at + 6), coordinates);
      varied[name!] = varied[name!]! + (sign * delta) / unitsPerEm;
    }
  } catch {
    return design;
  }
  return varied;
}
