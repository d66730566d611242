import { tokenize, withPixelUnit, type Token } from '../syntax/tokens.ts';

const UNITLESS_LENGTHS = new RegExp(
  '^(?:(?:margin|padding)(?:-(?:top|right|bottom|left))?|border(?:-(?:top|right|bottom|left))?-width|' +
    '(?:min-|max-)?(?:width|height)|top|right|bottom|left|background-position|border-spacing|clip|font-size|' +
    '(?:letter|word)-spacing|text-indent|vertical-align)$',
);
const HASHLESS_COLORS = /^(?:background-|border-(?:top-|right-|bottom-|left-)?)?color$/;

function withUnitIn(name: string, token: Token): Token {
  const isNamed = token.type === 'function' && token.keyword === name;
  return isNamed ? { ...token, children: token.children.map(withPixelUnit) } : token;
}

function withHash(token: Token): Token {
  const digits = token.type === 'ident' ? token.value : token.text.padStart(6, '0');
  if (token.type === 'hash' || !/^(?:[\da-f]{3}){1,2}$/i.test(digits)) return token;
  return { ...token, type: 'hash', text: `#${digits}`, value: digits, keyword: digits.toLowerCase() };
}

/** Quirks Mode §3.1 and §3.2: a value with its missing `#` or `px`, for the properties that may go without. */
export function repairQuirkyValue(name: string, tokens: readonly Token[]): Token[] | undefined {
  if (HASHLESS_COLORS.test(name)) return tokens.map(withHash);
  return UNITLESS_LENGTHS.test(name) ? tokens.map((token) => withPixelUnit(withUnitIn('rect', token))) : undefined;
}

const SLASH = tokenize('/');

/** What a prefixed property takes or means that the standard one does not, rewritten as the standard one has it. */
export function fromPrefixedSyntax(name: string, tokens: readonly Token[]): readonly Token[] {
  switch (name) {
    case '-webkit-transform':
      return tokens.map((token) => withUnitIn('perspective', token));
    case '-webkit-border-radius':
      return tokens.length === 2 ? [tokens[0]!, ...SLASH, tokens[1]!] : tokens;
    case '-webkit-background-size':
      return tokens.length === 1 && tokens[0]!.type !== 'ident' ? [...tokens, ...tokens] : tokens;
    default:
      return tokens;
  }
}
