import { lerp } from '../../geometry/scalar.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { parseAngle } from '../../syntax/numeric.ts';
import { interpolatePositions, type Position } from '../../syntax/position.ts';
import { parseAll, TokenStream } from '../../syntax/stream.ts';
import { COORD_BOXES } from '../properties/effects.ts';
import type { SpecifiedValue, ValueType } from '../property.ts';
import { basicShape, type BasicShape } from './basic-shape.ts';
import { position } from './basic.ts';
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
  parse: (stream) => stream.attempt(() => parseAll(stream.function('ray')?.children ?? [], parseRay)),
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

function serializePath(path: NonNullable<OffsetPath['path']>): string {
  if (path.kind === 'url') return reference.serialize(path);
  return path.kind === 'ray' ? ray.serialize(path) : basicShape.serialize(path);
}

/** `<offset-path> || <coord-box>` of Motion Path. */
export const offsetPath: ValueType<OffsetPath> = {
  parse(stream) {
    let box = stream.keyword(...COORD_BOXES);
    const path = ray.parse(stream) ?? reference.parse(stream) ?? basicShape.parse(stream);
    box ??= stream.keyword(...COORD_BOXES);
    return path || box ? (context) => ({ path: path?.(context), box: box ?? 'border-box' }) : undefined;
  },
  serialize: ({ path, box }) => (path ? serializePath(path) + (box === 'border-box' ? '' : ` ${box}`) : box),
  interpolate({ path: from, box }, { path: to, box: toBox }, progress, context) {
    if (!from || !to || from.kind === 'url' || to.kind === 'url' || box !== toBox) return undefined;
    let path: OffsetPath['path'];
    if (from.kind === 'ray' && to.kind === 'ray') path = ray.interpolate!(from, to, progress, context);
    else if (from.kind !== 'ray' && to.kind !== 'ray') path = basicShape.interpolate(from, to, progress);
    return path && { path, box };
  },
};
