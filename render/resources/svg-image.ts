import type { DisplayList } from '../../engine/display/display-list.ts';
import {
  appendChild,
  createElement,
  elementsIn,
  isSvg,
  setAttribute,
  SVG_NAMESPACE,
  textContent,
  type Document,
  type Element,
} from '../../engine/dom/nodes.ts';
import { STATE_NAMES } from '../../engine/dom/state.ts';
import { percentDecode } from '../../engine/dom/urls.ts';
import { parseXml } from '../../engine/dom/xml.ts';
import { rect, type Size } from '../../engine/geometry/rect.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { NO_SIZE, type NaturalSize, type Settings } from '../../engine/host/host.ts';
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
  // As in Chromium, an image that stretches has both of its dimensions or none.
  const stretches = root.attributes.get('preserveAspectRatio')?.trim().startsWith('none');
  if (stretches && !(naturalSize.width && naturalSize.height)) naturalSize = NO_SIZE;
  const hasViewBox = root.attributes.has('viewBox');
  if (!hasViewBox && naturalSize.width && naturalSize.height) implyViewBox(root, naturalSize, DEFAULT_OBJECT_SIZE);

  const lists = new Map<string, DisplayList>();
  const displayList = ({ width, height }: Size): DisplayList => {
    const key = `${width} ${height} ${page.time}`;
    if (!lists.has(key)) {
      if (lists.size >= MOST_CACHED_SIZES) lists.clear();
      if (!hasViewBox) implyViewBox(root, naturalSize, { width, height });
      pipeline.seek(page.time);
      pipeline.resize({ width, height });
      lists.set(key, pipeline.displayList(rect(0, 0, width, height)));
    }
    return lists.get(key)!;
  };
  const svg = new SvgDocument({ styles: pipeline.styles, host, viewport: pipeline.viewport });
  return { kind: 'vector', url, ...naturalSize, displayList, document: svg };
}

/** As in browsers, an image without a view box stretches like a raster image, from its own width and height. */
function implyViewBox(root: Element, natural: NaturalSize, shown: Size): void {
  const [width, height] = (['width', 'height'] as const).map((name) => {
    const percent = /^\s*([\d.]+)%\s*$/.exec(root.attributes.get(name) ?? '')?.[1];
    return natural[name] || (shown[name] * (Number(percent) || 100)) / 100;
  });
  setAttribute(root, 'viewBox', `0 0 ${width} ${height}`);
  setAttribute(root, 'preserveAspectRatio', 'none');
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

/** SVG 2 §16.3.2: a fragment names the `:target`, or is `svgView(...)`. A view overrides the attributes of the root. */
export function applyView(fragment: string, { root }: Document): void {
  const target = elementsIn(root).find((element) => element.attributes.get('id') === fragment);
  if (target) setAttribute(target, STATE_NAMES.target, 'true');
  const parts = /^svgView\((.*)\)$/s.exec(fragment)?.[1]!.split(';') ?? [];
  const inline = (name: string): string | undefined =>
    parts.find((part) => part.startsWith(`${name}(`))?.slice(name.length + 1, -1);
  for (const name of ['viewBox', 'preserveAspectRatio']) {
    const value = isSvg(target, 'view') ? target!.attributes.get(name) : inline(name);
    if (value !== undefined) setAttribute(root, name, value);
  }
  const transform = inline('transform');
  if (transform === undefined) return;
  const group = createElement(SVG_NAMESPACE, 'g', new Map([['transform', transform]]));
  for (const child of root.children.splice(0)) appendChild(group, child);
  appendChild(root, group);
}
