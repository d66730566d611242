import { percentage, serializeLength } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLength } from '../../syntax/numeric.ts';
import { parsePosition } from '../../syntax/position.ts';
import type { TransformList } from '../../transform/functions.ts';
import type { TransformOrigin } from '../../transform/matrix.ts';
import { parseTransformList } from '../../transform/parse.ts';
import { serializeTransformList } from '../../transform/serialize.ts';
import { property, type PropertyModule, type ValueType } from '../property.ts';
import { keywords, length, position } from '../values/basic.ts';
import { commaList, orKeywords } from '../values/combinators.ts';

const CENTER = { x: percentage(50), y: percentage(50) };

const transformList: ValueType<TransformList> = { parse: parseTransformList, serialize: serializeTransformList };

/** §5. */
const transformOrigin: ValueType<TransformOrigin> = {
  parse(stream) {
    const both = parsePosition(stream, [2]);
    const xy = both ?? parsePosition(stream, [1]);
    const z = both && parseLength(stream);
    return xy && ((context) => ({ ...xy(context), z: z?.(context) ?? 0 }));
  },
  serialize: ({ x, y, z }) => (z ? [x, y, z] : [x, y]).map(serializeLength).join(' '),
};

const featureName: ValueType<string> = {
  parse(stream) {
    const token = stream.next();
    return token?.type === 'ident' ? () => token.keyword : undefined;
  },
  serialize: (name) => name,
};

const PREFIXED = [
  'transform',
  'transform-origin',
  'transform-style',
  'perspective',
  'perspective-origin',
  'backface-visibility',
];

export const transform = {
  longhands: {
    transform: property(transformList, []),
    transformOrigin: property(transformOrigin, { ...CENTER, z: 0 }),
    transformBox: property(keywords('content-box', 'border-box', 'fill-box', 'stroke-box', 'view-box'), 'view-box'),
    translate: property(transformList, []),
    rotate: property(transformList, []),
    scale: property(transformList, []),
    transformStyle: property(keywords('flat', 'preserve-3d'), 'flat'),
    perspective: property(orKeywords(length(NON_NEGATIVE), 'none'), 'none'),
    perspectiveOrigin: property(position, CENTER),
    backfaceVisibility: property(keywords('visible', 'hidden'), 'visible'),
    willChange: property(commaList(featureName), ['auto']),
  },
  aliases: Object.fromEntries(PREFIXED.map((name) => [`-webkit-${name}`, name])),
} satisfies PropertyModule;
