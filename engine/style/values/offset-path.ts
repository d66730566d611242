import { lerp } from '../../geometry/scalar.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { parseAngle } from '../../syntax/numeric.ts';
import { interpolatePositions, type Position } from '../../syntax/position.ts';
import { parseAll, TokenStream } from '../../syntax/stream.ts';
import { COORD_BOXES } from '../properties/effects.ts';
import type { SpecifiedValue, ValueType } from '../property.ts';
import { basicShape, type BasicShape } from './basic-shape.ts';
import { position } from './basic.ts';
import { either } from './combinators.ts';
import { EXTENTS } from './gradient.ts';
import { reference, type Reference } from './url.ts';

const RAY_SIZES = [...EXTENTS, 'sides'] as const;

/** A line from a point, at an angle clockwise from straight up. */
export interface Ray {
  readonly kind: 'ray';
  readonly angle: number;
  /** How long 100% of it is. */
  readonly size: (typeof RAY_SIZES)[number];
  readonly isContained: boolean;
  readonly start: Position | undefined;
}

/** A path in a box of the containing block. Without one, it is the edge of that box. */
export interface OffsetPath {
  readonly path: BasicShape | Ray | Reference | undefined;
  readonly box: (typeof COORD_BOXES)[number];
}

/** `<angle> && <ray-size>? && contain? && [at <position>]?` */
function parseRay(stream: TokenStream): SpecifiedValue<Ray> | undefined {
  let angle: SpecifiedValue<number> | undefined;
  let size: Ray['size'] | undefined;
  let contain: string | undefined;
  let start: SpecifiedValue<Position> | undefined;
  for (let part = 0; part < 4; part++) {
    angle ??= parseAngle(stream);
    size ??= stream.keyword(...RAY_SIZES);
    contain ??= stream.keyword('contain');
    start ??= stream.attempt(() => stream.keyword('at') && position.parse(stream));
  }
  return (
    angle &&
    ((context) => ({
      kind: 'ray',
      angle: angle(context),
      size: size ?? 'closest-side',
      isContained: !!contain,
      start: start?.(context),
    }))
  );
}

const ray: ValueType<Ray> = {
  parse: (stream) => parseAll(stream.function('ray')?.children ?? [], parseRay),
  serialize({ angle, size, isContained, start }) {
    const parts = [
      size !== 'closest-side' && size,
      isContained && 'contain',
      start && `at ${position.serialize(start)}`,
    ];
    return `ray(${[`${serializeNumber(angle)}deg`, ...parts.filter(Boolean)].join(' ')})`;
  },
  interpolate(from, to, progress) {
    if (from.size !== to.size || from.isContained !== to.isContained || !from.start !== !to.start) return undefined;
    const start = from.start && interpolatePositions(from.start, to.start!, progress);
    return { ...from, angle: lerp(from.angle, to.angle, progress), start };
  },
};

const shapeOrRay = either<Ray, BasicShape>(ray, basicShape, ({ kind }) => kind === 'ray');
const anyPath = either(reference, shapeOrRay, ({ kind }) => kind === 'url');

/** `<offset-path> || <coord-box>` of Motion Path. */
export const offsetPath: ValueType<OffsetPath> = {
  parse(stream) {
    let box = stream.keyword(...COORD_BOXES);
    const path = anyPath.parse(stream);
    box ??= stream.keyword(...COORD_BOXES);
    return path || box ? (context) => ({ path: path?.(context), box: box ?? 'border-box' }) : undefined;
  },
  serialize: ({ path, box }) => (path ? anyPath.serialize(path) + (box === 'border-box' ? '' : ` ${box}`) : box),
  interpolate(from, to, progress, context) {
    const path = from.path && to.path && anyPath.interpolate!(from.path, to.path, progress, context);
    return path && from.box === to.box ? { ...from, path } : undefined;
  },
};
