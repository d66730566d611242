import { lerp } from '../../geometry/scalar.ts';
import { interpolateLengths, serializeLength, type LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLength } from '../../syntax/numeric.ts';
import { CENTER, interpolatePositions, parsePosition, parseSideKeyword } from '../../syntax/position.ts';
import { serializeSpecifiedNumeric } from '../../syntax/specified.ts';
import { serializeTokens, splitTokens, withPixelUnit } from '../../syntax/tokens.ts';
import type { TransformList } from '../../transform/functions.ts';
import { accumulateLists, addLists, interpolateLists } from '../../transform/interpolate.ts';
import type { TransformOrigin } from '../../transform/matrix.ts';
import { parseTransformList } from '../../transform/parse.ts';
import { serializeTransformList } from '../../transform/serialize.ts';
import { serializeSpecifiedList, serializeSpecifiedOrigin } from '../../transform/specified.ts';
import { prefixed, property, type PropertyModule, type Shorthand, type ValueType } from '../property.ts';
import { keywords, length, lengthPercentage, literal, position } from '../values/basic.ts';
import { listOf, orKeywords } from '../values/combinators.ts';
import { parsePropertyName } from '../values/identifiers.ts';
import * as individual from '../../transform/individual.ts';

const transformList: ValueType<TransformList> = {
  parse: parseTransformList,
  serialize: serializeTransformList,
  serializeSpecified: serializeSpecifiedList,
  interpolate: (from, to, progress, { compat }) => interpolateLists(from, to, progress, compat),
  add: addLists,
  accumulate: accumulateLists,
};

const translate: ValueType<TransformList> = {
  ...transformList,
  parse: individual.parseTranslate,
  serialize: individual.serializeTranslate,
  serializeSpecified: individual.serializeSpecifiedTranslate,
  add: accumulateLists,
};

const rotate: ValueType<TransformList> = {
  ...transformList,
  parse: individual.parseRotate,
  serialize: individual.serializeRotate,
  serializeSpecified: individual.serializeSpecifiedRotate,
  add: accumulateLists,
};

const scale: ValueType<TransformList> = {
  ...transformList,
  parse: individual.parseScale,
  serialize: individual.serializeScale,
  serializeSpecified: individual.serializeSpecifiedScale,
  add: individual.addScales,
};

/** §5. */
const transformOrigin: ValueType<TransformOrigin> = {
  parse(stream) {
    const both = parsePosition(stream, [2]);
    const xy = both ?? parsePosition(stream, [1]);
    const z = both && parseLength(stream);
    return xy && ((context) => ({ ...xy(context), z: z?.(context) ?? 0 }));
  },
  serialize: ({ x, y, z }) => (z ? [x, y, z] : [x, y]).map(serializeLength).join(' '),
  serializeSpecified: serializeSpecifiedOrigin,
  interpolate: (from, to, progress) => ({
    ...interpolatePositions(from, to, progress),
    z: lerp(from.z, to.z, progress),
  }),
  add: (a, b, context) => ({ ...position.add!(a, b, context)!, z: a.z + b.z }),
};

const perspective: ValueType<number | 'none'> = {
  ...orKeywords(length(NON_NEGATIVE), 'none'),
  serializeSpecified: ([token]) => serializeSpecifiedNumeric(token!, 'px'),
};

/** The prefixed property also takes a bare number of px. */
const legacyPerspective: Shorthand = {
  longhands: ['perspective'],
  expand(stream) {
    const token = stream.next();
    return token && [[withPixelUnit(token)]];
  },
};

/** One coordinate of an origin, as WebKit sets it alone. */
function originPart(type: ValueType<LengthPercentage>, ...sides: string[]): ValueType<LengthPercentage | undefined> {
  return {
    parse: (stream) => parseSideKeyword(stream, ...sides) ?? type.parse(stream),
    serialize: (value) => (value === undefined ? '' : type.serialize(value)),
    interpolate: (from, to, progress) =>
      from === undefined || to === undefined ? undefined : interpolateLengths(from, to, progress),
  };
}

const originX = originPart(lengthPercentage(), 'left', 'center', 'right');
const originY = originPart(lengthPercentage(), 'top', 'center', 'bottom');
const originZ = originPart({ ...lengthPercentage(), parse: (stream) => parseLength(stream) });

const changingFeature = literal((stream) => parsePropertyName(stream, 'will-change', 'none', 'all', 'auto'));

const willChange: ValueType<readonly string[]> = {
  ...listOf(changingFeature, ', ', 'auto'),
  serializeSpecified: (tokens) => splitTokens(tokens).map(serializeTokens).join(', '),
};

const TRANSFORMS = ['transform-list', 'transform-input', 'transformed', 'implies-will-change'] as const;

const PREFIXED = ['transform', 'transform-origin', 'transform-style', 'perspective-origin', 'backface-visibility'];

export const transform = {
  longhands: {
    transform: property(transformList, [], ...TRANSFORMS),
    transformOrigin: property(transformOrigin, { ...CENTER, z: 0 }, 'transform-input'),
    transformBox: property(
      keywords('content-box', 'border-box', 'fill-box', 'stroke-box', 'view-box'),
      'view-box',
      'transform-input',
    ),
    translate: property(translate, [], ...TRANSFORMS),
    rotate: property(rotate, [], ...TRANSFORMS),
    scale: property(scale, [], ...TRANSFORMS),
    transformStyle: property(keywords('flat', 'preserve-3d'), 'flat', 'transformed'),
    perspective: property(perspective, 'none', 'transformed'),
    perspectiveOrigin: property({ ...position, serializeSpecified: serializeSpecifiedOrigin }, CENTER),
    webkitTransformOriginX: property(originX, undefined),
    webkitTransformOriginY: property(originY, undefined),
    webkitTransformOriginZ: property(originZ, undefined),
    webkitPerspectiveOriginX: property(originX, undefined),
    webkitPerspectiveOriginY: property(originY, undefined),
    backfaceVisibility: property(keywords('visible', 'hidden'), 'visible'),
    willChange: property(willChange, [], 'not-animatable'),
  },
  shorthands: { '-webkit-perspective': legacyPerspective },
  aliases: prefixed(...PREFIXED),
} satisfies PropertyModule;
