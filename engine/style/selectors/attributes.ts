import { compile, type Options } from 'css-select';
import { AttributeAction, SelectorType, type Selector as SimpleSelector } from 'css-what';
import { createElement, textContent, XLINK_NAMESPACE, type Element, type Node } from '../../dom/nodes.ts';
import { ignoresCase } from './match.ts';
import type { Test } from './selector.ts';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

const adapter: NonNullable<Options<Node, Element>['adapter']> = {
  isTag: (node) => node.kind === 'element',
  getAttributeValue: (element, name) => element.attributes.get(name),
  hasAttrib: (element, name) => element.attributes.has(name),
  getChildren: (node) => (node.kind === 'element' ? node.children : []),
  getName: (element) => element.name,
  getParent: (node) => node.parent ?? null,
  getSiblings: (node) => node.parent?.children ?? [node],
  getText: textContent,
  removeSubsets: (nodes) => nodes,
};

export const ATTRIBUTE_OPERATORS: ReadonlyMap<string, AttributeAction> = new Map([
  ['', AttributeAction.Exists],
  ['=', AttributeAction.Equals],
  ['~=', AttributeAction.Element],
  ['|=', AttributeAction.Hyphen],
  ['^=', AttributeAction.Start],
  ['$=', AttributeAction.End],
  ['*=', AttributeAction.Any],
]);

interface AttributeSelector {
  /** Nothing stands for any namespace, and the empty string for none. */
  readonly namespace: string | undefined;
  readonly name: string;
  readonly action: AttributeAction;
  readonly value: string;
  readonly ignoreCase: boolean | null;
}

/** Compiled by css-select on first use, once for HTML's rules of case and once for XML's. */
function simpleTest(selector: SimpleSelector): Test {
  const compiled: ((element: Element) => boolean)[] = [];
  return (element, context) => {
    const xmlMode = !ignoresCase(element, context);
    const test = (compiled[Number(xmlMode)] ??= compile<Node, Element>([[{ ...selector }]], {
      adapter,
      xmlMode,
      cacheResults: false,
    }));
    return test(element);
  };
}

/** A pseudo-class that HTML defines by attributes alone, such as `:required`. */
export function formStateTest(name: string): Test {
  return simpleTest({ type: SelectorType.Pseudo, name, data: null });
}

function namespaceOf(prefix: string, element: Element | undefined): string | undefined {
  if (prefix === 'xlink') return XLINK_NAMESPACE;
  if (prefix === 'xml') return XML_NAMESPACE;
  return element && (element.attributes.get(`xmlns:${prefix}`) ?? namespaceOf(prefix, element.parent));
}

export function attributeTest(selector: AttributeSelector): Test {
  const { namespace, name, action, value } = selector;
  if (action === AttributeAction.Element && value === '') return () => false;
  const test = simpleTest({ ...selector, type: SelectorType.Attribute, namespace: null });
  if (namespace === '') return test;

  // css-select knows no namespaces, so it is shown each candidate under its local name.
  return (element, context) =>
    (namespace === undefined && test(element, context)) ||
    [...element.attributes].some(([qualifiedName, text]) => {
      const [prefix, localName] = qualifiedName.split(':');
      if (localName !== name || (namespace !== undefined && namespaceOf(prefix!, element) !== namespace)) return false;
      return test(createElement('', element.name, new Map([[name, text]])), context);
    });
}
