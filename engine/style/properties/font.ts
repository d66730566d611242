import { clamp } from '../../geometry/scalar.ts';
import { resolveLength } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseInteger, parseLengthPercentage } from '../../syntax/numeric.ts';
import { parseAll, type TokenStream } from '../../syntax/stream.ts';
import { tokenize, type Token } from '../../syntax/tokens.ts';
import { inherited, type Expansion, type PropertyModule, type Shorthand, type ValueType } from '../property.ts';
import { alternates } from '../values/alternates.ts';
import { keywords, number, scalar } from '../values/basic.ts';
import { either, keywordSet, orKeywords, tagged, withSynonyms } from '../values/combinators.ts';
import {
  familyList,
  featureSettings,
  fontStyle,
  languageOverride,
  locale,
  parseAbsoluteWeight,
  parseStretch,
  sizeAdjust,
  STRETCHES,
  variationSettings,
  WEIGHTS,
} from '../values/font.ts';
import { captureNextPart, expandAnyOrder } from '../values/shorthands.ts';

/** The size of each keyword in px: for most fonts, and for the generic monospace one, whose `medium` is smaller. */
export const KEYWORD_SIZES = {
  'xx-small': [9, 9],
  'x-small': [10, 10],
  small: [13, 12],
  medium: [16, 13],
  large: [18, 16],
  'x-large': [24, 20],
  'xx-large': [32, 26],
  'xxx-large': [48, 39],
  '-webkit-xxx-large': [48, 39],
} as const;
export type SizeKeyword = keyof typeof KEYWORD_SIZES;

const SIZE_KEYWORDS = Object.keys(KEYWORD_SIZES) as SizeKeyword[];
const SIZE_STEP = 1.2;
export const LARGEST_SIZE = 10_000;

const fontSize = scalar(
  (stream) => {
    const name = stream.keyword(...SIZE_KEYWORDS, 'larger', 'smaller', 'math');
    // It is scaled once `math-depth` is known.
    if (name === 'math') return (context) => context.inherited.fontSize;
    if (name === 'larger') return (context) => Math.min(LARGEST_SIZE, context.inherited.fontSize * SIZE_STEP);
    if (name === 'smaller') return (context) => context.inherited.fontSize / SIZE_STEP;
    if (name) return () => KEYWORD_SIZES[name][0];
    const size = parseLengthPercentage(stream, NON_NEGATIVE);
    if (!size) return undefined;
    return (context) => clamp(resolveLength(size(context), context.inherited.fontSize), 0, LARGEST_SIZE);
  },
  'px',
  NON_NEGATIVE,
);

/** MathML Core §4.5. */
const mathDepth: ValueType<number> = {
  serialize: String,
  parse(stream) {
    if (stream.keyword('auto-add')) {
      return ({ inherited: { mathDepth: depth, mathStyle } }) => depth + (mathStyle === 'compact' ? 1 : 0);
    }
    const token = stream.peek();
    if (token?.type !== 'function' || token.keyword !== 'add') return parseInteger(stream);
    const step = parseAll(stream.next()!.children, parseInteger);
    return step && ((context) => context.inherited.mathDepth + step(context));
  },
};

/** CSS Fonts §2.2.1. */
function bolder(weight: number): number {
  if (weight < 350) return 400;
  return weight < 550 ? 700 : Math.max(900, weight);
}

function lighter(weight: number): number {
  if (weight < 550) return Math.min(100, weight);
  return weight < 750 ? 400 : 700;
}

const fontWeight = scalar(
  (stream) => {
    const name = stream.keyword('bolder', 'lighter');
    if (!name) return parseAbsoluteWeight(stream);
    return (context) => (name === 'bolder' ? bolder : lighter)(context.inherited.fontWeight);
  },
  '',
  WEIGHTS,
);

const lineLength = scalar(
  (stream) => {
    const size = parseLengthPercentage(stream, NON_NEGATIVE);
    return size && ((context) => Math.max(0, resolveLength(size(context), context.fontSize)));
  },
  'px',
  NON_NEGATIVE,
);

/** Each descendant applies it to its own font size. */
const lineFactor = tagged('factor', number(NON_NEGATIVE));
const lineHeight = orKeywords(
  either(lineFactor, lineLength, (value) => typeof value === 'object'),
  'normal',
);

// prettier-ignore
const caps = keywords('normal', 'small-caps', 'all-small-caps', 'petite-caps', 'all-petite-caps', 'unicase', 'titling-caps');
const variantPosition = keywords('normal', 'sub', 'super');
const variantEmoji = keywords('normal', 'text', 'emoji', 'unicode');
const ligatureSet = keywordSet<string>(
  'normal',
  ['common-ligatures', 'no-common-ligatures'],
  ['discretionary-ligatures', 'no-discretionary-ligatures'],
  ['historical-ligatures', 'no-historical-ligatures'],
  ['contextual', 'no-contextual'],
);
const ligatures = withSynonyms(ligatureSet, { none: ['none'] });
const numeric = keywordSet(
  'normal',
  ['lining-nums', 'oldstyle-nums'],
  ['proportional-nums', 'tabular-nums'],
  ['diagonal-fractions', 'stacked-fractions'],
  ['ordinal'],
  ['slashed-zero'],
);
const eastAsian = keywordSet(
  'normal',
  ['jis78', 'jis83', 'jis90', 'jis04', 'simplified', 'traditional'],
  ['full-width', 'proportional-width'],
  ['ruby'],
);

