import { lerp } from '../../geometry/scalar.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseAngle } from '../../syntax/numeric.ts';
import { property, type PropertyModule, type ValueType } from '../property.ts';
import { lengthPercentage, position } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { offsetPath } from '../values/offset-path.ts';
import { expandAfterSlash, expandAnyOrder } from '../values/shorthands.ts';
import { shapeInBox } from './effects.ts';

/** With `isAuto`, the angle is added to the direction of the path. */
const offsetRotate: ValueType<{ readonly isAuto: boolean; readonly angle: number }> = {
  parse(stream) {
    let keyword = stream.keyword('auto', 'reverse');
    const angle = parseAngle(stream);
    keyword ??= stream.keyword('auto', 'reverse');
    if (!keyword && !angle) return undefined;
    return (context) => ({ isAuto: !!keyword, angle: (angle?.(context) ?? 0) + (keyword === 'reverse' ? 180 : 0) });
  },
  serialize: ({ isAuto, angle }) => `${isAuto ? 'auto ' : ''}${serializeNumber(angle)}deg`,
  interpolate: (from, to, progress) =>
    from.isAuto === to.isAuto ? { ...from, angle: lerp(from.angle, to.angle, progress) } : undefined,
  add: (a, b) => (a.isAuto === b.isAuto ? { ...a, angle: a.angle + b.angle } : undefined),
};

const pathOrNone = orKeywords(offsetPath, 'none');
const offsetPosition = orKeywords(position, 'normal', 'auto');
const offsetDistance = lengthPercentage();
const offsetAnchor = orKeywords(position, 'auto');

/** CSS Shapes and Motion Path: shapes that text flows around, and that boxes move along. */
export const shapes = {
  longhands: {
    shapeOutside: property(orKeywords(shapeInBox('margin-box'), 'none'), 'none'),
    shapeMargin: property(lengthPercentage(NON_NEGATIVE), 0),
    offsetPosition: property(offsetPosition, 'normal'),
    offsetPath: property(pathOrNone, 'none', 'transformed'),
    offsetDistance: property(offsetDistance, 0),
    offsetRotate: property(offsetRotate, { isAuto: true, angle: 0 }),
    offsetAnchor: property(offsetAnchor, 'auto'),
  },
  shorthands: {
    offset: {
      longhands: ['offset-position', 'offset-path', 'offset-distance', 'offset-rotate', 'offset-anchor'],
      expand(stream) {
        const start = stream.capture(offsetPosition.parse);
        const path = stream.capture(pathOrNone.parse);
        const [distance, rotate] = (path && expandAnyOrder(stream, [offsetDistance, offsetRotate])) ?? [];
        return (start ?? path) && expandAfterSlash(stream, offsetAnchor, [start, path, distance, rotate]);
      },
    },
  },
  aliases: { '-webkit-shape-outside': 'shape-outside', '-webkit-shape-margin': 'shape-margin' },
} satisfies PropertyModule;
