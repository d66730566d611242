import { resolveUrl } from '../../engine/dom/urls.ts';
import { DEFAULT_SLANT } from '../../engine/host/fonts.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import type { DescriptorRule } from '../../engine/style/sheets/sheet.ts';
import {
  featureSettings,
  parseAbsoluteWeight,
  parseFamily,
  parseStretch,
  variationSettings,
} from '../../engine/style/values/font.ts';
import type { ComputeContext } from '../../engine/style/property.ts';
import { parseUrl } from '../../engine/style/values/url.ts';
import { NON_NEGATIVE, parseAngle, parsePercentage } from '../../engine/syntax/numeric.ts';
import { parseDeclarations } from '../../engine/syntax/rules.ts';
import { parseAll, type Parser, type TokenStream } from '../../engine/syntax/stream.ts';
import { serializeTokens, splitTokens, type Token } from '../../engine/syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../engine/syntax/units.ts';
import type { Face } from './face.ts';
import type { Range } from './tables.ts';

export type FaceLocation = { readonly url: string } | { readonly localName: string };

/** An `@font-face` rule (CSS Fonts §4). */
export interface FontFaceRule extends Omit<Face, 'open'> {
  /** In lower case. */
  readonly family: string;
  readonly sources: readonly FaceLocation[];
}

const LARGEST_SHARE = 100;
const FORMATS = /^(woff2?|truetype|opentype|collection)(-variations)?$/i;

/** Descriptors hold only absolute values, so any context will do for computing them. */
function computed<T>(parse: Parser<(context: ComputeContext) => T>): Parser<T> {
  return (stream) => parse(stream)?.(DEFAULT_UNIT_CONTEXT as ComputeContext);
}

function range(parse: Parser<number>): Parser<Range | 'auto'> {
  return (stream) => {
    if (stream.keyword('auto')) return 'auto';
    const [a, b = a] = stream.repeat(parse, 2);
    return a === undefined || b === undefined ? undefined : [Math.min(a, b), Math.max(a, b)];
  };
}

function parseStyle(stream: TokenStream): Range | 'auto' | 'normal' | 'italic' | undefined {
  const name = stream.keyword('auto', 'normal', 'italic', 'oblique');
  if (name !== 'oblique') return name;
  const [from = DEFAULT_SLANT, to = from] = stream.repeat(computed(parseAngle), 2);
  return [Math.min(from, to), Math.max(from, to)];
}

function parseUnicodeRange(stream: TokenStream): Range[] | undefined {
  const ranges = splitTokens(stream.rest()).map((tokens): Range | undefined => {
    const [, from, to = from] =
      /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(tokens.map(({ text }) => text).join('')) ?? [];
    return from && to ? [parseInt(from.replaceAll('?', '0'), 16), parseInt(to.replaceAll('?', 'f'), 16)] : undefined;
  });
  return ranges.every((each) => each !== undefined) ? ranges : undefined;
}

/** Nothing for a source that is invalid or in a format that we do not read. */
function parseSource([first, ...hints]: readonly Token[], baseUrl: string): FaceLocation | undefined {
  if (first?.type === 'function' && first.keyword === 'local') {
    const name = parseAll(first.children, parseFamily)?.name;
    return name ? { localName: name.toLowerCase() } : undefined;
  }
  const reference = first && parseAll([first], parseUrl);
  const format = hints.find((hint) => hint.keyword === 'format')?.children[0]?.value;
  const isReadable = format === undefined ? !/\.eot([?#]|$)/i.test(reference?.slice(-64) ?? '') : FORMATS.test(format);
  const url = reference && isReadable ? resolveUrl(reference, baseUrl) : undefined;
  return url ? { url } : undefined;
}

/** Nothing, after a warning, where the rule lacks a family or a source. */
export function parseFontFaceRule(
  { block, source, offset }: DescriptorRule,
  warn: (warning: Warning) => void,
): FontFaceRule | undefined {
  const declarations = parseDeclarations(block);
  const read = <T>(name: string, parse: Parser<T>): T | undefined => {
    let result: T | undefined;
    for (const declaration of declarations.filter((each) => each.name === name)) {
      const value = parseAll(declaration.value, parse);
      if (value === undefined) {
        const message = `${name}: ${serializeTokens(declaration.value)} is invalid in @font-face.`;
        warn({ code: 'INVALID_VALUE', message, ...source.locate(declaration.offset) });
      }
      result = value ?? result;
    }
    return result;
  };
  const share = (name: string): number | undefined => {
    const value = read(
      name,
      (stream) => stream.keyword('normal') ?? parsePercentage(stream, NON_NEGATIVE)?.(DEFAULT_UNIT_CONTEXT),
    );
    return typeof value === 'number' ? Math.min(value, LARGEST_SHARE) : undefined;
  };
  const span = (name: string, parse: Parser<number>): Range | undefined => {
    const value = read(name, range(parse));
    return value === 'auto' ? undefined : value;
  };
  const weight = span('font-weight', computed(parseAbsoluteWeight));
  const stretch = span('font-width', computed(parseStretch)) ?? span('font-stretch', computed(parseStretch));
  const style = read('font-style', parseStyle);
  const slant = typeof style === 'object' ? style : undefined;

  const family = read('font-family', parseFamily)?.name.toLowerCase();
  const sources = read('src', (stream) =>
    splitTokens(stream.rest()).flatMap((tokens) => parseSource(tokens, source.baseUrl) ?? []),
  );
  if (family === undefined || !sources?.length) {
    const message = '@font-face needs a font-family, and a src in TrueType, OpenType, WOFF or WOFF2 format.';
    warn({ code: 'UNSUPPORTED_RULE', message, ...source.locate(offset) });
    return undefined;
  }
  return {
    family,
    sources,
    weight: weight ?? [400, 400],
    stretch: stretch ?? [100, 100],
    // An oblique range that includes 0 serves for upright text too.
    isItalic: slant ? slant[0] * slant[1] > 0 : style === 'italic',
    slant,
    unicodeRange: read('unicode-range', parseUnicodeRange),
    adjustments: {
      hasAutoWeight: !weight,
      hasAutoStretch: !stretch,
      sizeAdjust: share('size-adjust'),
      ascent: share('ascent-override'),
      descent: share('descent-override'),
      lineGap: share('line-gap-override'),
      features: read('font-feature-settings', computed(featureSettings.parse)),
      variations: read('font-variation-settings', computed(variationSettings.parse)),
    },
  };
}
