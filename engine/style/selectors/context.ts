import { splitOnSpaces } from '../../dom/attributes.ts';
import { childElements, type Document, type Element } from '../../dom/nodes.ts';
import { flatParent } from '../../dom/shadow.ts';
import { Memo } from '../../host/cache.ts';
import { asciiLowerCase } from '../../syntax/tokens.ts';

export interface MatchOptions {
  /** It and its ancestors match `:hover`. */
  readonly hovered?: Element;
  readonly checkDeadline?: () => void;
}

const NO_CLASSES: readonly string[] = [];

/** A document that holds still while selectors are matched, so that no answer need be worked out twice. */
export class MatchContext {
  readonly document: Document;
  readonly hovered = new Set<Element>();
  private readonly checkDeadline: (() => void) | undefined;
  private readonly memo = new Memo();
  private readonly classLists = new Map<string, readonly string[]>();
  private readonly indices = new Map<Element, number>();

  constructor(document: Document, { hovered, checkDeadline }: MatchOptions = {}) {
    this.document = document;
    this.checkDeadline = checkDeadline;
    for (let element = hovered; element; element = flatParent(element)) this.hovered.add(element);
  }

  /** Works out the answer to one question about one element on the first call only. */
  remember<T>(question: object, element: Element, answer: () => T): T {
    this.checkDeadline?.();
    return this.memo.remember(question, element, answer);
  }

  /** Ids and classes ignore case in quirks mode. */
  private folded(text: string): string {
    return this.document.mode === 'quirks' ? asciiLowerCase(text) : text;
  }

  idOf(element: Element): string | undefined {
    const id = element.attributes.get('id');
    return id && this.folded(id);
  }

  classesOf(element: Element): readonly string[] {
    const text = element.attributes.get('class');
    if (!text) return NO_CLASSES;
    let classes = this.classLists.get(text);
    if (!classes) this.classLists.set(text, (classes = [...new Set(splitOnSpaces(this.folded(text)))]));
    return classes;
  }

  /** The element and its sibling elements. */
  siblingsOf(element: Element): readonly Element[] {
    const { parent } = element;
    return parent ? this.remember(childElements, parent, () => childElements(parent)) : [element];
  }

  /** Its place among `siblingsOf`. */
  indexOf(element: Element): number {
    if (!this.indices.has(element)) this.siblingsOf(element).forEach((each, index) => this.indices.set(each, index));
    return this.indices.get(element)!;
  }
}
