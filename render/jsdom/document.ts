import { fileURLToPath } from 'node:url';
import { parse } from 'parse5';
import type * as engine from '../../engine/dom/nodes.ts';
import { resolveUrl } from '../../engine/dom/urls.ts';
import type { PageHost } from '../host.ts';
import { ROOT_URL, urlOf } from '../resources/loader.ts';

/** The address that the loader knows a document by. With the option `root`, that folder stands for the whole site. */
function addressOf({ URL: address }: Document, { loader: { root }, options }: PageHost): string {
  if (options.baseUrl !== undefined) return String(options.baseUrl);
  const url = new URL(address);
  if (url.protocol === 'about:') return ROOT_URL;
  if (root === undefined || address.startsWith(ROOT_URL)) return address;
  if (url.protocol !== 'file:') return ROOT_URL + url.pathname.slice(1);
  return urlOf(fileURLToPath(url), root);
}

/** The engine's document around the copy of a root element. */
export function describeDocument(document: Document, root: engine.Element, host: PageHost): engine.Document {
  const address = addressOf(document, host);
  const file = address.startsWith(ROOT_URL) ? address.slice(ROOT_URL.length) || undefined : address;
  let known = { uri: '', baseUrl: address };
  return {
    root,
    syntax: document.contentType === 'text/html' ? 'html' : 'xml',
    mode: modeOf(document),
    get baseUrl() {
      const uri = document.baseURI;
      if (uri === known.uri) return known.baseUrl;
      const base = document.querySelector('base[href]')?.getAttribute('href');
      return (known = { uri, baseUrl: (base && resolveUrl(base, address)) || address }).baseUrl;
    },
    locate: () => ({ file }),
  };
}

/** jsdom's `compatMode` only asks whether there is a doctype, so the parser is asked again. */
function modeOf({ doctype, contentType }: Document): engine.Document['mode'] {
  if (contentType !== 'text/html') return 'no-quirks';
  return doctype ? modeOfDoctype(doctype) : 'quirks';
}

function modeOfDoctype({ name, publicId, systemId }: DocumentType): engine.Document['mode'] {
  const identifiers = publicId ? ` PUBLIC "${publicId}"${systemId && ` "${systemId}"`}` : '';
  return parse(`<!doctype ${name}${identifiers}>`).mode;
}
