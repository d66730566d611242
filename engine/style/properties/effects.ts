import { BLACK, WHITE } from '../../syntax/color.ts';
import { serializeLength, type LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLength, parseLengthPercentage } from '../../syntax/numeric.ts';
import { parseAll } from '../../syntax/stream.ts';
import { GROUPS, inherited, prefixed, property, type PropertyModule, type ValueType } from '../property.ts';
import { basicShape, type BasicShape } from '../values/basic-shape.ts';
import { alpha, color, keywords, length, literal } from '../values/basic.ts';
import { combineMatching, either, orKeywords } from '../values/combinators.ts';
import { filterList } from '../values/filter.ts';
import { parseCustomIdent } from '../values/identifiers.ts';
import { image, type Image } from '../values/image.ts';
import { boxShadows } from '../values/shadow.ts';
import { fileReference } from '../values/url.ts';

// prettier-ignore
export const BLEND_MODES = [
  'normal', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn', 'hard-light',
  'soft-light', 'difference', 'exclusion', 'hue', 'saturation', 'color', 'luminosity',
] as const;

const VISUAL_BOXES = ['content-box', 'padding-box', 'border-box'] as const;
export const COORD_BOXES = [...VISUAL_BOXES, 'fill-box', 'stroke-box', 'view-box'] as const;

export type GeometryBox = (typeof COORD_BOXES)[number] | 'margin-box';

/** A basic shape in a reference box, or else the edge of that box. */
export interface ClipShape {
  readonly kind: 'shape';
  readonly shape: BasicShape | undefined;
  readonly box: GeometryBox;
}

export const shapeInBox = (defaultBox: GeometryBox): ValueType<ClipShape> => ({
  parse(stream) {
    let box = stream.keyword(...COORD_BOXES, 'margin-box');
    const shape = basicShape.parse(stream);
    box ??= stream.keyword(...COORD_BOXES, 'margin-box');
    if (!shape && !box) return undefined;
    return (context) => ({ kind: 'shape', shape: shape?.(context), box: box ?? defaultBox });
  },
  serialize({ shape, box }) {
    return shape ? basicShape.serialize(shape) + (box === defaultBox ? '' : ` ${box}`) : box;
  },
  interpolate(from, to, progress) {
    const shape =
      from.shape && to.shape && from.box === to.box && basicShape.interpolate(from.shape, to.shape, progress);
    return shape ? { ...from, shape } : undefined;
  },
});

const clipSource = either(fileReference, shapeInBox('border-box'), ({ kind }) => kind === 'url');

const clipEdge = orKeywords(length(), 'auto');

/** CSS 2 §11.1.2: the top, right, bottom and left edges, all measured from the top left corner. */
const clipRect: ValueType<readonly (number | 'auto')[]> = {
  parse(stream) {
    const tokens = stream.function('rect')?.children ?? [];
    const edges = parseAll(tokens, (inner) =>
      tokens.length === 4 ? inner.repeat(clipEdge.parse) : inner.commaList(clipEdge.parse),
    );
    return edges?.length === 4 ? (context) => edges.map((edge) => edge(context)) : undefined;
  },
  serialize: (edges) => `rect(${edges.map(clipEdge.serialize).join(', ')})`,
  interpolate: (from, to, progress, context) =>
    combineMatching(from, to, (a, b) => (a === b ? a : clipEdge.interpolate?.(a, b, progress, context))),
};

const clipMargin: ValueType<{ readonly box: (typeof VISUAL_BOXES)[number]; readonly margin: number }> = {
  parse(stream) {
    let box = stream.keyword(...VISUAL_BOXES);
    const margin = parseLength(stream, NON_NEGATIVE);
    box ??= stream.keyword(...VISUAL_BOXES);
    return box || margin ? (context) => ({ box: box ?? 'padding-box', margin: margin?.(context) ?? 0 }) : undefined;
  },
  serialize({ box, margin }) {
    if (box === 'padding-box') return serializeLength(margin);
    return margin === 0 ? box : `${box} ${serializeLength(margin)}`;
  },
};

/** WebKit's mirror image of a box, which may fade through a mask. */
export interface Reflection {
  readonly side: 'above' | 'below' | 'left' | 'right';
  readonly gap: LengthPercentage;
  readonly mask: Image | undefined;
}

const reflection: ValueType<Reflection> = {
  parse(stream) {
    const side = stream.keyword('above', 'below', 'left', 'right');
    const gap = parseLengthPercentage(stream);
    const mask = gap && image.parse(stream);
    return side && ((context) => ({ side, gap: gap?.(context) ?? 0, mask: mask?.(context) }));
  },
  serialize: ({ side, gap, mask }) => `${side} ${serializeLength(gap)} ${mask ? image.serialize(mask) : 'none'}`,
};

/** Clipping, shadows, Filter Effects and Compositing. */
export const effects = {
  longhands: {
    clip: property(orKeywords(clipRect, 'auto'), 'auto'),
    clipPath: property(orKeywords(clipSource, 'none'), 'none', ...GROUPS, 'implies-will-change'),
    overflowClipMargin: property(clipMargin, { box: 'padding-box', margin: 0 }),

    filter: property(filterList, [], ...GROUPS, 'containing-block', 'implies-will-change'),
    backdropFilter: property(
      filterList,
      [],
      'stacking-context',
      'backdrop-root',
      'containing-block',
      'implies-will-change',
    ),
    boxShadow: property(boxShadows, []),
    colorInterpolationFilters: inherited(keywords('auto', 'srgb', 'linearrgb'), 'linearrgb'),
    floodColor: property(color, BLACK),
    floodOpacity: property(alpha, 1),
    lightingColor: property(color, WHITE),

    webkitBoxReflect: property(orKeywords(reflection, 'none'), 'none'),
    mixBlendMode: property(keywords(...BLEND_MODES, 'plus-lighter'), 'normal', ...GROUPS),
    // No view transition ever runs, but an element that could take part in one is a group all the same.
    viewTransitionName: property(
      orKeywords(
        literal((stream) => parseCustomIdent(stream, 'auto')?.value),
        'none',
      ),
      'none',
      ...GROUPS,
    ),
    isolation: property(keywords('auto', 'isolate'), 'auto', 'stacking-context', 'reaches-blocks'),
  },
  aliases: prefixed('box-shadow', 'clip-path', 'filter', 'backdrop-filter'),
} satisfies PropertyModule;
