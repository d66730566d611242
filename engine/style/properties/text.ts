import { lerp } from '../../geometry/scalar.ts';
import { interpolateLengths, resolveLength, serializeLength, type LengthPercentage } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseLength, parseLengthPercentage, parseNumber } from '../../syntax/numeric.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { inherited, prefixed, property, type PropertyModule, type Shorthand, type ValueType } from '../property.ts';
import { integer, keywords, lengthPercentage, scalar } from '../values/basic.ts';
import { keywordSet, orKeywords, withSynonyms } from '../values/combinators.ts';
import { anyOrder, expandAnyOrder } from '../values/shorthands.ts';

const collapse = keywords('collapse', 'preserve', 'preserve-breaks', 'break-spaces');
const wrapMode = keywords('wrap', 'nowrap');
const wrapStyle = keywords('auto', 'balance', 'stable', 'pretty');

const WHITE_SPACE: Readonly<Record<string, readonly [string, string]>> = {
  normal: ['collapse', 'wrap'],
  pre: ['preserve', 'nowrap'],
  'pre-wrap': ['preserve', 'wrap'],
  'pre-line': ['preserve-breaks', 'wrap'],
};

const whiteSpace: Shorthand = {
  longhands: ['white-space-collapse', 'text-wrap-mode'],
  expand(stream) {
    const name = stream.keyword(...Object.keys(WHITE_SPACE));
    return name ? WHITE_SPACE[name]!.map((value) => tokenize(value)) : expandAnyOrder(stream, [collapse, wrapMode]);
  },
};

/** `normal` is 0, and a percentage refers to the font size. */
const spacing = scalar((stream) => {
  if (stream.keyword('normal')) return () => 0;
  const size = parseLengthPercentage(stream);
  return size && ((context) => resolveLength(size(context), context.fontSize));
}, 'px');

/** The `-webkit-` values align child blocks too, as `<center>` and the `align` attribute do. */
// prettier-ignore
const alignment = keywords(
  'start', 'end', 'left', 'right', 'center', 'justify', '-webkit-left', '-webkit-right', '-webkit-center',
);
type TextAlign = Parameters<typeof alignment.serialize>[0];

const textAlign: ValueType<TextAlign> = {
  ...alignment,
  parse(stream) {
    const name = stream.keyword('match-parent', '-webkit-match-parent', '-internal-center');
    if (!name) return alignment.parse(stream);
    return ({ inherited: parent, isRoot }) => {
      const inheritedAlign = parent.textAlign as TextAlign;
      // A header cell is centred, unless an ancestor has asked for something else.
      if (name === '-internal-center') return inheritedAlign === 'start' ? 'center' : inheritedAlign;
      if (isRoot) return 'start';
      if (inheritedAlign !== 'start' && inheritedAlign !== 'end') return inheritedAlign;
      return (inheritedAlign === 'start') === (parent.direction === 'ltr') ? 'left' : 'right';
    };
  },
};

export interface TextIndent {
  readonly size: LengthPercentage;
  readonly flags: readonly ('hanging' | 'each-line')[];
}

const indentFlags = keywordSet('', ['hanging'], ['each-line']);
const textIndent: ValueType<TextIndent> = {
  parse(stream) {
    const before = indentFlags.parse(stream);
    const size = parseLengthPercentage(stream);
    const flags = before ?? indentFlags.parse(stream);
    return size && ((context) => ({ size: size(context), flags: flags?.(context) ?? [] }));
  },
  serialize: ({ size, flags }) => [serializeLength(size), ...flags].join(' '),
  interpolate: (from, to, progress) => ({ size: interpolateLengths(from.size, to.size, progress), flags: to.flags }),
};

const tabSize: ValueType<{ readonly size: number; readonly unit: 'px' | '' }> = {
  parse(stream) {
    const count = parseNumber(stream, NON_NEGATIVE);
    const size = count ?? parseLength(stream, NON_NEGATIVE);
    return size && ((context) => ({ size: size(context), unit: count ? '' : 'px' }));
  },
  serialize: ({ size, unit }) => size + unit,
  interpolate: (from, to, progress) =>
    from.unit === to.unit ? { size: Math.max(0, lerp(from.size, to.size, progress)), unit: to.unit } : undefined,
};

const hyphenateCharacter: ValueType<string | undefined> = {
  parse(stream) {
    if (stream.keyword('auto')) return () => undefined;
    const token = stream.next();
    return token?.type === 'string' ? () => token.value : undefined;
  },
  serialize: (text) => (text === undefined ? 'auto' : JSON.stringify(text)),
};

