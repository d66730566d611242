import type { Element } from '../../engine/dom/nodes.ts';

export class PageElement {
  /** @internal */
  readonly node: Element;

  /** @internal */
  constructor(node: Element) {
    this.node = node;
  }
}
