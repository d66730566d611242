import { parseHtml } from '../../engine/dom/html.ts';
import {
  appendChild,
  childElements,
  createText,
  isHtml,
  isSvg,
  setAttribute,
  type Document,
  type Element,
} from '../../engine/dom/nodes.ts';
import { parseXml } from '../../engine/dom/xml.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit } from '../../engine/host/limits.ts';
import type { PageHost } from '../host.ts';
import { decodeMarkup, decodeText, reportBadBytes } from '../resources/decode.ts';
import type { Resource } from '../resources/loader.ts';
import { declaredSyntax, decompress } from '../resources/source.ts';

export type DocumentKind = Document['syntax'] | 'text';

/** The tags by which MIME Sniffing §7.1 knows HTML. */
const HTML_START =
  /^\s*<(?:!doctype html|html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p|!--)[\s>]/i;

/**
 * What kind of document a resource is. Nothing for any other, which may be an image. A local file must say so by its
 * name, or a page could draw the keys and source code that lie under its root.
 */
export function kindOf(resource: Resource): DocumentKind | undefined {
  const { contentType, url, bytes } = resource;
  const start = Buffer.from(bytes.subarray(0, 512)).toString('latin1');
  if (contentType === undefined ? /\.txt(?:\?|$)/i.test(url) : /^text\/plain/i.test(contentType)) return 'text';
  const isSniffed = contentType === undefined && !url.startsWith('file:') && HTML_START.test(start);
  return declaredSyntax(resource) ?? (isSniffed ? 'html' : undefined);
}

/** A page of our own around one element, as browsers make for text and images. */
function pageAround(markup: string, fill: (element: Element) => void, host: PageHost): Document {
  const text = `<!doctype html>${markup}`;
  const document = parseHtml({ text, url: 'about:blank', file: undefined }, host.settings.limits);
  fill(childElements(childElements(document.root).at(-1)!)[0]!);
  return document;
}

export function imageDocument(url: string, host: PageHost): Document {
  const markup = '<body style="margin: 0"><img alt="" style="display: block">';
  return pageAround(markup, (image) => setAttribute(image, 'src', url), host);
}

/** It has its parent's base URL, and is never in quirks mode. */
export function srcdocDocument(iframe: Element, parent: Document, host: PageHost): Document {
  const source = { text: iframe.attributes.get('srcdoc')!, url: parent.baseUrl, file: undefined };
  host.loader.spend('totalResourceBytes', source.text.length);
  const document = parseHtml(source, host.settings.limits);
  return { ...document, mode: 'no-quirks', locate: () => parent.locate(iframe, 'srcdoc') };
}

/** Nothing, after a warning, if it is broken. */
export async function parseDocument(
  resource: Resource,
  kind: DocumentKind,
  host: PageHost,
): Promise<Document | undefined> {
  const { limits } = host.settings;
  let reason = 'It is XML, but neither XHTML nor SVG.';
  try {
    const unpacked = await decompress(resource, limits);
    enforceLimit(limits, 'documentBytes', unpacked.bytes.length);
    // A file is read once, but parsed for each frame that shows it.
    host.loader.spend('totalResourceBytes', unpacked.bytes.length);
    host.checkClock();
    if (kind === 'text') {
      const markup = '<pre style="white-space: pre-wrap; overflow-wrap: break-word">';
      return pageAround(markup, (pre) => appendChild(pre, createText(decodeText(unpacked).text)), host);
    }
    const decoded = decodeMarkup(unpacked, host.options.encoding);
    reportBadBytes(unpacked, decoded, host);
    host.loader.documentEncoding = decoded.encoding;
    const url = resource.url.startsWith('data:') ? 'about:blank' : resource.url;
    const source = { text: decoded.text, url, file: resource.name };
    if (kind === 'html') return parseHtml(source, limits);
    const document = parseXml(source, limits, (warning) => host.warn(warning));
    if (isHtml(document.root) || isSvg(document.root, 'svg')) return document;
  } catch (error) {
    if (!(error instanceof SkewboxError) || error.code === 'LIMIT_EXCEEDED' || error.code === 'ABORTED') throw error;
    reason = error.message;
  }
  host.warn({ code: 'RESOURCE_FAILED', message: `${resource.name} was not drawn. ${reason}` });
  return undefined;
}
