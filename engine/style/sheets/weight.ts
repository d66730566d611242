import { isDelim, type Token } from '../../syntax/tokens.ts';
import { LONGHANDS } from '../table.ts';

/** What tokens count for against the limit `cssTokens`. `all` counts once for each declaration that it turns into. */
export function weightOf(tokens: readonly Token[]): number {
  return tokens.reduce((weight, { keyword, children }, index) => {
    const isAll = keyword === 'all' && isDelim(tokens[index + 1], ':');
    return weight + (isAll ? LONGHANDS.length : 1) + weightOf(children);
  }, 0);
}
