import { rect, type Point, type Rect } from '../../geometry/rect.ts';
import type { Attributes, Axis } from '../../svg/attributes.ts';
import { UNIT_SQUARE, type Target, type Units } from '../../svg/units.ts';
import type { Point3d } from '../../display/filter-graph.ts';

/** Filter Effects §8: from the numbers in a primitive's attributes to user units. */
export class PrimitiveUnits {
  private readonly isRelative: boolean;
  /** Where the unit square lies. */
  private readonly box: Rect;

  constructor(
    units: Units,
    readonly target: Target,
  ) {
    this.isRelative = units === 'objectBoundingBox';
    this.box = this.isRelative ? target.box : UNIT_SQUARE;
  }

  vector({ x, y }: Point): Point {
    return { x: x * this.box.width, y: y * this.box.height };
  }

  point({ x, y, z }: Point3d): Point3d {
    const { box } = this;
    return {
      x: box.x + x * box.width,
      y: box.y + y * box.height,
      z: (z * Math.hypot(box.width, box.height)) / Math.SQRT2,
    };
  }

  /** The primitive's `x`, `y`, `width` and `height`, each of which may be left to the default. */
  subregion(attributes: Attributes, initial: Rect): Rect {
    const { box } = this;
    const lengths = this.isRelative ? attributes.within(UNIT_SQUARE) : attributes;
    const read = (name: keyof Rect, axis: Axis, start: number): number => {
      const length = lengths.length(name, axis);
      return length === undefined ? initial[name] : start + length * (axis === 'x' ? box.width : box.height);
    };
    const [width, height] = [Math.max(0, read('width', 'x', 0)), Math.max(0, read('height', 'y', 0))];
    return rect(read('x', 'x', box.x), read('y', 'y', box.y), width, height);
  }
}
