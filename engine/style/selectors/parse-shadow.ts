import { flatParent, isShadowRoot } from '../../dom/shadow.ts';
import type { Token } from '../../syntax/tokens.ts';
import { matches } from './match.ts';
import { createCompound, SPECIFICITY, type Crossing, type Selector, type Test, type WeightedTest } from './selector.ts';

/** Gives nothing unless the tokens are one compound selector. */
type CompoundParser = (tokens: readonly Token[]) => Selector | undefined;

/** `:host()` and `:host-context()`. */
export function parseHost({ keyword, children }: Token, parseCompound: CompoundParser): WeightedTest | undefined {
  const selector = parseCompound(children);
  if (!selector) return undefined;
  const on = keyword === 'host' ? 'host' : 'host-context';
  const test: Test = (root, context) => {
    for (let each = isShadowRoot(root) ? root.parent : undefined; each; each = flatParent(each)) {
      const isMatch = matches(selector, each, context);
      if (isMatch || on === 'host') return isMatch;
    }
    return false;
  };
  return { test, specificity: SPECIFICITY.class + selector.specificity, input: { on, selectors: [selector] } };
}

/** The argument of `::slotted()` or `::part()`. */
export function parseCrossing({ keyword, children }: Token, parseCompound: CompoundParser): Crossing | undefined {
  if (keyword === 'slotted') {
    const selector = parseCompound(children);
    return selector && { parts: [], selector };
  }
  if (children.length === 0 || !children.every(({ type }) => type === 'ident')) return undefined;
  const selector = { compounds: [createCompound(' ')], specificity: 0, pseudo: undefined };
  return { parts: children.map(({ value }) => value), selector };
}
