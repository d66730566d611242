import type { Edit } from '../../engine/dom/edits.ts';
import { attachShadow, isShadowHostName } from '../../engine/dom/shadow.ts';
import { isStateName } from '../../engine/dom/state.ts';
import { enforceLimit, type Limits } from '../../engine/host/limits.ts';
import { shadowRootOf, type DomWindow } from './internals.ts';
import { States } from './states.ts';
import * as engine from '../../engine/dom/nodes.ts';

const [ELEMENT_NODE, TEXT_NODE, CDATA_SECTION_NODE] = [1, 3, 4];
const EVERYTHING = { attributes: true, characterData: true, childList: true, subtree: true };

export const isElement = (node: Node): node is Element => node.nodeType === ELEMENT_NODE;
export const isText = (node: Node): node is Text => node.nodeType === TEXT_NODE || node.nodeType === CDATA_SECTION_NODE;

interface MirrorOwner {
  readonly limits: Limits;
  edit(this: void, edit: Edit): void;
  /** The DOM has changed, and nobody has asked about it yet. */
  onStale(): void;
}

function attributesOf(element: Element): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const name of element.getAttributeNames()) {
    // Only `getAttribute` folds case, and only an `Attr` knows its namespace. Both matter rarely, and an `Attr` is slow.
    const value = /:|^href$/.test(name) ? null : element.getAttribute(name);
    if (value === null) return new Map(Array.from(element.attributes, (each) => [nameOf(each), each.value]));
    attributes.set(name, value);
  }
  return attributes;
}

function nameOf({ namespaceURI, localName, name }: Attr): string {
  return namespaceURI === engine.XLINK_NAMESPACE ? `xlink:${localName}` : name;
}

/** A copy of jsdom's tree in the engine's nodes. It follows the original by edits, and a node keeps its copy for life. */
export class Mirror {
  private readonly owner: MirrorOwner;
  private readonly observer: MutationObserver;
  private readonly states: States;
  private readonly copies = new WeakMap<Node, engine.Node>();
  private readonly originals = new WeakMap<engine.Node, Node>();
  private readonly stale = { attributes: new Set<Node>(), characterData: new Set<Node>(), childList: new Set<Node>() };
  /** Nobody watched these while they were out of the document, so all that is in them is compared. */
  private readonly added = new Set<Node>();

  constructor(window: DomWindow, owner: MirrorOwner) {
    this.owner = owner;
    this.observer = new window.MutationObserver((records) => {
      this.note(records);
      owner.onStale();
    });
    this.states = new States(window, (element) => this.copyOf(element), owner.edit);
    this.observer.observe(window.document, EVERYTHING);
  }

  /** The copy of an element, which is in the engine's tree if the element was in the document at the last update. */
  copyOf(node: Element): engine.Element;
  copyOf(node: Text): engine.Text;
  copyOf(node: ShadowRoot): engine.ShadowRoot;
  copyOf(node: Element | Text | ShadowRoot): engine.Node {
    return this.copies.get(node) ?? this.follow(node as Element | Text, 1);
  }

  originalOf(copy: engine.Element): Element;
  originalOf(copy: engine.Node): Node;
  originalOf(copy: engine.Node): Node {
    return this.originals.get(copy)!;
  }

  /** No observer hears of a new shadow root. */
  didAttachShadow(host: Element): void {
    this.stale.childList.add(host);
    this.owner.onStale();
  }

  /** Catches up with the DOM, and says whether it had changed. */
  update(): boolean {
    const hasChanged = this.updateTree();
    return this.states.update() || hasChanged;
  }

  disconnect(): void {
    this.observer.disconnect();
    this.states.disconnect();
  }

