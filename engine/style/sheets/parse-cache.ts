import { BoundedCache, TextCache } from '../../host/cache.ts';
import { DEFAULT_LIMITS, type Limits } from '../../host/limits.ts';
import { isDelim, type Token } from '../../syntax/tokens.ts';
import { LONGHANDS } from '../table.ts';

type Parse<T> = (text: string, isQuirks: boolean, limits: Limits) => T;

/** In characters. Larger texts have a cache of their own, so that they and the many small ones do not push each other out. */
const LARGE = 2 ** 19;
const LARGE_BUDGET = 2 ** 22;

/** A parser of CSS that remembers its results by their text, for all pages, within a budget of characters a mode. */
export function cachedParser<T>(budget: number, parse: Parse<T>): Parse<T> {
  const caches = [false, true].map(() => ({
    small: new TextCache<T>(budget),
    large: new BoundedCache<string, T>(LARGE_BUDGET),
  }));
  return (text, isQuirks, limits) => {
    // What one limit let through says nothing about another.
    if (limits.cssDepth !== DEFAULT_LIMITS.cssDepth) return parse(text, isQuirks, limits);
    const { small, large } = caches[Number(isQuirks)]!;
    if (text.length < LARGE) return small.get(text, (copy) => parse(copy, isQuirks, limits));
    return large.get(text) ?? large.add(text, parse(text, isQuirks, limits), text.length);
  };
}

/** What tokens count for against the limit `cssTokens`. `all` counts once for each declaration that it turns into. */
export function weightOf(tokens: readonly Token[]): number {
  return tokens.reduce((weight, { keyword, children }, index) => {
    const isAll = keyword === 'all' && isDelim(tokens[index + 1], ':');
    return weight + (isAll ? LONGHANDS.length : 1) + weightOf(children);
  }, 0);
}
