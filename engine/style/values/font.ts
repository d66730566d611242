import { lerp } from '../../geometry/scalar.ts';
import type { FontFamily, FontSetting } from '../../host/fonts.ts';
import { NON_NEGATIVE, parseAngle, parseInteger, parseNumber, parsePercentage } from '../../syntax/numeric.ts';
import type { TokenStream } from '../../syntax/stream.ts';
import type { Specified } from '../../syntax/units.ts';
import { serializeNumber } from '../../syntax/length.ts';
import type { ValueType } from '../property.ts';
import { isCustomIdent } from './identifiers.ts';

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

export const familyList: ValueType<readonly FontFamily[]> = {
  parse(stream) {
    const families = stream.commaList(parseFamily);
    return families && (() => families);
  },
  serialize: (families) =>
    families
      .map(({ name, isGeneric }) =>
        isGeneric || (/^-?[a-z_][\w-]*$/i.test(name) && !GENERIC_FAMILIES.has(name)) ? name : JSON.stringify(name),
      )
      .join(', '),
};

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
  if (name) return () => STRETCHES[name]!;
  const share = parsePercentage(stream, NON_NEGATIVE);
  return share && ((context) => share(context) * 100);
}

/** An oblique angle only says whether the face slants. */
export const fontStyle: ValueType<'normal' | 'italic' | 'oblique'> = {
  parse(stream) {
    const name = stream.keyword('normal', 'italic', 'oblique');
    const angle = name === 'oblique' ? parseAngle(stream) : undefined;
    return name && ((context) => (angle?.(context) === 0 ? 'normal' : name));
  },
  serialize: (name) => name,
};

/** `normal | [<opentype-tag> value]#`. */
function settings(
  parseValue: (stream: TokenStream) => Specified<number> | undefined,
): ValueType<readonly FontSetting[]> {
  return {
    parse(stream) {
      if (stream.keyword('normal')) return () => [];
      const items = stream.commaList(() => {
        const token = stream.next();
        const value = token?.type === 'string' && /^[ -~]{4}$/.test(token.value) ? parseValue(stream) : undefined;
        return value && { tag: token!.value, value };
      });
      return items && ((context) => items.map(({ tag, value }) => ({ tag, value: value(context) })));
    },
    serialize: (items) =>
      items.map(({ tag, value }) => `${JSON.stringify(tag)} ${serializeNumber(value)}`).join(', ') || 'normal',
  };
}

export const featureSettings = settings((stream) => {
  const name = stream.keyword('on', 'off');
  return (name ? undefined : parseInteger(stream, NON_NEGATIVE)) ?? (() => (name === 'off' ? 0 : 1));
});

export const variationSettings: ValueType<readonly FontSetting[]> = {
  ...settings(parseNumber),
  interpolate(from, to, progress) {
    if (from.length !== to.length || from.some(({ tag }, i) => tag !== to[i]!.tag)) return undefined;
    return from.map(({ tag, value }, i) => ({ tag, value: lerp(value, to[i]!.value, progress) }));
  },
};
