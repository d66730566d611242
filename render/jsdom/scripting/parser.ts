import { Parser, type TreeAdapter, type TreeAdapterTypeMap } from 'parse5';
import * as engine from '../../../engine/dom/nodes.ts';
import { inside, wrapperOf } from '../internals.ts';
import { declareShadowRoot } from './declared-shadow.ts';
import { flagsOf } from './hooks.ts';

/** Builds a document, and stops after each script and linked sheet. */
export interface DocumentParser {
  /** Nothing once the document is complete. */
  parseToNextStop(): Element | undefined;
  /** `document.write`: parses the text in front of what is left. `run` says whether to go on past a script in it. */
  write?(text: string, run: (script: Element) => boolean): void;
  /** The script that held up what was written is about to run. */
  unblock?(): void;
}

/** The text in pieces, of which each ends where a script or a link may. */
function piecesOf(text: string): string[] {
  const ends = Array.from(text.matchAll(/<(?:\/script|link)[^<>]*>/gi), ({ index, 0: tag }) => index + tag.length);
  return [0, ...ends].map((start, index) => text.slice(start, ends[index]));
}

export class HtmlParser implements DocumentParser {
  private readonly parser: Parser<TreeAdapterTypeMap>;
  /** What is left, last piece first. */
  private readonly rest: string[];
  /** What scripts wrote after a script that has yet to load. */
  private held: string[] | undefined;
  private closed: Element | undefined;

  constructor(text: string, { treeAdapter, document }: { treeAdapter: TreeAdapter; document: object }) {
    const { onItemPop, appendChild, getTemplateContent } = treeAdapter;
    const shadowRoots = new Map<unknown, unknown>();
    treeAdapter.getTemplateContent = (template) =>
      shadowRoots.get(template) ?? getTemplateContent.call(treeAdapter, template);
    treeAdapter.appendChild = (parent, node) => {
      const template: Element | undefined = treeAdapter.getTagName(node) === 'template' ? wrapperOf(node) : undefined;
      const root = template && declareShadowRoot(wrapperOf(parent), template.getAttribute('shadowrootmode'));
      if (root) return void shadowRoots.set(node, inside(root));
      appendChild.call(treeAdapter, parent, node);
      if (treeAdapter.getTagName(node) === 'link') this.closed = wrapperOf(node);
    };
    treeAdapter.onItemPop = (element, parent) => {
      onItemPop?.call(treeAdapter, element, parent);
      if (treeAdapter.getTagName(element) === 'script') this.closed = wrapperOf(element);
    };
    this.parser = new Parser({ treeAdapter, sourceCodeLocationInfo: true }, document);
    this.rest = piecesOf(text).reverse();
  }

  unblock(): void {
    this.rest.push(...(this.held ?? []).reverse());
    this.held = undefined;
  }

  parseToNextStop(): Element | undefined {
    while (this.rest.length > 0) {
      const stop = this.feed(this.rest.pop()!);
      if (stop) return stop;
    }
    this.parser.tokenizer.write('', true);
    return undefined;
  }

  write(text: string, run: (script: Element) => boolean): void {
    for (const piece of piecesOf(text)) {
      const script = this.held ? void this.held.push(piece) : this.feed(piece);
      if (script?.localName === 'script' && !run(script)) this.held ??= [];
    }
  }

  private feed(piece: string): Element | undefined {
    this.closed = undefined;
    this.parser.tokenizer.write(piece, false);
    return this.closed;
  }
}

/** For elements, and for XML: jsdom's parser of that cannot pause, and lacks XHTML's entities. */
export class TreeCopier implements DocumentParser {
  private readonly scripts: Generator<Element, undefined>;

  constructor({ root, syntax }: engine.Document, document: Document) {
    if (syntax === 'html') document.append(document.implementation.createDocumentType('html', '', ''));
    this.scripts = copy(root, document, document);
  }

  parseToNextStop(): Element | undefined {
    return this.scripts.next().value;
  }
}

const PREFIXES: Record<string, string> = {
  xlink: engine.XLINK_NAMESPACE,
  xml: 'http://www.w3.org/XML/1998/namespace',
  xmlns: 'http://www.w3.org/2000/xmlns/',
};

function* copy(node: engine.Node, parent: ParentNode, document: Document): Generator<Element, undefined> {
  if (node.kind === 'text') return void parent.append(node.data);
  const element = document.createElementNS(node.namespace, node.name);
  for (const [name, value] of node.attributes) {
    const namespace = PREFIXES[name.split(':', 1)[0]!];
    if (namespace) element.setAttributeNS(namespace, name, value);
    else element.setAttribute(name, value);
  }
  if (node.name === 'script') flagsOf(element)._parserInserted = true;
  parent.append(element);
  const root = node.shadowRoot && declareShadowRoot(element, 'open');
  if (root) for (const child of node.shadowRoot!.children) yield* copy(child, root, document);
  for (const child of node.children) yield* copy(child, element, document);
  if (node.name === 'script') yield element;
}
