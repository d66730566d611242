import { TextCache } from '../../host/cache.ts';
import { DEFAULT_LIMITS, type Limits } from '../../host/limits.ts';
import { isDelim, type Token } from '../../syntax/tokens.ts';
import { LONGHANDS } from '../table.ts';

type Parse<T> = (text: string, isQuirks: boolean, limits: Limits) => T;

/** A parser of CSS that remembers its results by their text, for all pages, within a budget of characters a mode. */
export function cachedParser<T>(budget: number, parse: Parse<T>): Parse<T> {
  const standard = new TextCache<T>(budget);
  const quirks = new TextCache<T>(budget);
  return (text, isQuirks, limits) => {
    // What one limit let through says nothing about another.
    if (limits.cssDepth !== DEFAULT_LIMITS.cssDepth) return parse(text, isQuirks, limits);
    return (isQuirks ? quirks : standard).get(text, (copy) => parse(copy, isQuirks, limits));
  };
}

/** What tokens count for against the limit `cssTokens`. `all` counts once for each declaration that it turns into. */
export function weightOf(tokens: readonly Token[]): number {
  return tokens.reduce((weight, { keyword, children }, index) => {
    const isAll = keyword === 'all' && isDelim(tokens[index + 1], ':');
    return weight + (isAll ? LONGHANDS.length : 1) + weightOf(children);
  }, 0);
}
