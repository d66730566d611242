import { DEFAULT_SLANT, type FontDescription, type FontMetrics, type FontSetting } from '../host/fonts.ts';
import type { Token } from '../syntax/tokens.ts';
import type { ComputedStyle } from './computed-style.ts';
import { INDEX_OF } from './derived.ts';
import { KEYWORD_SIZES, LARGEST_SIZE, type SizeKeyword } from './properties/font.ts';

/** CSS Fonts §6: the OpenType features behind each `font-variant` keyword. A minus turns one off. */
const VARIANT_FEATURES: Readonly<Record<string, string>> = {
  none: '-liga -clig -dlig -hlig -calt',
  'common-ligatures': 'liga clig',
  'no-common-ligatures': '-liga -clig',
  'discretionary-ligatures': 'dlig',
  'no-discretionary-ligatures': '-dlig',
  'historical-ligatures': 'hlig',
  'no-historical-ligatures': '-hlig',
  contextual: 'calt',
  'no-contextual': '-calt',
  'lining-nums': 'lnum',
  'oldstyle-nums': 'onum',
  'proportional-nums': 'pnum',
  'tabular-nums': 'tnum',
  'diagonal-fractions': 'frac',
  'stacked-fractions': 'afrc',
  ordinal: 'ordn',
  'slashed-zero': 'zero',
  jis78: 'jp78',
  jis83: 'jp83',
  jis90: 'jp90',
  jis04: 'jp04',
  simplified: 'smpl',
  traditional: 'trad',
  'full-width': 'fwid',
  'proportional-width': 'pwid',
  ruby: 'ruby',
  sub: 'subs',
  super: 'sups',
  'historical-forms': 'hist',
  'small-caps': 'smcp',
  'all-small-caps': 'smcp c2sc',
  'petite-caps': 'pcap',
  'all-petite-caps': 'pcap c2pc',
  unicase: 'unic',
  'titling-caps': 'titl',
};

function featuresOf(style: ComputedStyle): readonly FontSetting[] {
  const variants = [...style.fontVariantLigatures, ...style.fontVariantNumeric, ...style.fontVariantEastAsian];
  if (style.fontVariantPosition !== 'normal') variants.push(style.fontVariantPosition);
  if (style.fontSynthesisSmallCaps === 'none') variants.push(style.fontVariantCaps);
  for (const { kind } of style.fontVariantAlternates) variants.push(kind);
  const names = variants.flatMap((variant) => VARIANT_FEATURES[variant]?.split(' ') ?? []);
  if (style.fontKerning === 'none') names.push('-kern');
  const implied = names.map((name) => ({ tag: name.slice(-4), value: name.startsWith('-') ? 0 : 1 }));
  return [...implied, ...style.fontFeatureSettings];
}

const SMALLEST_RELATIVE_SIZE = 6;
/** What each level of `math-depth` does to `font-size: math`, in a font with no MATH table. */
const MATH_SCALE = 0.71;

/** Browsers keep text legible where its size comes from the reader's default. The `em` unit is not affected. */
export function usedFontSize({ fontSize, fontSizeOrigin }: ComputedStyle): number {
  return fontSizeOrigin === 'absolute' || fontSize === 0 ? fontSize : Math.max(SMALLEST_RELATIVE_SIZE, fontSize);
}

/** One style always gives the same object, so that the host can remember its answer. */
export function describeFont(style: ComputedStyle): FontDescription {
  return style.remember(describeFont, () => ({
    families: style.fontFamily,
    size: usedFontSize(style),
    weight: style.fontWeight,
    style: typeof style.fontStyle === 'number' ? 'oblique' : style.fontStyle,
    obliqueAngle: typeof style.fontStyle === 'number' ? style.fontStyle : DEFAULT_SLANT,
    stretch: style.fontStretch,
    // Capitals that may not be faked are features like any other.
    caps: style.fontSynthesisSmallCaps === 'none' ? 'normal' : style.fontVariantCaps,
    features: featuresOf(style),
    alternates: style.fontVariantAlternates,
    variations: style.fontVariationSettings,
    synthesis: { weight: style.fontSynthesisWeight === 'auto', style: style.fontSynthesisStyle === 'auto' },
    hasOpticalSizing: style.fontOpticalSizing === 'auto',
    sizeAdjust: style.fontSizeAdjust,
    emoji: style.fontVariantEmoji,
    language: style.webkitLocale,
    languageOverride: style.fontLanguageOverride,
  }));
}

/** The line height in px, given the metrics of the style's first available font. */
export function lineHeightOf(style: ComputedStyle, metrics: FontMetrics): number {
  const { lineHeight } = style;
  if (lineHeight === 'normal') return metrics.ascent + metrics.descent + metrics.lineGap;
  return typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * usedFontSize(style);
}

function isMonospace({ fontFamily }: ComputedStyle): boolean {
  return fontFamily.length === 1 && fontFamily[0]!.isGeneric && fontFamily[0]!.name === 'monospace';
}

type SizeOrigin = ComputedStyle['fontSizeOrigin'];

function sizeOriginOf(token: Token | undefined, inherited: SizeOrigin): SizeOrigin {
  const keyword = token?.keyword ?? 'inherit';
  if (token?.type === 'ident' && Object.hasOwn(KEYWORD_SIZES, keyword)) return keyword as SizeKeyword;
  if (keyword === 'initial') return 'medium';
  const isRelative = token?.type === 'percentage' || ['em', 'ex', 'ch', 'larger', 'smaller', 'math'].includes(keyword);
  if (isRelative) return inherited === 'absolute' ? 'absolute' : 'relative';
  return !token || token.type === 'ident' ? inherited : 'absolute';
}

/**
 * In browsers `medium` is 13px where the family is just `monospace`, and every size that derives from a keyword
 * follows. `declared` is the winning `font-size`; where that has no tokens, it is an initial value.
 */
export function settleFont(
  style: ComputedStyle,
  values: unknown[],
  parent: ComputedStyle,
  declared: readonly Token[] | undefined,
): void {
  if (declared?.[0]?.keyword === 'math') {
    const scaled = style.fontSize * MATH_SCALE ** (style.mathDepth - parent.mathDepth);
    values[INDEX_OF.fontSize] = Math.min(LARGEST_SIZE, scaled || 0);
  }
  if (!declared && style.fontFamily === parent.fontFamily) return;
  const origin = declared?.length === 0 ? 'medium' : sizeOriginOf(declared?.[0], parent.fontSizeOrigin);
  values[INDEX_OF.fontSizeOrigin] = origin;
  if (origin === 'absolute') return;
  const sizeOf = (keyword: SizeKeyword, of: ComputedStyle): number => KEYWORD_SIZES[keyword][isMonospace(of) ? 1 : 0];
  values[INDEX_OF.fontSize] =
    origin === 'relative'
      ? style.fontSize * (sizeOf('medium', style) / sizeOf('medium', parent))
      : sizeOf(origin, style) * parent.effectiveZoom;
}
