import { elementsIn, type Document, type Element } from './nodes.ts';
import { shadowRootAround } from './shadow.ts';

/** The ids of a document that holds still. Each shadow tree has its own. */
export class Ids {
  private readonly byTree = new Map<Element, Map<string | undefined, Element>>();

  constructor(private readonly document: Document) {}

  /** The first element with an id, in the tree that `from` is in. */
  get(id: string, from: Element = this.document.root): Element | undefined {
    const root = shadowRootAround(from) ?? this.document.root;
    let ids = this.byTree.get(root);
    if (!ids) {
      ids = new Map();
      for (const element of elementsIn(root).reverse()) ids.set(element.attributes.get('id'), element);
      this.byTree.set(root, ids);
    }
    return ids.get(id);
  }
}
