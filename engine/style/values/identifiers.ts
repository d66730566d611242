import { propertyNameOf } from '../../syntax/rules.ts';
import { TokenStream } from '../../syntax/stream.ts';
import type { Token } from '../../syntax/tokens.ts';

const WIDE_KEYWORDS = ['initial', 'inherit', 'unset', 'revert', 'revert-layer', 'revert-rule'] as const;
const RESERVED: ReadonlySet<string> = new Set([...WIDE_KEYWORDS, 'default']);

/** The CSS-wide keywords, which every property takes as its whole value (CSS Values §4.1.1). */
export type WideKeyword = (typeof WIDE_KEYWORDS)[number];

export function wideKeywordOf(tokens: readonly Token[]): WideKeyword | undefined {
  const [token] = tokens;
  if (tokens.length !== 1 || token?.type !== 'ident') return undefined;
  return WIDE_KEYWORDS.find((keyword) => keyword === token.keyword);
}

/** `<custom-ident>` (CSS Values §4.2). A grammar may exclude more keywords. */
export function isCustomIdent({ type, keyword }: Token, ...excluded: string[]): boolean {
  return type === 'ident' && !RESERVED.has(keyword) && !excluded.includes(keyword);
}

export function parseCustomIdent(stream: TokenStream, ...excluded: string[]): Token | undefined {
  const token = stream.peek();
  return token && isCustomIdent(token, ...excluded) ? stream.next() : undefined;
}

export function parseDashedIdent(stream: TokenStream): string | undefined {
  return stream.peek()?.value.startsWith('--') ? stream.take('ident')?.value : undefined;
}

/** The name of any property, known or not. */
export function parsePropertyName(stream: TokenStream, ...excluded: string[]): string | undefined {
  const token = parseCustomIdent(stream, ...excluded);
  return token && propertyNameOf(token);
}
