import type { Document, Element } from '../../engine/dom/nodes.ts';
import { percentDecode, resolveUrl } from '../../engine/dom/urls.ts';
import { usesDarkScheme } from '../../engine/style/properties/color.ts';
import type { PageHost } from '../host.ts';
import type { Pipeline } from '../pipeline.ts';
import type { LoadedImage } from '../resources/images.ts';
import { FILLING_CSS, NestedHost } from '../resources/nested-host.ts';
import type { LoadedDocument } from '../resources/source.ts';
import { withoutCredentials } from '../resources/transfer.ts';
import { imageDocument, kindOf, parseDocument, srcdocDocument } from './documents.ts';

/** Where a document and those around it came from. */
interface Lineage {
  /** Without their fragments. */
  readonly urls: readonly string[];
  /** Whether any came from the web. */
  readonly isRemote: boolean;
}

/** A document for a frame, parsed but not styled. */
export interface Navigation {
  readonly document: Document;
  readonly host: PageHost;
  readonly fragment: string;
}

const NO_LOCAL_FILES = 'A page from the web may not read local files.';

const withoutFragment = (url: string): string => url.split('#', 1)[0]!;
/** The parts of an MHTML file keep the URLs that they had, and none is read from the disk. */
const isLocalFile = (url: string, { loader }: PageHost): boolean =>
  !loader.archive && URL.canParse(url) && new URL(url).protocol === 'file:';

class FrameHost extends NestedHost {
  readonly lineage: Lineage;

  constructor(element: Element, { host: page, styles }: Pipeline, lineage: Lineage, isSvg: boolean = false) {
    const { name, attributes } = element;
    // Where the element names colour schemes, the one that it uses is what its page prefers.
    const style = styles.of(element);
    const isDark =
      style.colorScheme.includes('light') || style.colorScheme.includes('dark')
        ? usesDarkScheme(style, page.settings)
        : page.settings.colorScheme === 'dark';
    const hidesBars = /^(?:no|off|noscroll)$/i.test(attributes.get('scrolling') ?? '');
    const scrollbars = hidesBars ? 'hidden' : page.settings.scrollbars;
    const css = isSvg && name !== 'iframe' ? FILLING_CSS : undefined;
    super(page, { colorScheme: isDark ? 'dark' : 'light', scrollbars, css, time: page.time }, (url) =>
      lineage.isRemote && isLocalFile(url, page) ? NO_LOCAL_FILES : undefined,
    );
    this.lineage = lineage;
  }
}

function lineageOf({ host, document }: Pipeline): Lineage {
  if (host instanceof FrameHost) return host.lineage;
  const url = (document as LoadedDocument).markup?.url ?? document.baseUrl;
  return { urls: [withoutFragment(url)], isRemote: host.loader.ownUrl !== undefined };
}

export function srcdocOf({ name, attributes }: Element): string | undefined {
  return name === 'iframe' ? attributes.get('srcdoc') : undefined;
}

export function referenceOf({ name, attributes }: Element): string {
  return attributes.get(name === 'object' ? 'data' : 'src')?.trim() ?? '';
}

/** What an element embeds. Nothing where that is blank; or, after a warning, where it may not or cannot be shown. */
export async function navigate(element: Element, parent: Pipeline): Promise<Navigation | LoadedImage | undefined> {
  const { host: page, document: outer } = parent;
  const above = lineageOf(parent);
  if (srcdocOf(element) !== undefined) {
    const host = new FrameHost(element, parent, above);
    return { document: srcdocDocument(element, outer, host), host, fragment: '' };
  }

  const reference = referenceOf(element);
  const url = resolveUrl(reference, outer.baseUrl);
  const refuse = (code: 'RESOURCE_FAILED' | 'RESOURCE_BLOCKED', reason: string): undefined => {
    const message = `${withoutCredentials(reference).slice(0, 200)} was not loaded into the <${element.name}>. ${reason}`;
    page.warn({ code, message, ...outer.locate(element) });
  };
  if (reference === '' || url?.startsWith('about:')) return undefined;
  if (!url) return refuse('RESOURCE_FAILED', 'It is not a valid URL.');
  if (above.isRemote && isLocalFile(url, page)) return refuse('RESOURCE_BLOCKED', NO_LOCAL_FILES);
  const address = withoutFragment(url);
  if (above.urls.includes(address)) return refuse('RESOURCE_BLOCKED', 'A page may not embed itself.');
  const resource = await page.loader.load(url);
  if (!resource) return undefined;

  const kind = kindOf(resource);
  if (!kind && element.name !== 'iframe') return page.images.load([url]).then(() => page.image(url));
  const isRemote = above.isRemote || [url, resource.url].some((each) => /^https?:/.test(each));
  const host = new FrameHost(
    element,
    parent,
    { urls: [...above.urls, address, resource.url], isRemote },
    kind === 'xml',
  );
  const document = kind ? await parseDocument(resource, kind, host) : imageDocument(url, host);
  return document && { document, host, fragment: percentDecode(url.slice(address.length + 1)) };
}
