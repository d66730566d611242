import { NON_NEGATIVE } from '../../syntax/numeric.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { prefixed, property, type PropertyModule, type Shorthand, type ValueType } from '../property.ts';
import { integer, lengthPercentage } from '../values/basic.ts';
import { orKeywords } from '../values/combinators.ts';
import { oneOrTwo } from '../values/shorthands.ts';

const CONTENT_POSITIONS = ['center', 'start', 'end', 'flex-start', 'flex-end'] as const;
const SELF_POSITIONS = [...CONTENT_POSITIONS, 'self-start', 'self-end', 'anchor-center'] as const;
const SIDES = ['left', 'right'] as const;
const DISTRIBUTIONS = ['space-between', 'space-around', 'space-evenly', 'stretch'] as const;

export type AlignmentKeyword =
  | (typeof SELF_POSITIONS | typeof SIDES | typeof DISTRIBUTIONS)[number]
  | 'auto'
  | 'normal'
  | 'baseline'
  | 'last baseline';

/** The value of any `align-*` or `justify-*` property. */
export interface Alignment {
  readonly keyword: AlignmentKeyword;
  readonly modifier: 'safe' | 'unsafe' | 'legacy' | undefined;
}

const plain = (keyword: AlignmentKeyword): Alignment => ({ keyword, modifier: undefined });

/** `<baseline-position>`. */
function parseBaseline(stream: TokenStream): Alignment | undefined {
  const preference = stream.keyword('first', 'last');
  return stream.keyword('baseline') && plain(preference === 'last' ? 'last baseline' : 'baseline');
}

/** `legacy && [left | right | center]?`. */
function parseLegacy(stream: TokenStream): Alignment | undefined {
  const before = stream.keyword(...SIDES, 'center');
  const modifier = stream.keyword('legacy');
  return modifier && { keyword: before ?? stream.keyword(...SIDES, 'center') ?? 'normal', modifier };
}

/** One of the `others`, a bare keyword, or `<overflow-position>?` with a position. */
function alignmentType(
  bare: readonly AlignmentKeyword[],
  positions: readonly AlignmentKeyword[],
  ...others: ((stream: TokenStream) => Alignment | undefined)[]
): ValueType<Alignment> {
  const parseKeyword = (stream: TokenStream): Alignment | undefined => {
    const modifier = stream.keyword('safe', 'unsafe');
    const keyword = stream.keyword(...positions) ?? (modifier ? undefined : stream.keyword(...bare));
    return keyword && { keyword, modifier };
  };
  return {
    parse(stream) {
      for (const parser of [...others, parseKeyword]) {
        const value = stream.attempt(parser);
        if (value) return () => value;
      }
      return undefined;
    },
    serialize({ keyword, modifier }) {
      if (!modifier) return keyword;
      return keyword === 'normal' ? modifier : `${modifier} ${keyword}`;
    },
  };
}

const alignContent = alignmentType(['normal', ...DISTRIBUTIONS], CONTENT_POSITIONS, parseBaseline);
const justifyContent = alignmentType(['normal', ...DISTRIBUTIONS], [...CONTENT_POSITIONS, ...SIDES]);
const alignSelf = alignmentType(['auto', 'normal', 'stretch'], SELF_POSITIONS, parseBaseline);
const justifySelf = alignmentType(['auto', 'normal', 'stretch'], [...SELF_POSITIONS, ...SIDES], parseBaseline);
const alignItems = alignmentType(['normal', 'stretch'], SELF_POSITIONS, parseBaseline);
const justifyItems = alignmentType(['normal', 'stretch'], [...SELF_POSITIONS, ...SIDES], parseBaseline, parseLegacy);
const gap = orKeywords(lengthPercentage(NON_NEGATIVE), 'normal');

/** `place-*`. A lone value serves both axes, except that `justify-content` takes `start` for a baseline. */
function place(subject: string, align: ValueType<Alignment>, justify: ValueType<Alignment>): Shorthand {
  return {
    longhands: [`align-${subject}`, `justify-${subject}`],
    expand(stream) {
      const first = stream.capture(align.parse);
      if (!first) return undefined;
      const needsStart = subject === 'content' && first.at(-1)!.keyword === 'baseline';
      return [first, stream.capture(justify.parse) ?? (needsStart ? tokenize('start') : first)];
    },
  };
}

/** CSS Box Alignment, and `order` from CSS Display. */
export const alignment = {
  longhands: {
    alignContent: property(alignContent, plain('normal')),
    justifyContent: property(justifyContent, plain('normal')),
    alignItems: property(alignItems, plain('normal')),
    justifyItems: property(justifyItems, plain('normal')),
    alignSelf: property(alignSelf, plain('auto')),
    justifySelf: property(justifySelf, plain('auto')),
    rowGap: property(gap, 'normal'),
    columnGap: property(gap, 'normal'),
    order: property(integer(), 0),
  },
  shorthands: {
    'place-content': place('content', alignContent, justifyContent),
    'place-items': place('items', alignItems, justifyItems),
    'place-self': place('self', alignSelf, justifySelf),
    gap: oneOrTwo('row-gap', 'column-gap', gap),
  },
  aliases: {
    'grid-gap': 'gap',
    'grid-row-gap': 'row-gap',
    'grid-column-gap': 'column-gap',
    ...prefixed('column-gap', 'align-content', 'align-items', 'align-self', 'justify-content', 'order'),
  },
} satisfies PropertyModule;
