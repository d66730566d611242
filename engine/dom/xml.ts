import { SaxesParser, type SaxesTagNS } from 'saxes';
import { SkewboxError } from '../host/errors.ts';
import { enforceLimit, type Limits } from '../host/limits.ts';
import type { SourceLocation, Warning } from '../host/warnings.ts';
import { Entities, MARKUP_ENTITY } from './entities.ts';
import type { MarkupSource } from './html.ts';
import {
  appendChild,
  createElement,
  createText,
  HTML_NAMESPACE,
  isHtml,
  setAttribute,
  SVG_NAMESPACE,
  XLINK_NAMESPACE,
  type Document,
  type Element,
} from './nodes.ts';
import { resolveUrl } from './urls.ts';

type Parser = SaxesParser<{ xmlns: true; fragment?: boolean; resolvePrefix?: (prefix: string) => string | undefined }>;

/** Parses XHTML or SVG. External entities are never read. */
export function parseXml(source: MarkupSource, limits: Limits, warn: (warning: Warning) => void): Document {
  return new XmlReader(source, limits, warn).read();
}

class XmlReader {
  /** That of the document itself. The markup in an entity gets one of its own. */
  private readonly parser: Parser = new SaxesParser({ xmlns: true });
  private readonly entities: Entities;
  private readonly open: { element: Element; tag: SaxesTagNS }[] = [];
  /** Few pages ask for a location, so each is kept as plain numbers: the line and column of the tag, then of its content. */
  private readonly located: Element[] = [];
  private readonly positions: number[] = [];
  private indexes: Map<Element, number> | undefined;
  private readonly prologLinks: Element[] = [];
  private root: Element | undefined;
  private nodeCount = 0;
  private base: string | undefined;
  private tagStart: SourceLocation = {};

  constructor(
    private readonly source: MarkupSource,
    private readonly limits: Limits,
    private readonly warn: (warning: Warning) => void,
  ) {
    this.entities = new Entities(limits, {
      fail: (message) => this.fail(message),
      onExternal: (name) =>
        warn({ code: 'RESOURCE_BLOCKED', message: `The external entity &${name}; is never read.`, ...this.here(0) }),
    });
  }

  read(): Document {
    const { parser, source, prologLinks } = this;
    parser.on('doctype', (doctype) => this.entities.declare(doctype));
    parser.on('processinginstruction', ({ target, body }) => {
      if (target === 'xml-stylesheet' && !this.root) this.addPrologLink(body);
    });
    this.feed(parser, source.text);

    const root = this.root!;
    const locate = (element: Element, part?: string): SourceLocation => this.locate(element, part);
    if (root.name === 'svg' && root.namespace !== SVG_NAMESPACE) {
      const message = `This <svg> is not drawn as SVG: it needs xmlns="${SVG_NAMESPACE}".`;
      this.warn({ code: 'UNSUPPORTED_ELEMENT', message, ...locate(root) });
    }
    const baseUrl = (this.base && resolveUrl(this.base, source.url)) || source.url;
    return { root, syntax: 'xml', mode: 'no-quirks', baseUrl, prologLinks, locate };
  }

  private feed(parser: Parser, text: string): void {
    parser.ENTITIES = new Proxy({}, { get: (_, name: string) => this.entities.expand(name) });
    parser.on('text', (data) => this.addTextAndEntities(data));
    parser.on('cdata', (data) => this.addText(data));
    parser.on('opentagstart', ({ name }) => (this.tagStart = this.here(name.length + 1)));
    parser.on('opentag', (tag) => this.openElement(tag));
    parser.on('closetag', () => this.open.pop());
    parser.on('error', (error) => this.fail(error.message.replace(/^\d+:\d+: /, '')));
    parser.write(text).close();
  }

  private openElement(tag: SaxesTagNS): void {
    const element = createElement(tag.uri, tag.local);
    for (const key in tag.attributes) {
      const { uri, local, name, value } = tag.attributes[key]!;
      if (value.includes(MARKUP_ENTITY)) this.fail(`the attribute ${name} refers to an entity that holds markup.`);
      setAttribute(element, uri === XLINK_NAMESPACE ? `xlink:${local}` : name, value);
    }
    const parent = this.open.at(-1)?.element;
    if (parent) appendChild(parent, element);
    else this.root = element;
    if (isHtml(element, 'base')) this.base ??= element.attributes.get('href');
    this.remember(element, this.tagStart, this.here(-1));
    this.countNode();
    enforceLimit(this.limits, 'elementDepth', this.open.push({ element, tag }));
  }

  private addTextAndEntities(data: string): void {
    if (!data.includes(MARKUP_ENTITY)) return this.addText(data);
    const resolvePrefix = (prefix: string): string | undefined =>
      this.open.findLast(({ tag }) => prefix in tag.ns)?.tag.ns[prefix];
    const parse = (markup: string): void =>
      this.feed(new SaxesParser({ xmlns: true, fragment: true, resolvePrefix }), markup);
    data
      .split(MARKUP_ENTITY)
      .forEach((part, index) => (index % 2 === 0 ? this.addText(part) : this.entities.include(part, parse)));
  }

  private addText(data: string): void {
    const parent = this.open.at(-1)?.element;
    const last = parent?.children.at(-1);
    if (last?.kind === 'text') last.data += data;
    else if (parent && data !== '') {
      this.countNode();
      appendChild(parent, createText(data));
    }
  }

  private countNode(): void {
    enforceLimit(this.limits, 'nodes', ++this.nodeCount);
  }

  /** `<?xml-stylesheet?>` has the attributes and the meaning of a `<link>`. */
  private addPrologLink(body: string): void {
    const link = createElement(HTML_NAMESPACE, 'link');
    for (const [, name, double, single] of body.matchAll(/\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)) {
      setAttribute(link, name!, (double ?? single)!.replaceAll('&amp;', '&'));
    }
    setAttribute(link, 'rel', link.attributes.get('alternate') === 'yes' ? 'alternate stylesheet' : 'stylesheet');
    this.remember(link, this.here(body.length), this.here(0));
    this.prologLinks.push(link);
  }

  private remember(element: Element, tag: SourceLocation, content: SourceLocation): void {
    this.located.push(element);
    this.positions.push(tag.line!, tag.column!, content.line!, content.column!);
  }

  private locate(element: Element, part: string | undefined): SourceLocation {
    const { file } = this.source;
    const index = (this.indexes ??= new Map(this.located.map((each, i) => [each, i]))).get(element);
    if (index === undefined) return { file };
    const at = 4 * index + (part === '#content' ? 2 : 0);
    return { file, line: this.positions[at], column: this.positions[at + 1] };
  }

  private here(back: number): SourceLocation {
    const { line, column } = this.parser;
    return { file: this.source.file, line, column: Math.max(1, column - back) };
  }

  private fail(message: string): never {
    const { file = 'The document', line, column } = this.here(0);
    throw new SkewboxError(
      'MALFORMED_XML',
      `${file} is not well-formed XML at line ${line}, column ${column}: ${message}`,
    );
  }
}
