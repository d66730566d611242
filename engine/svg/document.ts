import { Ids } from '../dom/ids.ts';
import { isSvg, type Element } from '../dom/nodes.ts';
import { shadowIncludingElements } from '../dom/shadow.ts';
import { percentDecode, resolveUrl } from '../dom/urls.ts';
import type { Size } from '../geometry/rect.ts';
import { Memo } from '../host/cache.ts';
import type { Host, ImageResource } from '../host/host.ts';
import { enforceLimit } from '../host/limits.ts';
import type { Styles } from '../style/styles.ts';
import { Attributes, hrefOf } from './attributes.ts';

/** What resolving SVG may read. */
interface SvgEnvironment {
  readonly styles: Styles;
  readonly host: Host;
  /** The page's viewport, for `vw` and `vh`. */
  readonly viewport: Size;
}

/** A loaded SVG file. `<use>` can reach into it. */
export interface SvgFile extends ImageResource {
  readonly document: SvgDocument;
}

/** The file and the fragment that a `<use>` refers to, where that is another file. */
export function externalUseOf(use: Element, styles: Styles): { file: string; fragment: string } | undefined {
  const href = hrefOf(use, styles);
  if (!href || href.startsWith('#')) return undefined;
  const { baseUrl } = styles.document;
  const [file, fragment = ''] = resolveUrl(href, baseUrl)?.split('#') ?? [];
  return file === undefined || file === baseUrl.split('#')[0] ? undefined : { file, fragment };
}

/** What all the SVG of a document shares at one moment: its ids, its count of nodes, and what has been resolved. */
export class SvgDocument extends Memo implements SvgEnvironment {
  readonly styles: Styles;
  readonly host: Host;
  readonly viewport: Size;
  private ids: Ids | undefined;
  private nodeCount = 0;

  constructor({ styles, host, viewport }: SvgEnvironment) {
    super();
    this.styles = styles;
    this.host = host;
    this.viewport = viewport;
  }

  /** The attributes of an element where it stands in the document. */
  attributesOf(element: Element, viewport: Size, templates?: readonly Element[]): Attributes {
    return new Attributes(element, this.styles.of(element), viewport, this, templates);
  }

  /** The SVG element that `from` refers to by a URL. Where there is none of the given names, this warns. */
  resolve(url: string, from: Element, ...names: string[]): Element | undefined {
    const hash = url.indexOf('#');
    const { baseUrl } = this.styles.document;
    const isLocal = hash === 0 || (hash > 0 && resolveUrl(url.slice(0, hash), baseUrl) === baseUrl.split('#')[0]);
    const target = isLocal ? this.elementById(url.slice(hash + 1), from) : undefined;
    if (target && isSvg(target) && (names.length === 0 || names.includes(target.name))) return target;
    const wanted = names.length > 0 ? names.map((name) => `<${name}>`).join(' or ') : 'SVG element';
    const reason = isLocal
      ? `which is no ${wanted} of this document`
      : 'which is not in this document or in an SVG file that it can use';
    const message = `<${from.name}> refers to ${url.slice(0, 100)}, ${reason}.`;
    this.host.warn({ code: 'RESOURCE_FAILED', message, ...this.styles.document.locate(from) });
    return undefined;
  }

  /** The other SVG file that a URL with a fragment leads into, if it has been loaded. */
  fileAt(url: string): SvgDocument | undefined {
    const file = url.indexOf('#') > 0 ? this.host.image(url) : undefined;
    return file?.kind === 'vector' ? (file as SvgFile).document : undefined;
  }

  /** Whether a URL's fragment names an SVG element of this document with the given name. */
  has(url: string, name: string): boolean {
    return isSvg(this.elementById(url.slice(url.indexOf('#') + 1)), name);
  }

  /** What an element's `href` refers to. */
  resolveHref(element: Element, ...names: string[]): Element | undefined {
    const href = hrefOf(element, this.styles);
    return href ? this.resolve(href, element, ...names) : undefined;
  }

  /** What a `<use>` copies, and from which document. Without a fragment, it copies the whole of a file. */
  resolveUse(use: Element): { target: Element | undefined; document: SvgDocument } {
    const external = externalUseOf(use, this.styles);
    if (!external) return { target: this.resolveHref(use), document: this };
    const file = this.host.image(external.file);
    if (file?.kind !== 'vector') return { target: file && this.resolveHref(use), document: this };
    const { document } = file as SvgFile;
    const { fragment } = external;
    return { target: fragment ? document.resolve(`#${fragment}`, use) : document.styles.document.root, document };
  }

  /** The elements that a gradient, pattern or filter inherits from through `href`, nearest first. A cycle ends the list. */
  templatesOf(element: Element, ...names: string[]): readonly Element[] {
    return this.remember(element, 'templates', () => {
      const chain = new Set([element]);
      for (const each of chain) {
        const template = this.resolveHref(each, ...names);
        if (template) enforceLimit(this.host.settings.limits, 'elementDepth', chain.add(template).size);
      }
      return [...chain].slice(1);
    });
  }

  /** Each copy that `<use>` makes counts as a node. */
  countInstance(): void {
    enforceLimit(this.host.settings.limits, 'nodes', ++this.nodeCount);
  }

  private elementById(id: string, from?: Element): Element | undefined {
    if (!this.ids) {
      this.ids = new Ids(this.styles.document);
      this.nodeCount += shadowIncludingElements(this.styles.document.root).length;
    }
    return this.ids.get(id, from) ?? this.ids.get(percentDecode(id), from);
  }
}
