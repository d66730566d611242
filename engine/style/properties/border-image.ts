import { allSides, SIDES, type Edges } from '../../geometry/rect.ts';
import { percentage, type LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parsePercentageLength } from '../../syntax/numeric.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import type { Token } from '../../syntax/tokens.ts';
import { property, type Expansion, type PropertyModule, type ValueType } from '../property.ts';
import { keywords, length, lengthPercentage, number } from '../values/basic.ts';
import { either, orKeywords, pair, tagged } from '../values/combinators.ts';
import { layerImage } from '../values/layers.ts';
import { shortestSides } from '../values/shorthands.ts';

/** A multiple of the border's width. */
export interface Multiple {
  readonly times: number;
}

export interface Slices {
  /** In the image's own pixels, or as percentages of it. */
  readonly offsets: Edges<LengthPercentage>;
  readonly fillsMiddle: boolean;
}

const factor = number(NON_NEGATIVE);

/** `<type>{1,4}`, completed clockwise from the top. */
function edgesOf<T>(type: ValueType<T>): ValueType<Edges<T>> {
  return {
    parse(stream) {
      const [top, right = top, bottom = top, left = right] = stream.repeat(type.parse, 4);
      if (!top || !right || !bottom || !left) return undefined;
      return (context) => ({ top: top(context), right: right(context), bottom: bottom(context), left: left(context) });
    },
    serialize: (edges) => shortestSides(SIDES.map((side) => type.serialize(edges[side]))).join(' '),
    interpolate(from, to, progress, context) {
      const blends = SIDES.map((side) => [side, type.interpolate?.(from[side], to[side], progress, context)]);
      return blends.every(([, blend]) => blend !== undefined) ? Object.fromEntries(blends) : undefined;
    },
  };
}

export function isMultiple(value: unknown): value is Multiple {
  return typeof value === 'object' && value !== null && 'times' in value;
}

function orMultiple<T>(type: ValueType<T>): ValueType<T | Multiple> {
  return either(tagged('times', factor), type, isMultiple);
}

const sliceOffsets = edgesOf<LengthPercentage>({
  ...lengthPercentage(NON_NEGATIVE),
  parse: (stream) => parsePercentageLength(stream, NON_NEGATIVE) ?? factor.parse(stream),
  serialize: (value) => lengthPercentage().serialize(value).replace('px', ''),
});

const slice: ValueType<Slices> = {
  parse(stream) {
    const before = stream.keyword('fill');
    const offsets = sliceOffsets.parse(stream);
    const fillsMiddle = (before ?? stream.keyword('fill')) !== undefined;
    return offsets && ((context) => ({ offsets: offsets(context), fillsMiddle }));
  },
  serialize: ({ offsets, fillsMiddle }) => sliceOffsets.serialize(offsets) + (fillsMiddle ? ' fill' : ''),
  interpolate(from, to, progress, context) {
    const offsets = sliceOffsets.interpolate?.(from.offsets, to.offsets, progress, context);
    return offsets && from.fillsMiddle === to.fillsMiddle ? { ...from, offsets } : undefined;
  },
};

const width = edgesOf(orMultiple(orKeywords(lengthPercentage(NON_NEGATIVE), 'auto')));
const outset = edgesOf(orMultiple(length(NON_NEGATIVE)));
const repeat = pair(keywords('stretch', 'repeat', 'round', 'space'));

/** `<source> || <slice> [ / <width> | / <width>? / <outset> ]? || <repeat>`. */
function expandBorderImage(stream: TokenStream): Expansion | undefined {
  const parts: Partial<Record<'source' | 'slice' | 'width' | 'outset' | 'repeat', readonly Token[]>> = {};
  while (!stream.isDone) {
    if (!parts.source && (parts.source = stream.capture(layerImage.parse))) continue;
    if (!parts.repeat && (parts.repeat = stream.capture(repeat.parse))) continue;
    if (parts.slice || !(parts.slice = stream.capture(slice.parse))) return undefined;
    if (!stream.delim('/')) continue;
    parts.width = stream.capture(width.parse);
    if (stream.delim('/') ? !(parts.outset = stream.capture(outset.parse)) : !parts.width) return undefined;
  }
  const expansion = [parts.source, parts.slice, parts.width, parts.outset, parts.repeat];
  return expansion.some(Boolean) ? expansion : undefined;
}

export const BORDER_IMAGE_LONGHANDS: readonly string[] = ['source', 'slice', 'width', 'outset', 'repeat'].map(
  (part) => `border-image-${part}`,
);

export const borderImage = {
  traits: ['ends-native-look'],
  longhands: {
    borderImageSource: property(layerImage, 'none'),
    borderImageSlice: property(slice, { offsets: allSides(percentage(100)), fillsMiddle: false }),
    borderImageWidth: property(width, allSides({ times: 1 })),
    borderImageOutset: property(outset, allSides({ times: 0 })),
    borderImageRepeat: property(repeat, { x: 'stretch', y: 'stretch' }),
  },
  shorthands: { 'border-image': { longhands: BORDER_IMAGE_LONGHANDS, expand: expandBorderImage } },
} satisfies PropertyModule;
