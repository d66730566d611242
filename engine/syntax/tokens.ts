import { tokenize as scan, tokenTypes as T } from 'css-tree/tokenizer';
import { ident, string, url } from 'css-tree/utils';
import { clamp } from '../geometry/scalar.ts';
import { DEFAULT_LIMITS, enforceLimit, limitError, type Limits } from '../host/limits.ts';

// prettier-ignore
export type TokenType =
  | 'ident' | 'at-keyword' | 'hash' | 'string' | 'url' | 'number' | 'percentage' | 'dimension'
  | 'delim' | 'bad' | 'function' | '(' | '[' | '{';

/** A component value of CSS Syntax §5. Commas, colons and semicolons are delims. All have one shape, for speed. */
export interface Token {
  readonly type: TokenType;
  /** As written. For a function or block, its opening only. */
  readonly text: string;
  /** The name, unit, string or character, with escapes decoded. */
  readonly value: string;
  /** `value` in ASCII lower case, for names and units. */
  readonly keyword: string;
  readonly number: number;
  /** What a function or block holds. */
  readonly children: readonly Token[];
  /** White space is no token of its own. */
  readonly spaceBefore: boolean;
  readonly offset: number;
}

const NO_CHILDREN: readonly Token[] = [];
const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?/i;
/** Browsers keep numbers as 32-bit floats. */
export const LARGEST_NUMBER = 3.4e38;
const CLOSERS: Partial<Record<TokenType, string>> = { function: ')', '(': ')', '[': ']', '{': '}' };

export function asciiLowerCase(text: string): string {
  const lower = text.toLowerCase();
  return lower === text ? text : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function decodeName(text: string): string {
  return text.includes('\\') ? ident.decode(text) : text;
}

/** "Parse a list of component values". */
export function tokenize(source: string, limits: Limits = DEFAULT_LIMITS): Token[] {
  const outermost: Token[] = [];
  const open: { siblings: Token[]; closer: string }[] = [];
  let siblings = outermost;
  let spaceBefore = false;
  let text = '';
  let offset = 0;
  let count = 0;

  const add = (type: TokenType, value: string, number: number = 0, children = NO_CHILDREN): void => {
    const keyword = type === 'string' || type === 'url' || type === 'delim' ? value : asciiLowerCase(value);
    siblings.push({ type, text, value, keyword, number, children, spaceBefore, offset });
    spaceBefore = false;
  };
  const addNumeric = (type: TokenType, digits: string, unit: string): void =>
    add(type, unit, clamp(Number(digits), -LARGEST_NUMBER, LARGEST_NUMBER));
  const enter = (type: TokenType, name: string): void => {
    const children: Token[] = [];
    add(type, name, 0, children);
    enforceLimit(limits, 'cssDepth', open.push({ siblings, closer: CLOSERS[type]! }));
    siblings = children;
  };

  scan(source, (type, start, end) => {
    if (type === T.WhiteSpace) spaceBefore = true;
    if (type === T.WhiteSpace || type === T.Comment) return;
    if (++count > limits.cssTokens) throw limitError(limits, 'cssTokens');
    text = source.slice(start, end);
    offset = start;
    switch (type) {
      case T.Ident:
        return add('ident', decodeName(text));
      case T.Number:
        return addNumeric('number', text, '');
      case T.Percentage:
        return addNumeric('percentage', text.slice(0, -1), '%');
      case T.Dimension: {
        const digits = NUMBER.exec(text)![0];
        return addNumeric('dimension', digits, decodeName(text.slice(digits.length)));
      }
      case T.Hash:
        return add('hash', decodeName(text.slice(1)));
      case T.AtKeyword:
        return add('at-keyword', decodeName(text.slice(1)));
      case T.String:
        return add('string', string.decode(text));
      case T.Url:
        return add('url', url.decode(text));
      case T.Function:
        return enter('function', decodeName(text.slice(0, -1)));
      case T.LeftParenthesis:
      case T.LeftSquareBracket:
      case T.LeftCurlyBracket:
        return enter(text as TokenType, '');
      case T.RightParenthesis:
      case T.RightSquareBracket:
      case T.RightCurlyBracket:
        if (open.at(-1)?.closer !== text) return add('bad', text);
        siblings = open.pop()!.siblings;
        spaceBefore = false;
        return;
      case T.BadString:
      case T.BadUrl:
        return add('bad', text);
      default:
        return add('delim', text);
    }
  });
  return outermost;
}

/** The tokens as text, without comments and with single spaces. */
export function serializeTokens(tokens: readonly Token[]): string {
  let text = '';
  for (const token of tokens) {
    if (token.spaceBefore && text) text += ' ';
    text += token.text;
    const closer = CLOSERS[token.type];
    if (closer) text += serializeTokens(token.children) + closer;
  }
  return text;
}

export function isDelim(token: Token | undefined, character: string): boolean {
  return token?.type === 'delim' && token.value === character;
}

export function splitTokens(tokens: readonly Token[], separator: string = ','): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isDelim(token, separator)) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts;
}

/** Whether any token passes the test, at any depth. */
export function someToken(tokens: readonly Token[], test: (token: Token) => boolean): boolean {
  return tokens.some((token) => test(token) || (token.children.length > 0 && someToken(token.children, test)));
}

/** A bare number as a length in px, where quirks mode or SVG allows that. Any other token stays as it is. */
export function withPixelUnit(token: Token): Token {
  if (token.type !== 'number') return token;
  return { ...token, type: 'dimension', text: `${token.text}px`, value: 'px', keyword: 'px' };
}
