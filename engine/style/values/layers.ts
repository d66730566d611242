import { addLengths, percentage, scaleLength, type LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLengthPercentage } from '../../syntax/numeric.ts';
import { parsePosition } from '../../syntax/position.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import { tokenize, type Token } from '../../syntax/tokens.ts';
import type { Expansion, ValueType } from '../property.ts';
import { keywords, lengthPercentage } from './basic.ts';
import { orKeywords } from './combinators.ts';
import { image, type Image } from './image.ts';

// The value types of one layer, for backgrounds and masks alike.

export type Repetition = 'repeat' | 'space' | 'round' | 'no-repeat';

export interface RepeatStyle {
  readonly x: Repetition;
  readonly y: Repetition;
}

export interface ExplicitSize {
  readonly width: LengthPercentage | 'auto';
  readonly height: LengthPercentage | 'auto';
}

export type LayerSize = ExplicitSize | 'cover' | 'contain';

export const REPEAT: RepeatStyle = { x: 'repeat', y: 'repeat' };
export const AUTO_SIZE: LayerSize = { width: 'auto', height: 'auto' };

const COMMA = tokenize(',');
const CENTER = tokenize('center');

export const layerImage: ValueType<Image | 'none'> = orKeywords(image, 'none');

const repetition = keywords('repeat', 'space', 'round', 'no-repeat');

export const repeatStyle: ValueType<RepeatStyle> = {
  parse(stream) {
    if (stream.keyword('repeat-x')) return () => ({ x: 'repeat', y: 'no-repeat' });
    if (stream.keyword('repeat-y')) return () => ({ x: 'no-repeat', y: 'repeat' });
    const [x, y = x] = stream.repeat(repetition.parse, 2);
    return x && y && ((context) => ({ x: x(context), y: y(context) }));
  },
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
      return side === end ? (context) => addLengths(percentage(100), scaleLength(offset(context), -1)) : offset;
    },
  };
}

/** The tokens of a `<bg-position>` for each axis. */
export function expandPosition(stream: TokenStream): [x: Token[], y: Token[]] | undefined {
  const tokens = stream.capture(() => parsePosition(stream, [4, 3, 2, 1]));
  if (!tokens) return undefined;
  const split = tokens.length > 2 && tokens[1]!.type !== 'ident' ? 2 : 1;
  const first = tokens.slice(0, split);
  const second = tokens.length > 1 ? tokens.slice(split) : CENTER;
  const isSwapped = ['top', 'bottom'].includes(first[0]!.keyword) || ['left', 'right'].includes(second[0]!.keyword);
  return isSwapped ? [second, first] : [first, second];
}

/** From the parts of each layer to a list for each longhand. A missing part is filled in from `initials`. */
export function joinLayers(layers: readonly Expansion[], initials: readonly (readonly Token[])[]): Expansion {
  return initials.map((initial, part) =>
    layers.length === 1
      ? layers[0]![part]
      : layers.flatMap((layer, index) => [...(index > 0 ? COMMA : []), ...(layer[part] ?? initial)]),
  );
}