type Limit = number | 'auto';
const limit = orKeywords(integer({ min: 1 }), 'auto');

/** The fewest letters in a word, before its hyphen, and after it. */
const hyphenationLimits: ValueType<readonly [Limit, Limit, Limit]> = {
  parse(stream) {
    const [word, before, after = before] = stream.repeat(limit.parse, 3);
    return word && ((context) => [word(context), before?.(context) ?? 'auto', after?.(context) ?? 'auto']);
  },
  serialize: ([word, before, after]) => {
    if (before !== after) return `${word} ${before} ${after}`;
    return before === 'auto' ? `${word}` : `${word} ${before}`;
  },
};

const lineCount = orKeywords(integer({ min: 1 }), 'none');

export const text = {
  longhands: {
    whiteSpaceCollapse: inherited(collapse, 'collapse'),
    textWrapMode: inherited(wrapMode, 'wrap'),
    textWrapStyle: inherited(wrapStyle, 'auto'),
    textAlign: inherited(withSynonyms(textAlign, { '-webkit-auto': 'start' }), 'start'),
    textAlignLast: inherited(keywords('auto', 'start', 'end', 'left', 'right', 'center', 'justify'), 'auto'),
    textJustify: inherited(keywords('auto', 'none', 'inter-word', 'inter-character', 'distribute'), 'auto'),
    textIndent: inherited(textIndent, { size: 0, flags: [] }),
    textTransform: inherited(
      keywords('none', 'capitalize', 'uppercase', 'lowercase', 'math-auto'),
      'none',
      'first-line',
    ),
    letterSpacing: inherited(
      { ...spacing, serialize: (size) => (size ? spacing.serialize(size) : 'normal') },
      0,
      'first-line',
    ),
    wordSpacing: inherited(spacing, 0, 'first-line'),
    tabSize: inherited(tabSize, { size: 8, unit: '' }),
    wordBreak: inherited(keywords('normal', 'break-all', 'keep-all', 'break-word', 'auto-phrase'), 'normal'),
    overflowWrap: inherited(keywords('normal', 'break-word', 'anywhere'), 'normal'),
    lineBreak: inherited(keywords('auto', 'loose', 'normal', 'strict', 'anywhere', 'after-white-space'), 'auto'),
    hyphens: inherited(keywords('none', 'manual', 'auto'), 'manual'),
    hyphenateLimitChars: inherited(hyphenationLimits, ['auto', 'auto', 'auto']),
    hyphenateCharacter: inherited(hyphenateCharacter, undefined),
    verticalAlign: property(
      orKeywords(
        lengthPercentage(),
        // prettier-ignore
        ...(['baseline', 'sub', 'super', 'text-top', 'text-bottom', 'middle', 'top', 'bottom', '-webkit-baseline-middle'] as const),
      ),
      'baseline',
    ),
    unicodeBidi: property(
      withSynonyms(keywords('normal', 'embed', 'isolate', 'bidi-override', 'isolate-override', 'plaintext'), {
        '-webkit-isolate': 'isolate',
        '-webkit-isolate-override': 'isolate-override',
        '-webkit-plaintext': 'plaintext',
      }),
      'normal',
      'not-animatable',
    ),
    textOrientation: inherited(keywords('mixed', 'upright', 'sideways'), 'mixed', 'not-animatable', 'computed-first'),
    textCombineUpright: inherited(keywords('none', 'all'), 'none'),
    textSpacingTrim: inherited(keywords('normal', 'space-all', 'space-first', 'trim-start'), 'normal'),
    textAutospace: inherited(keywords('no-autospace', 'normal'), 'no-autospace'),
    rubyAlign: inherited(keywords('space-around', 'start', 'center', 'space-between'), 'space-around'),
    rubyPosition: inherited(keywords('over', 'under'), 'over'),
    rubyOverhang: inherited(keywords('auto', 'none'), 'auto'),
    textOverflow: property(keywords('clip', 'ellipsis'), 'clip'),
    lineClamp: property(lineCount, 'none'),
    webkitLineClamp: property(lineCount, 'none'),
    textRendering: inherited(keywords('auto', 'optimizespeed', 'optimizelegibility', 'geometricprecision'), 'auto'),
  },
  shorthands: {
    'white-space': whiteSpace,
    'text-wrap': anyOrder({ 'text-wrap-mode': wrapMode, 'text-wrap-style': wrapStyle }),
  },
  aliases: {
    'word-wrap': 'overflow-wrap',
    ...prefixed('hyphens', 'line-break', 'text-orientation'),
  },
} satisfies PropertyModule;
