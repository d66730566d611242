import { compile, type Options } from 'css-select';
import { parse, SelectorType, type Selector as Part } from 'css-what';
import { textContent, type Element, type Node } from '../dom/nodes.ts';

export interface Selector {
  readonly specificity: number;
  readonly pseudo: string | undefined;
  matches(element: Element): boolean;
}

const adapter: NonNullable<Options<Node, Element>['adapter']> = {
  isTag: (node) => node.kind === 'element',
  getAttributeValue: (element, name) => element.attributes.get(name),
  hasAttrib: (element, name) => element.attributes.has(name),
  getChildren: (node) => (node.kind === 'element' ? node.children : []),
  getName: (element) => element.name.toLowerCase(),
  getParent: (node) => node.parent ?? null,
  getSiblings: (node) => node.parent?.children ?? [node],
  getText: textContent,
  removeSubsets: (nodes) => nodes,
};

/** Nothing where any selector of the list is invalid. */
export function compileSelectors(text: string): Selector[] | undefined {
  try {
    return parse(text).map((parts) => {
      const pseudo = parts.find((part) => part.type === SelectorType.PseudoElement)?.name;
      const subject = parts.filter((part) => part.type !== SelectorType.PseudoElement);
      const specificity = parts.reduce((sum, part) => sum + specificityOf(part), 0);
      return { specificity, pseudo, matches: compile<Node, Element>([subject], { adapter, cacheResults: false }) };
    });
  } catch {
    return undefined;
  }
}

function specificityOf(part: Part): number {
  if (part.type === SelectorType.Attribute)
    return part.name === 'id' && part.ignoreCase === 'quirks' ? 2 ** 20 : 2 ** 10;
  if (part.type === SelectorType.Pseudo) return 2 ** 10;
  return part.type === SelectorType.Tag || part.type === SelectorType.PseudoElement ? 1 : 0;
}
