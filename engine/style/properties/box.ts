import { isHtml } from '../../dom/nodes.ts';
import {
  serializeLength,
  serializeNumber,
  type LengthPercentage,
  type PendingCalculation,
} from '../../syntax/length.ts';
import { NON_NEGATIVE, parseNumber } from '../../syntax/numeric.ts';
import { parseAll } from '../../syntax/stream.ts';
import { INSET_FUNCTIONS, SIZE_FUNCTIONS } from '../anchors/functions.ts';
import { inherited, lacking, prefixed, property, type PropertyModule, type ValueType } from '../property.ts';
import { integer, keywords, length, lengthPercentage } from '../values/basic.ts';
import { interpolateSizes, isCalcSize, parseCalcSize } from '../values/calc-size.ts';
import { keywordSet, orKeywords, withSynonyms } from '../values/combinators.ts';
import { oneOrTwo, sides } from '../values/shorthands.ts';

const nonNegative = lengthPercentage(NON_NEGATIVE);
const inset = orKeywords(lengthPercentage({}, INSET_FUNCTIONS), 'auto');
const margin = orKeywords(lengthPercentage({}, SIZE_FUNCTIONS), 'auto');
const extent = lengthPercentage(NON_NEGATIVE, SIZE_FUNCTIONS);
const overflow = withSynonyms(keywords('visible', 'hidden', 'clip', 'scroll', 'auto'), { overlay: 'auto' });

// prettier-ignore
const displayKeyword = withSynonyms(keywords(
  'none', 'contents', 'inline', 'block', 'inline-block', 'flow-root', 'list-item',
  'flex', 'inline-flex', '-webkit-box', '-webkit-inline-box', 'grid', 'inline-grid',
  'table', 'inline-table', 'table-row-group', 'table-header-group', 'table-footer-group', 'table-row',
  'table-cell', 'table-column-group', 'table-column', 'table-caption',
), { '-webkit-flex': 'flex', '-webkit-inline-flex': 'inline-flex' });

const DISPLAY_PAIRS = {
  block: {
    flow: 'block',
    'flow-root': 'flow-root',
    flex: 'flex',
    grid: 'grid',
    table: 'table',
    math: 'block math',
    ruby: 'block ruby',
  },
  inline: {
    flow: 'inline',
    'flow-root': 'inline-block',
    flex: 'inline-flex',
    grid: 'inline-grid',
    table: 'inline-table',
    math: 'inline math',
    ruby: 'inline ruby',
  },
} as const;

const LIST_ITEMS = {
  block: { flow: 'list-item', 'flow-root': 'flow-root list-item' },
  inline: { flow: 'inline list-item', 'flow-root': 'inline flow-root list-item' },
} as const;

type Display =
  | Parameters<typeof displayKeyword.serialize>[0]
  | `${'block' | 'inline'} ${'math' | 'ruby'}`
  | 'inline ruby-text'
  | (typeof LIST_ITEMS)['block' | 'inline']['flow' | 'flow-root'];

/** CSS Display §2: an outer and an inner type, in either order, compute to the single keyword that means the same. */
const display: ValueType<Display> = {
  serialize: (value) => value.replace(/^inline (?=math|ruby)/, ''),
  parse(stream) {
    if (stream.keyword('ruby-text')) return () => 'inline ruby-text';
    const value = stream.attempt(() => {
      let outer: 'block' | 'inline' | undefined;
      let inner: keyof typeof DISPLAY_PAIRS.block | undefined;
      let item: string | undefined;
      for (let round = 0; round < 3; round++) {
        outer ??= stream.keyword('block', 'inline');
        inner ??= stream.keyword('flow', 'flow-root', 'flex', 'grid', 'table', 'math', 'ruby');
        item ??= stream.keyword('list-item');
      }
      outer ??= inner === 'math' || inner === 'ruby' ? 'inline' : 'block';
      if (!item) return inner && DISPLAY_PAIRS[outer][inner];
      inner ??= 'flow';
      return inner === 'flow' || inner === 'flow-root' ? LIST_ITEMS[outer][inner] : undefined;
    });
    return value ? () => value : displayKeyword.parse(stream);
  },
};

