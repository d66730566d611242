import type { Element } from '../../dom/nodes.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { MatchContext } from './context.ts';
import type { Test } from './selector.ts';

/** `An+B` (CSS Syntax §6). */
interface Progression {
  readonly a: number;
  readonly b: number;
}

/** Which siblings count together: those in one group. An element in no group never matches. */
export type Grouping = (element: Element, context: MatchContext) => string | undefined;

export const BY_TYPE: Grouping = (element) => `${element.name} ${element.namespace}`;

export function parseProgression(tokens: readonly Token[]): Progression | undefined {
  const text = tokens
    .map((token) => (token.spaceBefore ? ' ' : '') + (token.type === 'ident' ? token.keyword : token.text))
    .join('')
    .trim()
    .toLowerCase();
  if (text === 'odd' || text === 'even') return { a: 2, b: text === 'odd' ? 1 : 0 };
  if (/^[+-]?\d+$/.test(text)) return { a: 0, b: Number(text) };
  const match = /^([+-]?)(\d*)n(?: ?([+-]) ?(\d+))?$/.exec(text);
  return match ? { a: Number(match[1]! + (match[2] || 1)), b: match[3] ? Number(match[3] + match[4]) : 0 } : undefined;
}

/** Each sibling's place in its group, from 1; 0 where it is in none. */
function placesOf(siblings: readonly Element[], grouping: Grouping, context: MatchContext): number[] {
  const counts = new Map<string, number>();
  return siblings.map((sibling) => {
    const group = grouping(sibling, context);
    if (group === undefined) return 0;
    const place = (counts.get(group) ?? 0) + 1;
    counts.set(group, place);
    return place;
  });
}

/** `:nth-child()` and its kin. Siblings are numbered once for each parent. */
export function nthTest({ a, b }: Progression, isFromEnd: boolean, grouping?: Grouping): Test {
  const test: Test = (element, context) => {
    const siblings = context.siblingsOf(element);
    const index = isFromEnd ? siblings.length - 1 - context.indexOf(element) : context.indexOf(element);
    const number = (): number[] => placesOf(isFromEnd ? siblings.toReversed() : siblings, grouping!, context);
    const place = grouping ? context.remember(test, siblings[0]!, number)[index]! : index + 1;
    return place > 0 && (a === 0 ? place === b : (place - b) / a >= 0 && (place - b) % a === 0);
  };
  return test;
}
