// CSSOM §6.7.2: the canonical text of specified values, and of shorthands.
import { parseDeclaration, type ParsedDeclaration } from '../../../engine/style/declarations.ts';
import { findShorthand, type Longhand } from '../../../engine/style/table.ts';
import { shortestSides } from '../../../engine/style/values/shorthands.ts';
import { parseColor, serializeComputedColor } from '../../../engine/syntax/color.ts';
import { serializeSpecifiedNumeric } from '../../../engine/syntax/specified.ts';
import { parseAll } from '../../../engine/syntax/stream.ts';
import { serializeTokens, splitTokens, tokenize, type Token } from '../../../engine/syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../../../engine/syntax/units.ts';

/** The properties whose identifiers may be the author's own, and so keep their case. */
const TAKES_NAMES = /^(?:font-family|grid-|counter-|content|list-style-type|will-change)|-(?:name|property)$/;
const [ZERO_PX, ONE] = tokenize(' 0px 1') as [Token, Token];

function serializeToken(token: Token, keepsCase: boolean): string {
  const { type, keyword, children } = token;
  if (type === 'string') return JSON.stringify(token.value);
  if (type === 'url') return `url(${JSON.stringify(token.value)})`;
  if (type === 'ident') return keepsCase ? token.text : keyword;
  if (type === 'hash' || /^(?:rgb|hsl|hwb)a?$/.test(keyword)) {
    const color = children[0]?.keyword === 'from' ? undefined : parseAll([token], parseColor)?.(DEFAULT_UNIT_CONTEXT);
    if (typeof color === 'object') return serializeComputedColor(color);
  }
  const isMath = type === 'function' && /^(?:calc|min|max|clamp)$/.test(keyword);
  if (isMath || type === 'number' || type === 'percentage' || type === 'dimension') {
    return serializeSpecifiedNumeric(token);
  }
  return type === 'function' ? `${keyword}(${serializeList(children, keepsCase)})` : serializeTokens([token]);
}

function serializeList(tokens: readonly Token[], keepsCase: boolean): string {
  const parts = splitTokens(tokens).map((part) => part.map((token) => serializeToken(token, keepsCase)).join(' '));
  return parts.join(', ');
}

/** A zero is a length where the grammar takes a length in its place, and no other number. */
function withZeroLengths({ type }: Longhand, tokens: readonly Token[]): Token[] {
  return tokens.map((token, index) => {
    const accepts = (other: Token): boolean => parseAll(tokens.with(index, other), type.parse) !== undefined;
    return token.type === 'number' && token.number === 0 && accepts(ZERO_PX) && !accepts(ONE) ? ZERO_PX : token;
  });
}

export function serializeLonghand({ longhand, value, tokens }: ParsedDeclaration): string {
  if (typeof value === 'string') return value;
  // A longhand has no text of its own while its shorthand waits for `var()`.
  if (typeof value === 'object') return findShorthand(value.name) ? '' : serializeTokens(tokens);
  if (longhand.isCustom) return serializeTokens(tokens);
  const own = longhand.type.serializeSpecified?.(tokens);
  return own ?? serializeList(withZeroLengths(longhand, tokens), TAKES_NAMES.test(longhand.name));
}

function expand(name: string, text: string): string[] {
  return parseDeclaration({ name, value: tokenize(text), important: false, offset: 0 }, false, []).map(
    serializeLonghand,
  );
}

/**
 * The shortest usual way to write a shorthand that gives its longhands these texts, or `''`. Shorthands have no
 * serializers of their own: each way is tried on the parser. `written` is the last resort.
 */
export function serializeShorthand(name: string, texts: readonly string[], written?: readonly Token[]): string {
  if (texts.includes('')) return '';
  const given = texts.filter((text) => text !== 'initial');
  const ways = [
    texts[0]!,
    texts.length === 4 ? shortestSides(texts).join(' ') : '',
    given.join(' '),
    [...new Set(given)].join(' '),
    given.join(' / '),
  ];
  // `flex: 1` is the one shorthand that browsers write out in full.
  if (name === 'flex' && new Set(texts).size > 1) ways.shift();
  const found = ways.find((way) => way && expand(name, way).join(';') === texts.join(';'));
  if (found !== undefined || !written) return found ?? '';
  return serializeList(written, true);
}
