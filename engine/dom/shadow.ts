import {
  createElement,
  elementsIn,
  isHtml,
  type Element,
  type Node,
  type ShadowRoot,
  type SlotAssignment,
} from './nodes.ts';

/** The values of `shadowrootmode`. Only scripts can tell them apart. */
export const SHADOW_MODE = /^(?:open|closed)$/i;
const HOST_NAME = /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span|[a-z].*-.*)$/;

/** A "valid shadow host name" (DOM §4.9). */
export function isShadowHostName(name: string): boolean {
  return HOST_NAME.test(name);
}

export function attachShadow(host: Element): ShadowRoot {
  return (host.shadowRoot ??= { ...createElement('', '#shadow-root'), parent: host, assignment: undefined });
}

export function isShadowRoot(element: Element): boolean {
  return element.parent?.shadowRoot === element;
}

/** The root of the shadow tree that a node is in. Nothing for a node of the document's own tree. */
export function shadowRootAround(node: Node): ShadowRoot | undefined {
  for (let each = node; each.parent; each = each.parent) if (each.parent.shadowRoot === each) return each as ShadowRoot;
  return undefined;
}

/** The element and all below it, shadow roots and their trees too, in shadow-including tree order. */
export function shadowIncludingElements(element: Element, found: Element[] = []): Element[] {
  found.push(element);
  if (element.shadowRoot) shadowIncludingElements(element.shadowRoot, found);
  for (const child of element.children) if (child.kind === 'element') shadowIncludingElements(child, found);
  return found;
}

/** DOM §4.8: what stands for an element in the eyes of a shadow tree, or of the document. */
export function retarget(element: Element, seenFrom?: ShadowRoot): Element {
  const root = shadowRootAround(element);
  for (let open = seenFrom; open; open = shadowRootAround(open.parent!)) if (open === root) return element;
  return root ? retarget(root.parent!, seenFrom) : element;
}

function slotNameOf(node: Node): string {
  return (node.kind === 'element' && node.attributes.get('slot')) || '';
}

/** DOM §4.2.2.3: each child of the host goes to the first slot that has its name. */
function assignSlots(root: ShadowRoot): SlotAssignment {
  const slotsByName = new Map<string, Element>();
  for (const slot of elementsIn(root).reverse()) {
    if (isHtml(slot, 'slot')) slotsByName.set(slot.attributes.get('name') ?? '', slot);
  }
  const nodesBySlot = new Map<Element, Node[]>();
  for (const child of root.parent!.children) {
    const slot = slotsByName.get(slotNameOf(child));
    if (slot) (nodesBySlot.get(slot) ?? nodesBySlot.set(slot, []).get(slot)!).push(child);
  }
  return { slotsByName, nodesBySlot };
}

export function assignedSlot(node: Node): Element | undefined {
  const root = node.parent?.shadowRoot;
  return root && (root.assignment ??= assignSlots(root)).slotsByName.get(slotNameOf(node));
}

/** In the flat tree (CSS Scoping §2.4), a host shows its shadow tree, and a slot what is assigned to it, or else its own. */
export function flatChildren(element: Element): readonly Node[] {
  if (element.shadowRoot) return element.shadowRoot.children;
  const root = element.name === 'slot' ? shadowRootAround(element) : undefined;
  return (root && (root.assignment ??= assignSlots(root)).nodesBySlot.get(element)) ?? element.children;
}

/** A child that no slot takes is outside the flat tree. It keeps its parent, so that only the root has none. */
export function flatParent(node: Node): Element | undefined {
  const { parent } = node;
  if (parent?.shadowRoot) return assignedSlot(node) ?? parent;
  return parent && isShadowRoot(parent) ? parent.parent : parent;
}
