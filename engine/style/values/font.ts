import { clamp, lerp } from '../../geometry/scalar.ts';
import { DEFAULT_SLANT, type FontFamily, type FontSetting, type SizeAdjust } from '../../host/fonts.ts';
import { serializeNumber } from '../../syntax/length.ts';
import { NON_NEGATIVE, parseAngle, parseInteger, parseNumber, parsePercent } from '../../syntax/numeric.ts';
import type { Parser, TokenStream } from '../../syntax/stream.ts';
import type { Specified } from '../../syntax/units.ts';
import type { ValueType } from '../property.ts';
import { literal } from './basic.ts';
import { listOf } from './combinators.ts';
import { isCustomIdent } from './identifiers.ts';
import { parseString } from './url.ts';

// prettier-ignore
const GENERIC_FAMILIES = new Set([
  'serif', 'sans-serif', 'monospace', 'cursive', 'fantasy', 'system-ui', 'math', 'emoji',
  'ui-serif', 'ui-sans-serif', 'ui-monospace', 'ui-rounded',
]);

export function parseFamily(stream: TokenStream): FontFamily | undefined {
  const quoted = stream.take('string');
  if (quoted) return { name: quoted.value, isGeneric: false };
  const words = stream.repeat(() => stream.take('ident'));
  const keyword = words.length === 1 ? words[0]!.keyword : '';
  if (words.length === 0 || (words.length === 1 && !isCustomIdent(words[0]!))) return undefined;
  if (GENERIC_FAMILIES.has(keyword)) return { name: keyword, isGeneric: true };
  return { name: words.map((word) => word.value).join(' '), isGeneric: false };
}

function serializeFamily({ name, isGeneric }: FontFamily): string {
  return isGeneric || (/^-?[a-z_][\w-]*$/i.test(name) && !GENERIC_FAMILIES.has(name)) ? name : JSON.stringify(name);
}

/** Every element of one declaration has the same list, so that lists can be told apart by identity. */
export const familyList = literal<readonly FontFamily[]>(
  (stream) => stream.commaList(parseFamily),
  (families) => families.map(serializeFamily).join(', '),
);

export const WEIGHTS = { min: 1, max: 1000 };

export function parseAbsoluteWeight(stream: TokenStream): Specified<number> | undefined {
  const name = stream.keyword('normal', 'bold');
  return name ? () => (name === 'bold' ? 700 : 400) : parseNumber(stream, WEIGHTS);
}

export const STRETCHES: Readonly<Record<string, number>> = {
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  condensed: 75,
  'semi-condensed': 87.5,
  normal: 100,
  'semi-expanded': 112.5,
  expanded: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
};

/** In percent. */
export function parseStretch(stream: TokenStream): Specified<number> | undefined {
  const name = stream.keyword(...Object.keys(STRETCHES));
  return name ? () => STRETCHES[name]! : parsePercent(stream, NON_NEGATIVE);
}

const STEEPEST_SLANT = 90;

/** A number is the angle of `oblique`, in degrees. */
export const fontStyle: ValueType<'normal' | 'italic' | number> = {
  parse(stream) {
    const name = stream.keyword('normal', 'italic', 'oblique');
    if (name !== 'oblique') return name && (() => name);
    const angle = parseAngle(stream);
    return (context) => clamp(angle?.(context) ?? DEFAULT_SLANT, -STEEPEST_SLANT, STEEPEST_SLANT) || 'normal';
  },
  serialize(value) {
    if (typeof value === 'string') return value;
    return value === DEFAULT_SLANT ? 'oblique' : `oblique ${serializeNumber(value)}deg`;
  },
  interpolate(from, to, progress) {
    if (from === 'italic' || to === 'italic') return undefined;
    return lerp(from === 'normal' ? 0 : from, to === 'normal' ? 0 : to, progress) || 'normal';
  },
};

export const sizeAdjust: ValueType<SizeAdjust | undefined> = {
  parse(stream) {
    if (stream.keyword('none')) return () => undefined;
    const metric = stream.keyword('ex-height', 'cap-height', 'ch-width', 'ic-width', 'ic-height') ?? 'ex-height';
    if (stream.keyword('from-font')) return () => ({ metric, share: 'from-font' });
    const share = parseNumber(stream, NON_NEGATIVE);
    return share && ((context) => ({ metric, share: share(context) }));
  },
  serialize(value) {
    if (!value) return 'none';
    const share = value.share === 'from-font' ? value.share : serializeNumber(value.share);
    return value.metric === 'ex-height' ? share : `${value.metric} ${share}`;
  },
  interpolate(from, to, progress) {
    if (typeof from?.share !== 'number' || typeof to?.share !== 'number' || from.metric !== to.metric) return undefined;
    return { metric: to.metric, share: Math.max(0, lerp(from.share, to.share, progress)) };
  },
};

/** A language tag in lower case, or nothing for `auto`. As in browsers, the `lang` attribute sets it. */
export const locale = literal(
  (stream) => (stream.keyword('auto') ? '' : parseString(stream)?.toLowerCase()),
  (language) => (language ? JSON.stringify(language) : 'auto'),
);

/** The tag of an OpenType language system, or nothing for `normal`. */
export const languageOverride: ValueType<string | undefined> = {
  parse(stream) {
    if (stream.keyword('normal')) return () => undefined;
    const token = stream.take('string');
    return token && /^[ -~]{1,4}$/.test(token.value) ? () => token.value.trimEnd() : undefined;
  },
  serialize: (tag) => (tag === undefined ? 'normal' : JSON.stringify(tag)),
};

/** `<opentype-tag>` with its value. */
function setting(parseValue: Parser<Specified<number>>): ValueType<FontSetting> {
  return {
    parse(stream) {
      const tag = parseString(stream) ?? '';
      const value = /^[ -~]{4}$/.test(tag) ? parseValue(stream) : undefined;
      return value && ((context) => ({ tag, value: value(context) }));
    },
    serialize: ({ tag, value }) => `${JSON.stringify(tag)} ${serializeNumber(value)}`,
  };
}

const feature = setting((stream) => {
  const name = stream.keyword('on', 'off');
  return (name ? undefined : parseInteger(stream, NON_NEGATIVE)) ?? (() => (name === 'off' ? 0 : 1));
});

const axis: ValueType<FontSetting> = {
  ...setting(parseNumber),
  interpolate: (from, to, progress) =>
    from.tag === to.tag ? { tag: to.tag, value: lerp(from.value, to.value, progress) } : undefined,
};

export const featureSettings = listOf(feature, ', ', 'normal');
export const variationSettings = listOf(axis, ', ', 'normal');
