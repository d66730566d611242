import type { Element } from '../../dom/nodes.ts';
import { isShadowRoot } from '../../dom/shadow.ts';
import { TokenStream } from '../../syntax/stream.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { MatchContext } from '../selectors/context.ts';
import { matchesAny } from '../selectors/match.ts';
import { parseSelectorList, type SelectorScope } from '../selectors/parse.ts';
import type { Selector } from '../selectors/selector.ts';

/** CSS Cascade 6 §2.5: the subtrees under the roots, less those under the limits. */
export interface Scope {
  /** They add nothing to the specificity of the rules inside. */
  readonly roots: readonly Selector[];
  readonly limits: readonly Selector[];
  readonly outer: Scope | undefined;
}

/** `(<scope-start>) [to (<scope-end>)]?` */
export function parseScope(
  prelude: readonly Token[],
  context: SelectorScope,
  outer: Scope | undefined,
): Scope | undefined {
  const stream = new TokenStream(prelude);
  const list = (within: SelectorScope): Selector[] | undefined => {
    const token = stream.next();
    return token?.type === '(' ? parseSelectorList(token.children, within) : undefined;
  };
  const roots = list(context)?.map((root) => ({ ...root, specificity: 0 }));
  const limits = stream.keyword('to') ? list({ ...context, parent: roots, roots }) : [];
  return roots && limits && stream.isDone ? { roots, limits, outer } : undefined;
}

/** How many generations lie between an element and its nearest root. Infinity where it is out of scope. */
export function proximity(scope: Scope, element: Element, context: MatchContext): number {
  return context.remember(scope, element, () => {
    if (scope.outer && proximity(scope.outer, element, context) === Infinity) return Infinity;
    if (matchesAny(scope.roots, element, context)) return 0;
    if (!element.parent || isShadowRoot(element) || matchesAny(scope.limits, element, context)) return Infinity;
    return proximity(scope, element.parent, context) + 1;
  });
}
