import { percentage, type LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLengthPercentage } from '../../syntax/numeric.ts';
import { fromFarSide, parsePosition } from '../../syntax/position.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import { tokenize, type Token } from '../../syntax/tokens.ts';
import type { Shorthand, ValueType } from '../property.ts';
import { keywords, lengthPercentage } from './basic.ts';
import { orKeywords, pair, withSynonyms } from './combinators.ts';
import { image, type Image } from './image.ts';
import { joinItems, type Grammar } from './shorthands.ts';

// The value types of one layer, for backgrounds and masks alike.

export type Repetition = 'repeat' | 'space' | 'round' | 'no-repeat';

export interface RepeatStyle {
  readonly x: Repetition;
  readonly y: Repetition;
}

interface ExplicitSize {
  readonly width: LengthPercentage | 'auto';
  readonly height: LengthPercentage | 'auto';
}

export type LayerSize = ExplicitSize | 'cover' | 'contain';

export const REPEAT: RepeatStyle = { x: 'repeat', y: 'repeat' };
export const AUTO_SIZE: LayerSize = { width: 'auto', height: 'auto' };

const CENTER = tokenize('center');

export const layerImage: ValueType<Image | 'none'> = orKeywords(image, 'none');

export const repeatStyle: ValueType<RepeatStyle> = {
  ...withSynonyms(pair(keywords('repeat', 'space', 'round', 'no-repeat')), {
    'repeat-x': { x: 'repeat', y: 'no-repeat' },
    'repeat-y': { x: 'no-repeat', y: 'repeat' },
  }),
  serialize({ x, y }) {
    if (x === 'repeat' && y === 'no-repeat') return 'repeat-x';
    if (x === 'no-repeat' && y === 'repeat') return 'repeat-y';
    return x === y ? x : `${x} ${y}`;
  },
};

const extent = orKeywords(lengthPercentage(NON_NEGATIVE), 'auto');

const explicitSize: ValueType<ExplicitSize> = {
  parse(stream) {
    const [width, height] = stream.repeat(extent.parse, 2);
    return width && ((context) => ({ width: width(context), height: height?.(context) ?? 'auto' }));
  },
  serialize: ({ width, height }) => (height === 'auto' ? [width] : [width, height]).map(extent.serialize).join(' '),
  interpolate(from, to, progress, context) {
    const [width, height] = (['width', 'height'] as const).map((axis) =>
      from[axis] === to[axis] ? from[axis] : extent.interpolate?.(from[axis], to[axis], progress, context),
    );
    return width === undefined || height === undefined ? undefined : { width, height };
  },
};

export const layerSize: ValueType<LayerSize> = orKeywords(explicitSize, 'cover', 'contain');

/** One axis of a position: `center`, a side, an offset, or an offset from a side. */
export function axisPosition(start: string, end: string): ValueType<LengthPercentage> {
  return {
    ...lengthPercentage(),
    parse(stream) {
      if (stream.keyword('center')) return () => percentage(50);
      const side = stream.keyword(start, end);
      const offset = parseLengthPercentage(stream);
      if (!offset) return side ? () => percentage(side === end ? 100 : 0) : undefined;
      return side === end ? (context) => fromFarSide(offset(context)) : offset;
    },
  };
}

/** The tokens of a `<bg-position>` for each axis. */
function expandPosition(stream: TokenStream): [x: Token[], y: Token[]] | undefined {
  const tokens = stream.capture(() => parsePosition(stream, [4, 3, 2, 1]));
  if (!tokens) return undefined;
  const split = tokens.length > 2 && tokens[1]!.type !== 'ident' ? 2 : 1;
  const first = tokens.slice(0, split);
  const second = tokens.length > 1 ? tokens.slice(split) : CENTER;
  const isSwapped = ['top', 'bottom'].includes(first[0]!.keyword) || ['left', 'right'].includes(second[0]!.keyword);
  return isSwapped ? [second, first] : [first, second];
}

/** `background-position` or `mask-position`, for the longhands of the two axes. */
export function positionShorthand(x: string, y: string): Shorthand {
  return {
    longhands: [x, y],
    expand(stream) {
      const layers = stream.commaList(expandPosition);
      return layers && joinItems(layers, [[], []]);
    },
  };
}

/** A longhand, and what stands for it when a layer leaves it out. The position and the size need no grammar. */
type LayerPart = readonly [longhand: string, initial: string, grammar?: Grammar];
type LayerTokens = Record<string, readonly Token[] | undefined>;

/** The parts of one layer, which come in any order. The size follows the position, after a slash. */
function parseLayer(stream: TokenStream, parts: Record<string, LayerPart>): LayerTokens | undefined {
  const layer: LayerTokens = {};
  const takePosition = (): boolean => {
    const axes = layer.x ? undefined : expandPosition(stream);
    if (!axes) return false;
    [layer.x, layer.y] = axes;
    layer.size = stream.attempt(() => (stream.delim('/') ? stream.capture(layerSize.parse) : undefined));
    return true;
  };
  const takeOther = (): boolean =>
    Object.entries(parts).some(
      ([name, [, , grammar]]) => grammar && !layer[name] && (layer[name] = stream.capture(grammar.parse)),
    );

  if (!takePosition() && !takeOther()) return undefined;
  while (takePosition() || takeOther());
  layer.clip ??= layer.origin;
  if (layer.clip?.[0]!.keyword === 'border-area') layer.origin ??= tokenize('border-box');
  return layer;
}

/** `background` or `mask`. A part named `color` is no list: only the last layer may have it. */
export function layeredShorthand(parts: Record<string, LayerPart> & Record<'x' | 'y' | 'size', LayerPart>): Shorthand {
  const names = Object.keys(parts);
  const initials = Object.values(parts).map(([, initial]) => tokenize(initial));
  return {
    longhands: Object.values(parts).map(([longhand]) => longhand),
    expand(stream) {
      const layers = stream.commaList(() => parseLayer(stream, parts));
      if (!layers || layers.slice(0, -1).some((layer) => layer.color)) return undefined;
      const expansions = layers.map((layer) => names.map((name) => layer[name]));
      return joinItems(expansions, initials).map((list, i) => (names[i] === 'color' ? layers.at(-1)!.color : list));
    },
  };
}
