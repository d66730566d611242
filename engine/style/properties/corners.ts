import { curvatureOf, halfCorner } from '../../geometry/contour.ts';
import { lerp } from '../../geometry/scalar.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { parseNumber } from '../../syntax/numeric.ts';
import { parseAll, TokenStream } from '../../syntax/stream.ts';
import { property, type PropertyModule, type SpecifiedValue, type ValueType } from '../property.ts';
import { withSynonyms } from '../values/combinators.ts';
import { expandSides, oneOrTwo } from '../values/shorthands.ts';

const CURVATURES = { notch: -Infinity, scoop: -1, bevel: 0, round: 1, squircle: 2, square: Infinity };

function parseCurvature(stream: TokenStream): SpecifiedValue<number> | undefined {
  const limit = stream.keyword('infinity', '-infinity');
  return limit ? () => (limit === 'infinity' ? Infinity : -Infinity) : parseNumber(stream);
}

/** A shape is held as the parameter of its `superellipse()`. */
const superellipse: ValueType<number> = {
  parse(stream) {
    const call = stream.function('superellipse');
    return call && parseAll(call.children, parseCurvature);
  },
  serialize: (curvature) => `superellipse(${serializeNumber(curvature).toLowerCase()})`,
  interpolate: (from, to, progress) => curvatureOf(lerp(halfCorner(from), halfCorner(to), progress)),
};

const cornerShape = withSynonyms(superellipse, CURVATURES);

const SIDE_CORNERS = {
  top: ['top-left', 'top-right'],
  right: ['top-right', 'bottom-right'],
  bottom: ['bottom-left', 'bottom-right'],
  left: ['top-left', 'bottom-left'],
  'block-start': ['start-start', 'start-end'],
  'block-end': ['end-start', 'end-end'],
  'inline-start': ['start-start', 'end-start'],
  'inline-end': ['start-end', 'end-end'],
} as const;

const nameOf = (place: string): string => `corner-${place}-shape`;

/** CSS Borders 4: the shape that a corner has within its radii. */
export const cornerShapes = {
  longhands: {
    cornerTopLeftShape: property(cornerShape, CURVATURES.round),
    cornerTopRightShape: property(cornerShape, CURVATURES.round),
    cornerBottomRightShape: property(cornerShape, CURVATURES.round),
    cornerBottomLeftShape: property(cornerShape, CURVATURES.round),
  },
  shorthands: {
    'corner-shape': {
      longhands: ['top-left', 'top-right', 'bottom-right', 'bottom-left'].map(nameOf),
      expand: (stream) => expandSides(stream, cornerShape),
    },
    ...Object.fromEntries(
      Object.entries(SIDE_CORNERS).map(([side, [a, b]]) => [nameOf(side), oneOrTwo(nameOf(a), nameOf(b), cornerShape)]),
    ),
  },
} satisfies PropertyModule;
