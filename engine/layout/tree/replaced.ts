import { inputTypeOf, nonNegativeAttribute } from '../../dom/attributes.ts';
import { isEmbedder, isHtml, isSvg, type Element } from '../../dom/nodes.ts';
import { resolveUrl } from '../../dom/urls.ts';
import { NO_SIZE, type Host, type NaturalSize } from '../../host/host.ts';
import { withValues, type ComputedStyle } from '../../style/computed-style.ts';
import { naturalSizeAt, orientedImage } from '../../style/images.ts';
import type { Styles } from '../../style/styles.ts';
import { hrefOf } from '../../svg/attributes.ts';
import { externalUseOf } from '../../svg/document.ts';
import { naturalSizeOfSvg } from '../../svg/natural-size.ts';
import { createBox, type Box, type ReplacedContent } from '../box.ts';
import { DEFAULT_OBJECT_SIZE } from '../replaced/replaced.ts';
import { brokenImageBox } from './broken-image.ts';
import { selectImageSource, type ImageSource } from './image-source.ts';

const AUDIO_SIZE: NaturalSize = { width: 300, height: 54, ratio: undefined };

function imageSourceOf(element: Element, styles: Styles): ImageSource | undefined {
  if (isHtml(element, 'img')) return selectImageSource(element, styles);
  const { name, attributes } = element;
  let reference: string | undefined;
  if (!isHtml(element)) {
    const href = isSvg(element, 'image') || isSvg(element, 'feImage') ? hrefOf(element, styles) : undefined;
    if (!href?.startsWith('#')) reference = href;
  } else if (name === 'video') reference = attributes.get('poster');
  else if (inputTypeOf(element) === 'image') reference = attributes.get('src');
  return reference ? { reference, density: 1 } : undefined;
}

function urlOf(source: ImageSource | undefined, styles: Styles): string | undefined {
  return source && resolveUrl(source.reference.trim(), styles.document.baseUrl);
}

/** The absolute URL of the image that an element shows, if it shows one; or of the file that a `<use>` copies from. */
export function imageUrlOf(element: Element, styles: Styles): string | undefined {
  if (isSvg(element, 'use')) return externalUseOf(element, styles)?.file;
  return urlOf(imageSourceOf(element, styles), styles);
}

function loadedImage(element: Element, styles: Styles, host: Host): ReplacedContent | undefined {
  const embedded = isEmbedder(element) ? host.embedded?.(element) : undefined;
  if (embedded) {
    const image = embedded.kind === 'raster' ? orientedImage(embedded.url, styles.of(element), host)! : embedded;
    return { kind: 'image', image, naturalSize: naturalSizeAt(image, 1) };
  }
  const source = imageSourceOf(element, styles);
  const image = source && orientedImage(urlOf(source, styles) ?? '', styles.of(element), host);
  return image && { kind: 'image', image, naturalSize: naturalSizeAt(image, source.density) };
}

function blank(naturalSize: NaturalSize): ReplacedContent {
  return { kind: 'image', image: undefined, naturalSize };
}

function canvasSize(canvas: Element): NaturalSize {
  const width = nonNegativeAttribute(canvas, 'width') ?? DEFAULT_OBJECT_SIZE.width;
  const height = nonNegativeAttribute(canvas, 'height') ?? DEFAULT_OBJECT_SIZE.height;
  return { width, height, ratio: width > 0 && height > 0 ? width / height : undefined };
}

/** HTML §15.4: what an element shows when it has no image. */
function emptyContent(element: Element, styles: Styles, host: Host): ReplacedContent | undefined {
  const { name, attributes } = element;
  if (name === 'canvas') return { kind: 'image', image: host.canvas?.(element), naturalSize: canvasSize(element) };
  if (name === 'audio') return blank(AUDIO_SIZE);
  if (name === 'img') return blank({ width: 0, height: 0, ratio: undefined });
  if (name === 'embed') return attributes.has('src') || attributes.has('type') ? blank(NO_SIZE) : undefined;
  if (name === 'object') return attributes.has('data') || element.children.length > 0 ? undefined : blank(NO_SIZE);
  if (name === 'input') return undefined;
  if (name === 'video' && attributes.has('src')) {
    const message = `The content of <${name}> is not drawn, only its box.`;
    host.warn({ code: 'UNSUPPORTED_ELEMENT', message, ...styles.document.locate(element) });
  }
  return blank(NO_SIZE);
}

const EMBEDDED = new Set(['img', 'canvas', 'video', 'audio', 'iframe', 'object', 'embed', 'input']);

/** The box of an element that shows something other than its children. */
export function replacedBox(element: Element, style: ComputedStyle, styles: Styles, host: Host): Box | undefined {
  let replaced: ReplacedContent | undefined;
  if (isSvg(element, 'svg')) replaced = { kind: 'svg', naturalSize: naturalSizeOfSvg(element, styles, host) };
  else if (EMBEDDED.has(element.name) && isHtml(element)) {
    replaced = loadedImage(element, styles, host);
    const isImage = element.name === 'img' || inputTypeOf(element) === 'image';
    if (!replaced && isImage && (element.attributes.get('alt') || imageSourceOf(element, styles))) {
      return brokenImageBox(element, style, styles.document.mode === 'quirks');
    }
    replaced ??= emptyContent(element, styles, host);
  }
  if (replaced && style.effectiveZoom !== 1) replaced = zoomed(replaced, style.effectiveZoom);
  return replaced && createBox({ kind: 'replaced', style: asReplaced(style), element, children: [], replaced });
}

function zoomed(replaced: ReplacedContent, zoom: number): ReplacedContent {
  const { width, height, ratio } = replaced.naturalSize;
  return { ...replaced, naturalSize: { width: width && width * zoom, height: height && height * zoom, ratio } };
}

/** CSS Display §2.4: a replaced element cannot be a part of a table, and is inline instead. */
function asReplaced(style: ComputedStyle): ComputedStyle {
  return style.display.startsWith('table-') ? withValues(style, { display: 'inline' }) : style;
}
