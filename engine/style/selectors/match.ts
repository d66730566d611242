import { HTML_NAMESPACE, type Element } from '../../dom/nodes.ts';
import { isShadowRoot } from '../../dom/shadow.ts';
import type { MatchContext } from './context.ts';
import type { Compound, Selector } from './selector.ts';
import { mayMatchHost } from './shadow.ts';

// css-select has no namespaces, and searches ancestors and siblings anew for each element, which takes quadratic time.
// It tests attributes for us; the structure of a selector is matched here.

/** The HTML elements of an HTML document ignore the case of names in selectors (HTML §4.16.2). */
export function ignoresCase(element: Element, context: MatchContext): boolean {
  return element.namespace === HTML_NAMESPACE && context.document.syntax === 'html';
}

function matchesCompound(compound: Compound, element: Element, context: MatchContext): boolean {
  const { name, namespace, ids, classes, tests } = compound;
  if (name !== undefined && element.name !== (ignoresCase(element, context) ? compound.lowerName : name)) return false;
  const namespaceFits = namespace === undefined || element.namespace === namespace;
  if (isShadowRoot(element) ? !mayMatchHost(compound, element, context) : !namespaceFits) return false;
  for (const id of ids) if (context.idOf(element) !== id) return false;
  for (const each of classes) if (!context.classesOf(element).includes(each)) return false;
  for (const test of tests) if (!test(element, context)) return false;
  return true;
}

/** Whether the element matches `compounds[index]` and all that is to its left. */
function matchesLeft(compounds: readonly Compound[], index: number, element: Element, context: MatchContext): boolean {
  if (!matchesCompound(compounds[index]!, element, context)) return false;
  return index === 0 || followsCombinator(compounds, index, element, context);
}

/** Searches through ancestors and siblings are remembered, so that no selector takes quadratic time or worse. */
function followsCombinator(
  compounds: readonly Compound[],
  index: number,
  element: Element,
  context: MatchContext,
): boolean {
  const compound = compounds[index]!;
  const { parent } = element;
  if (!parent || isShadowRoot(element)) return false;
  const matchesRest = (other: Element | undefined): boolean =>
    other !== undefined && matchesLeft(compounds, index - 1, other, context);
  switch (compound.combinator) {
    case '>':
      return matchesRest(parent);
    case '+':
      return matchesRest(context.siblingsOf(element)[context.indexOf(element) - 1]);
    case '~': {
      const first = context.remember(compound, parent, () => context.siblingsOf(element).findIndex(matchesRest));
      return first >= 0 && first < context.indexOf(element);
    }
    case ' ':
      return context.remember(
        compound,
        parent,
        () => matchesRest(parent) || followsCombinator(compounds, index, parent, context),
      );
  }
}

/** For a selector with a pseudo-element, whether this is its originating element. */
export function matches({ compounds }: Selector, element: Element, context: MatchContext): boolean {
  return matchesLeft(compounds, compounds.length - 1, element, context);
}

export function matchesAny(selectors: readonly Selector[], element: Element, context: MatchContext): boolean {
  return selectors.some((selector) => !selector.pseudo && matches(selector, element, context));
}

/** `:has()`: whether `compounds[index]` and all to its right match, going down and forward from the anchor. */
export function matchesRelative(
  compounds: readonly Compound[],
  index: number,
  anchor: Element,
  context: MatchContext,
): boolean {
  const compound = compounds[index];
  if (!compound) return true;
  const leadsOn = (other: Element | undefined): boolean =>
    other !== undefined &&
    matchesCompound(compound, other, context) &&
    matchesRelative(compounds, index + 1, other, context);
  const someChild = (test: (child: Element) => boolean): boolean =>
    context.remember(compound, anchor, () => anchor.children.some((child) => child.kind === 'element' && test(child)));
  switch (compound.combinator) {
    case '>':
      return someChild(leadsOn);
    case ' ':
      return someChild((child) => leadsOn(child) || matchesRelative(compounds, index, child, context));
    case '+':
      return leadsOn(context.siblingsOf(anchor)[context.indexOf(anchor) + 1]);
    case '~': {
      const siblings = context.siblingsOf(anchor);
      return context.remember(compound, siblings[0]!, () => siblings.findLastIndex(leadsOn)) > context.indexOf(anchor);
    }
  }
}
