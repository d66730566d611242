import { isDelim, type Token } from './tokens.ts';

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

/** The index of the `{}` block or semicolon that ends the rule at `start`, or of the end. */
function endOfRule(tokens: readonly Token[], start: number, endsAtSemicolon: boolean): number {
  let end = start;
  while (end < tokens.length && tokens[end]!.type !== '{' && !(endsAtSemicolon && isDelim(tokens[end], ';'))) end++;
  return end;
}

function ruleBetween(tokens: readonly Token[], start: number, end: number): RawRule {
  const first = tokens[start]!;
  const name = first.type === 'at-keyword' ? first.keyword : undefined;
  const block = tokens[end]?.type === '{' ? tokens[end].children : undefined;
  return { name, prelude: tokens.slice(name ? start + 1 : start, end), block, offset: first.offset };
}

/** "Consume a list of rules". A qualified rule without a block is what was left of a syntax error. */
export function parseRules(tokens: readonly Token[], isTopLevel: boolean = false): RawRule[] {
  const rules: RawRule[] = [];
  for (let start = 0; start < tokens.length; start++) {
    const first = tokens[start]!;
    if (isTopLevel && (isDelim(first, '<!--') || isDelim(first, '-->'))) continue;
    const end = endOfRule(tokens, start, first.type === 'at-keyword');
    rules.push(ruleBetween(tokens, start, end));
    start = end;
  }
  return rules;
}

/** Only the names of custom properties keep their case. */
export function propertyNameOf({ value, keyword }: Token): string {
  return value.startsWith('--') ? value : keyword;
}

function declarationBetween(tokens: readonly Token[], start: number, end: number): RawDeclaration {
  const first = tokens[start]!;
  const last = tokens[end - 1]!;
  const important = last.type === 'ident' && last.keyword === 'important' && isDelim(tokens[end - 2], '!');
  const name = propertyNameOf(first);
  return { name, value: tokens.slice(start + 2, important ? end - 2 : end), important, offset: first.offset };
}

/**
 * "Consume a block's contents": declarations and nested rules, in order. `a:hover {}` starts as a declaration does, but
 * only a custom property may hold a `{}` block beside other tokens.
 */
export function parseBlockContents(tokens: readonly Token[]): (RawDeclaration | RawRule)[] {
  const items: (RawDeclaration | RawRule)[] = [];
  for (let start = 0; start < tokens.length; start++) {
    const first = tokens[start]!;
    if (isDelim(first, ';')) continue;
    const hasName = first.type === 'ident' && isDelim(tokens[start + 1], ':');
    let end = endOfRule(tokens, start, true);
    const isWholeValue = end === start + 2 && (end + 1 >= tokens.length || isDelim(tokens[end + 1], ';'));
    if (hasName && (isWholeValue || first.value.startsWith('--'))) {
      while (end < tokens.length && !isDelim(tokens[end], ';')) end++;
    }
    const isDeclaration = hasName && tokens[end]?.type !== '{';
    items.push(isDeclaration ? declarationBetween(tokens, start, end) : ruleBetween(tokens, start, end));
    start = end;
  }
  return items;
}

export function isDeclaration(item: RawDeclaration | RawRule): item is RawDeclaration {
  return 'value' in item;
}

export function parseDeclarations(tokens: readonly Token[]): RawDeclaration[] {
  return parseBlockContents(tokens).filter(isDeclaration);
}
