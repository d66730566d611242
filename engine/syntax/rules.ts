import { isDelim, splitTokens, type Token } from './tokens.ts';

/** A rule of CSS Syntax §5, before anything is known about its meaning. */
export interface RawRule {
  /** In lower case and without the @. A qualified rule has none. */
  readonly name: string | undefined;
  readonly prelude: readonly Token[];
  readonly block: readonly Token[] | undefined;
  readonly offset: number;
}

export interface RawDeclaration {
  /** In lower case, unless it names a custom property. */
  readonly name: string;
  readonly value: readonly Token[];
  readonly important: boolean;
  readonly offset: number;
}

export function parseRules(tokens: readonly Token[]): RawRule[] {
  const rules: RawRule[] = [];
  let start = 0;
  tokens.forEach((token, index) => {
    const first = tokens[start]!;
    const name = first.type === 'at-keyword' ? first.keyword : undefined;
    if (index === start && (isDelim(token, '<!--') || isDelim(token, '-->'))) start++;
    if (token.type !== '{' && !(name && isDelim(token, ';'))) return;
    const prelude = tokens.slice(name ? start + 1 : start, index);
    rules.push({ name, prelude, block: token.type === '{' ? token.children : undefined, offset: first.offset });
    start = index + 1;
  });
  return rules;
}

export function parseDeclarations(tokens: readonly Token[]): RawDeclaration[] {
  const declarations: RawDeclaration[] = [];
  for (const part of splitTokens(tokens, ';')) {
    const [first, colon] = part;
    if (first?.type !== 'ident' || !isDelim(colon, ':')) continue;
    const important = isDelim(part.at(-2), '!') && part.at(-1)!.keyword === 'important';
    const name = first.value.startsWith('--') ? first.value : first.keyword;
    declarations.push({ name, value: part.slice(2, important ? -2 : undefined), important, offset: first.offset });
  }
  return declarations;
}