/** `fit-content(limit)`. Where content sizes play no part, it reads as its limit. */
export interface FitContent extends PendingCalculation {
  readonly isFitContent: true;
}

export function isFitContent(value: LengthPercentage | string): value is FitContent {
  return typeof value === 'object' && 'isFitContent' in value;
}

const orFitContent = (length: ValueType<LengthPercentage>): ValueType<LengthPercentage> => ({
  ...nonNegative,
  parse(stream) {
    const call = stream.function('fit-content');
    if (!call) return stream.attempt(parseCalcSize) ?? length.parse(stream);
    const limit = parseAll(call.children, nonNegative.parse);
    return limit && ((context): FitContent => ({ operator: 'sum', operands: [limit(context)], isFitContent: true }));
  },
  serialize: (value) =>
    isFitContent(value) ? `fit-content(${serializeLength(value.operands[0]!)})` : serializeLength(value),
});

const INTRINSIC = ['min-content', 'max-content', 'fit-content', 'stretch'] as const;
const PREFIXED_SIZES = {
  '-webkit-min-content': 'min-content',
  '-webkit-max-content': 'max-content',
  '-webkit-fit-content': 'fit-content',
  '-webkit-fill-available': 'stretch',
  '-moz-min-content': 'min-content',
  '-moz-max-content': 'max-content',
  '-moz-fit-content': 'fit-content',
  '-moz-available': 'stretch',
} as const;

function sizeOr<const K extends string>(
  initial: K,
  length: ValueType<LengthPercentage> = extent,
): ValueType<LengthPercentage | K | (typeof INTRINSIC)[number]> {
  const type = orKeywords<LengthPercentage, K | (typeof INTRINSIC)[number]>(
    orFitContent(length),
    initial,
    ...INTRINSIC,
  );
  return {
    ...withSynonyms(type, PREFIXED_SIZES),
    interpolate(from, to, progress, context) {
      if (isFitContent(from) || isFitContent(to)) return undefined;
      const needsCalcSize = isCalcSize(from) || isCalcSize(to);
      const plain = needsCalcSize ? undefined : type.interpolate!(from, to, progress, context);
      return plain ?? (needsCalcSize || context.allowsKeywords ? interpolateSizes(from, to, progress) : undefined);
    },
  };
}

const boxSize = sizeOr('auto');
/** A `width` with no `anchor-size()`, as `flex-basis` takes it. */
export const unanchoredSize = sizeOr('auto', nonNegative);
const maxSize = sizeOr('none');

const containments = keywordSet('none', ['size', 'inline-size'], ['layout'], ['style'], ['paint']);
export type Containment = Parameters<typeof containments.serialize>[0][number];
const CONTAINMENT_SETS: Record<string, readonly Containment[]> = {
  strict: ['size', 'layout', 'style', 'paint'],
  content: ['layout', 'style', 'paint'],
};

const contain: typeof containments = {
  ...withSynonyms(containments, CONTAINMENT_SETS),
  serialize: (kinds) =>
    Object.keys(CONTAINMENT_SETS).find((name) => CONTAINMENT_SETS[name]!.join() === kinds.join()) ??
    containments.serialize(kinds),
};

/** `auto` asks for a size remembered from an earlier layout, and there is none. */
const lengthOrNone = orKeywords(length(NON_NEGATIVE), 'none');
const containedSize: typeof lengthOrNone = {
  ...lengthOrNone,
  parse(stream) {
    stream.keyword('auto');
    return lengthOrNone.parse(stream);
  },
};

const writingMode = withSynonyms(
  keywords('horizontal-tb', 'vertical-rl', 'vertical-lr', 'sideways-rl', 'sideways-lr'),
  {
    lr: 'horizontal-tb',
    'lr-tb': 'horizontal-tb',
    rl: 'horizontal-tb',
    'rl-tb': 'horizontal-tb',
    tb: 'vertical-rl',
    'tb-rl': 'vertical-rl',
  },
);

export interface AspectRatio {
  /** Whether a natural ratio comes first. */
  readonly auto: boolean;
  readonly ratio: number | undefined;
}