const VARIANTS = {
  'font-variant-caps': caps,
  'font-variant-ligatures': ligatures,
  'font-variant-numeric': numeric,
  'font-variant-east-asian': eastAsian,
  'font-variant-alternates': alternates,
  'font-variant-position': variantPosition,
  'font-variant-emoji': variantEmoji,
};

// prettier-ignore
const SYSTEM_FONTS = [
  'caption', 'icon', 'menu', 'message-box', 'small-caption', 'status-bar', '-webkit-control', '-webkit-small-control',
];
const BEFORE_SIZE = [fontStyle, keywords('small-caps'), fontWeight, keywords(...Object.keys(STRETCHES))] as const;

/** CSS Fonts §2.7. `normal` may stand for any of the four values before the size. */
function expandFont(stream: TokenStream): Expansion | undefined {
  const before: (readonly Token[] | undefined)[] = BEFORE_SIZE.map(() => undefined);
  if (stream.keyword(...SYSTEM_FONTS)) return [...before, tokenize('16px'), undefined, tokenize('system-ui')];
  const takeOne = (): boolean => stream.keyword('normal') !== undefined || captureNextPart(stream, BEFORE_SIZE, before);
  for (let count = 0; count < BEFORE_SIZE.length && takeOne();) count++;
  const size = stream.capture(fontSize.parse);
  const hasHeight = stream.delim('/');
  const height = hasHeight ? stream.capture(lineHeight.parse) : undefined;
  const family = stream.capture(familyList.parse);
  return size && family && (height || !hasHeight) ? [...before, size, height, family] : undefined;
}

const SYNTHESIZED = ['weight', 'style', 'small-caps'] as const;
const synthesized = keywordSet('none', ...SYNTHESIZED.map((name) => [name]));
const fontSynthesis: Shorthand = {
  longhands: SYNTHESIZED.map((name) => `font-synthesis-${name}`),
  expand(stream) {
    const tokens = stream.capture(synthesized.parse);
    const isOn = (name: string): boolean => tokens!.some((token) => token.keyword === name);
    return tokens && SYNTHESIZED.map((name) => (isOn(name) ? undefined : tokenize('none')));
  },
};

export const font = {
  traits: ['first-line', 'computed-first'],
  longhands: {
    fontFamily: inherited(familyList, [{ name: 'serif', isGeneric: true }]),
    fontSize: inherited(fontSize, 16),

    fontWeight: inherited(fontWeight, 400),
    fontStyle: inherited(fontStyle, 'normal'),
    fontStretch: inherited(scalar(parseStretch, '%', NON_NEGATIVE), 100),
    fontVariantCaps: inherited(caps, 'normal'),
    fontVariantLigatures: inherited(ligatures, []),
    fontVariantNumeric: inherited(numeric, []),
    fontVariantEastAsian: inherited(eastAsian, []),
    fontVariantAlternates: inherited(alternates, []),
    fontVariantPosition: inherited(variantPosition, 'normal'),
    fontVariantEmoji: inherited(variantEmoji, 'normal'),
    fontSizeAdjust: inherited(sizeAdjust, undefined),
    webkitLocale: inherited(locale, ''),
    fontLanguageOverride: inherited(languageOverride, undefined),
    fontKerning: inherited(keywords('auto', 'normal', 'none'), 'auto'),
    fontOpticalSizing: inherited(keywords('auto', 'none'), 'auto'),
    fontFeatureSettings: inherited(featureSettings, []),
    fontVariationSettings: inherited(variationSettings, []),
    fontSynthesisWeight: inherited(keywords('auto', 'none'), 'auto'),
    fontSynthesisStyle: inherited(keywords('auto', 'none'), 'auto'),
    fontSynthesisSmallCaps: inherited(keywords('auto', 'none'), 'auto'),
    mathDepth: inherited(mathDepth, 0),
    mathStyle: inherited(keywords('normal', 'compact'), 'normal'),
    mathShift: inherited(keywords('normal', 'compact'), 'normal'),
    lineHeight: inherited(lineHeight, 'normal', 'computed-second'),
  },
  shorthands: {
    font: {
      // prettier-ignore
      longhands: [
        'font-style', 'font-variant-caps', 'font-weight', 'font-stretch', 'font-size', 'line-height', 'font-family',
        ...Object.keys(VARIANTS).slice(1),
        'font-size-adjust', 'font-kerning', 'font-optical-sizing', 'font-feature-settings', 'font-variation-settings',
        'font-language-override',
      ],
      expand: expandFont,
    },
    'font-variant': {
      longhands: Object.keys(VARIANTS),
      expand: (stream) => expandAnyOrder(stream, Object.values(VARIANTS)),
    },
    'font-synthesis': fontSynthesis,
  },
  aliases: { 'font-width': 'font-stretch', '-webkit-font-feature-settings': 'font-feature-settings' },
} satisfies PropertyModule;