  private updateTree(): boolean {
    const { stale, added } = this;
    this.note(this.observer.takeRecords());
    if (stale.attributes.size + stale.characterData.size + stale.childList.size === 0) return false;
    const isCopied = (node: Node): boolean => this.copies.has(node) && node.isConnected;
    for (const node of stale.childList) {
      if (!isCopied(node)) continue;
      this.followChildren(node as Element | ShadowRoot, depthOf(node), false);
      if (isElement(node) && !this.copyOf(node).shadowRoot) this.followShadowRoot(node, depthOf(node));
    }
    // What is left is a new root element.
    for (const node of added) if (isElement(node) && node.parentNode === node.ownerDocument) this.follow(node, 1);
    for (const node of stale.attributes) if (isCopied(node)) this.followAttributes(node as Element);
    for (const node of stale.characterData) if (isCopied(node)) this.follow(node as Text, 1);
    for (const nodes of [added, ...Object.values(stale)]) nodes.clear();
    return true;
  }

  private note(records: readonly MutationRecord[]): void {
    for (const record of records) {
      this.stale[record.type].add(record.target);
      if (record.type === 'childList') for (const node of record.addedNodes) this.added.add(node);
    }
  }

  /** Makes the copy of a node, with all that it holds, the same as the node. */
  private follow(node: Element | Text, depth: number): engine.Node {
    const known = this.copies.get(node);
    this.added.delete(node);
    if (isText(node)) {
      if (known?.kind !== 'text') return this.pair(node, engine.createText(node.data));
      if (known.data !== node.data) this.owner.edit({ type: 'characterData', target: known, data: node.data });
      return known;
    }
    enforceLimit(this.owner.limits, 'elementDepth', depth);
    if (known) this.followAttributes(node);
    else this.pair(node, engine.createElement(node.namespaceURI ?? '', node.localName, attributesOf(node)));
    this.states.watch(node);
    this.followChildren(node, depth, true, !known);
    this.followShadowRoot(node, depth, !known);
    return this.copyOf(node);
  }

  private followShadowRoot(host: Element, depth: number, isNew: boolean = false): void {
    const target = this.copyOf(host);
    const root = isShadowHostName(target.name) && shadowRootOf(host);
    if (!root) return;
    if (!target.shadowRoot) {
      if (!isNew) this.owner.edit({ type: 'shadowRoot', target });
      this.pair(root, attachShadow(target));
      this.observer.observe(root, EVERYTHING);
    }
    this.followChildren(root, depth, true, isNew);
  }

  private pair(node: Node, copy: engine.Node): engine.Node {
    this.copies.set(node, copy);
    this.originals.set(copy, node);
    return copy;
  }

  private followAttributes(element: Element): void {
    const target = this.copyOf(element);
    const attributes = attributesOf(element);
    for (const name of new Set([...target.attributes.keys(), ...attributes.keys()])) {
      const value = attributes.get(name);
      if (value !== target.attributes.get(name) && !isStateName(name)) {
        this.owner.edit({ type: 'attributes', target, name, value });
      }
    }
  }

  private followChildren(element: Element | ShadowRoot, depth: number, isDeep: boolean, isNew: boolean = false): void {
    const target = this.copies.get(element) as engine.Element;
    const children: engine.Node[] = [];
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (!isElement(child) && !isText(child)) continue;
      const current = isDeep || this.added.has(child) ? undefined : this.copies.get(child);
      children.push(current ?? this.follow(child, depth + 1));
    }
    if (isNew && children.every((child) => !child.parent)) {
      for (const child of children) engine.appendChild(target, child);
    } else if (children.length !== target.children.length || children.some((c, i) => c !== target.children[i])) {
      this.owner.edit({ type: 'childList', target, children });
    }
  }
}

/** How many elements it is in, through shadow roots too. The root element has the depth 1. */
export function depthOf(node: Node): number {
  let depth = 0;
  for (
    let each: Node | null = node;
    each;
    each = isElement(each) ? each.parentNode : ((each as ShadowRoot).host ?? null)
  ) {
    if (isElement(each)) depth++;
  }
  return depth;
}
