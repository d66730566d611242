import type { DisplayList } from '../../engine/display/display-list.ts';
import { elementsIn, isSvg, setAttribute, textContent, type Document } from '../../engine/dom/nodes.ts';
import { percentDecode } from '../../engine/dom/urls.ts';
import { parseXml } from '../../engine/dom/xml.ts';
import { rect, type Size } from '../../engine/geometry/rect.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import type { Settings } from '../../engine/host/host.ts';
import { DEFAULT_OBJECT_SIZE } from '../../engine/layout/replaced/replaced.ts';
import { SvgDocument, type SvgFile } from '../../engine/svg/document.ts';
import { naturalSizeOfSvg } from '../../engine/svg/natural-size.ts';
import type { PageHost } from '../host.ts';
import { Pipeline } from '../pipeline.ts';
import { decodeMarkup, reportBadBytes } from './decode.ts';
import type { VectorImage } from './images.ts';
import type { Resource } from './loader.ts';
import { FILLING_CSS, NestedHost, type Refusal } from './nested-host.ts';
import { decompress } from './source.ts';

const MOST_CACHED_SIZES = 16;

type ColorScheme = Settings['colorScheme'];
type SvgImage = VectorImage & SvgFile;

/** SVG 2 §2.2.4: an image reads nothing but data URLs. */
const refuseInImage: Refusal = (url) => (/^data:/i.test(url) ? undefined : 'An SVG image may refer only to data URLs.');

/** An SVG image is a page of its own, laid out at each size that it is shown at. Nothing, after a warning, if it is broken. */
export async function loadSvgImage(resource: Resource, url: string, page: PageHost): Promise<SvgImage | undefined> {
  const { colorScheme } = page.settings;
  const image = await loadInScheme(resource, url, page, colorScheme);
  if (!image || !mentionsColorScheme(image.document.styles.document)) return image;
  const other = await loadInScheme(resource, url, page, colorScheme === 'dark' ? 'light' : 'dark');
  return { ...image, inOtherScheme: other };
}

function mentionsColorScheme({ root }: Document): boolean {
  return elementsIn(root).some((element) =>
    (element.name === 'style'
      ? `${element.attributes.get('media')} ${textContent(element)}`
      : element.attributes.get('style')
    )?.includes('color-scheme'),
  );
}

async function loadInScheme(
  resource: Resource,
  url: string,
  page: PageHost,
  colorScheme: ColorScheme,
): Promise<SvgImage | undefined> {
  const host = new NestedHost(page, { colorScheme, css: FILLING_CSS, scrollbars: 'hidden' }, refuseInImage);
  const document = await parse(resource, host);
  if (!document) return undefined;
  host.loader.spend('nodes', elementsIn(document.root).length);
  if (url.includes('#')) applyView(percentDecode(url.slice(url.indexOf('#') + 1)), document);
  const pipeline = await Pipeline.forDocument(document, DEFAULT_OBJECT_SIZE, host);

  const { root } = document;
  let naturalSize = naturalSizeOfSvg(root, pipeline.styles, host);
  // As in browsers, a view box that stretches gives no ratio.
  const stretches = root.attributes.get('preserveAspectRatio')?.trim().startsWith('none');
  if (stretches && !(naturalSize.width && naturalSize.height)) naturalSize = { ...naturalSize, ratio: undefined };
  if (!root.attributes.has('viewBox') && naturalSize.width && naturalSize.height) {
    // As in browsers, an image with a size but no view box stretches like a raster image.
    setAttribute(root, 'viewBox', `0 0 ${naturalSize.width} ${naturalSize.height}`);
    setAttribute(root, 'preserveAspectRatio', 'none');
  }

  const lists = new Map<string, DisplayList>();
  const displayList = ({ width, height }: Size): DisplayList => {
    const key = `${width} ${height} ${page.time}`;
    if (!lists.has(key)) {
      if (lists.size >= MOST_CACHED_SIZES) lists.clear();
      pipeline.seek(page.time);
      pipeline.resize({ width, height });
      lists.set(key, pipeline.displayList(rect(0, 0, width, height)));
    }
    return lists.get(key)!;
  };
  const svg = new SvgDocument({ styles: pipeline.styles, host, viewport: pipeline.viewport });
  return { kind: 'vector', url, ...naturalSize, displayList, document: svg };
}

async function parse(resource: Resource, host: PageHost): Promise<Document | undefined> {
  const { limits } = host.settings;
  let reason = 'Its root is not an <svg> in the SVG namespace.';
  try {
    const unpacked = await decompress(resource, limits);
    const { text, encoding } = decodeMarkup(unpacked);
    reportBadBytes(unpacked, { text, encoding }, host);
    // Unpacked, or parsed once more for another fragment, it takes more than it did to load.
    host.loader.spend('totalResourceBytes', text.length);
    host.checkClock();
    const url = resource.url.startsWith('data:') ? 'about:blank' : resource.url;
    const document = parseXml({ text, url, file: resource.name }, limits, (warning) => host.warn(warning));
    if (isSvg(document.root, 'svg')) return document;
  } catch (error) {
    if (!(error instanceof SkewboxError) || error.code === 'LIMIT_EXCEEDED') throw error;
    reason = error.message;
  }
  host.warn({ code: 'RESOURCE_FAILED', message: `${resource.name} was not drawn. ${reason}` });
  return undefined;
}

/** SVG 2 §16.3.2: a fragment names a `<view>`, or is `svgView(...)`. Either overrides the attributes of the root. */
export function applyView(fragment: string, { root }: Document): void {
  const view = elementsIn(root).find((element) => isSvg(element, 'view') && element.attributes.get('id') === fragment);
  for (const name of ['viewBox', 'preserveAspectRatio']) {
    const inline = fragment.startsWith('svgView(')
      ? new RegExp(`${name}\\(([^()]*)\\)`).exec(fragment)?.[1]
      : undefined;
    const value = view?.attributes.get(name) ?? inline;
    if (value !== undefined) setAttribute(root, name, value);
  }
}