const aspectRatio: ValueType<AspectRatio> = {
  parse(stream) {
    const leading = stream.keyword('auto');
    const width = parseNumber(stream, NON_NEGATIVE);
    const height = width && stream.delim('/') ? parseNumber(stream, NON_NEGATIVE) : () => 1;
    const auto = Boolean(leading ?? stream.keyword('auto'));
    if (!height || (!width && !auto)) return undefined;
    return (context) => {
      const ratio = width ? width(context) / height(context) : 0;
      return ratio > 0 && ratio < Infinity ? { auto, ratio } : { auto: true, ratio: undefined };
    };
  },
  serialize: ({ auto, ratio }) => `${auto ? 'auto' : ''} ${ratio ? `${serializeNumber(ratio)} / 1` : ''}`.trim(),
  // CSS Values §5.7.1: ratios blend by their logarithms.
  interpolate: (from, to, progress) =>
    from.ratio && to.ratio && from.auto === to.auto
      ? { auto: to.auto, ratio: from.ratio ** (1 - progress) * to.ratio ** progress }
      : undefined,
};

/** CSS Display, Box Model, Sizing, Positioned Layout, Overflow, Containment and Writing Modes. */
export const box = {
  longhands: {
    display: property(display, 'inline'),
    position: property(
      keywords('static', 'relative', 'absolute', 'fixed', 'sticky'),
      'static',
      'stacking-context',
      'reaches-blocks',
    ),
    float: property(keywords('none', 'left', 'right', 'inline-start', 'inline-end'), 'none'),
    clear: property(keywords('none', 'left', 'right', 'both', 'inline-start', 'inline-end'), 'none'),
    top: property(inset, 'auto', 'reaches-blocks'),
    right: property(inset, 'auto', 'reaches-blocks'),
    bottom: property(inset, 'auto', 'reaches-blocks'),
    left: property(inset, 'auto', 'reaches-blocks'),
    zIndex: property(orKeywords(integer(), 'auto'), 'auto', 'reaches-blocks'),
    width: property(boxSize, 'auto'),
    height: property(boxSize, 'auto'),
    minWidth: property(boxSize, 'auto'),
    minHeight: property(boxSize, 'auto'),
    maxWidth: property(maxSize, 'none'),
    maxHeight: property(maxSize, 'none'),
    interpolateSize: inherited(keywords('numeric-only', 'allow-keywords'), 'numeric-only', 'not-animatable'),
    aspectRatio: property(aspectRatio, { auto: true, ratio: undefined }),
    boxSizing: property(keywords('content-box', 'border-box'), 'content-box'),
    marginTop: property(margin, 0),
    marginRight: property(margin, 0),
    marginBottom: property(margin, 0),
    marginLeft: property(margin, 0),
    paddingTop: property(nonNegative, 0),
    paddingRight: property(nonNegative, 0),
    paddingBottom: property(nonNegative, 0),
    paddingLeft: property(nonNegative, 0),
    overflowX: property(overflow, 'visible'),
    overflowY: property(overflow, 'visible'),
    direction: inherited(keywords('ltr', 'rtl'), 'ltr', 'not-animatable', 'computed-first'),
    writingMode: inherited(
      lacking(
        writingMode,
        'turns a select or a textarea, but not its arrow, its grip or its baseline',
        (_, { element }) => isHtml(element, 'select') || isHtml(element, 'textarea'),
      ),
      'horizontal-tb',
      'not-animatable',
      'computed-first',
    ),
    contain: property(contain, [], 'stacking-context', 'containing-block', 'not-animatable'),
    containIntrinsicWidth: property(containedSize, 'none'),
    containIntrinsicHeight: property(containedSize, 'none'),
    contentVisibility: property(keywords('visible', 'auto', 'hidden'), 'visible'),
  },
  shorthands: {
    margin: sides('margin-*', margin),
    padding: sides('padding-*', nonNegative),
    inset: sides('*', inset),
    overflow: oneOrTwo('overflow-x', 'overflow-y', overflow),
    'contain-intrinsic-size': oneOrTwo('contain-intrinsic-width', 'contain-intrinsic-height', containedSize),
  },
  aliases: prefixed('box-sizing', 'writing-mode'),
} satisfies PropertyModule;
