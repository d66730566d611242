import { HTML_NAMESPACE } from '../../../engine/dom/nodes.ts';
import { resolveUrl } from '../../../engine/dom/urls.ts';
import { imageUrlOf } from '../../../engine/layout/tree/replaced.ts';
import type { LoadedImage } from '../../resources/images.ts';
import type { Attachment } from '../attachment.ts';
import { inside, override, wrapperOf } from '../internals.ts';

/** CSS Images §4.3's default object size, for an SVG image that names none. */
const DEFAULT_SIZE = { width: 300, height: 150 };

export function naturalSizeOf(image: LoadedImage | undefined): { width: number; height: number } {
  if (!image) return { width: 0, height: 0 };
  const { ratio = DEFAULT_SIZE.width / DEFAULT_SIZE.height } = image;
  const height = image.height ?? (image.width === undefined ? DEFAULT_SIZE.height : image.width / ratio);
  return { width: Math.round(image.width ?? height * ratio), height: Math.round(height) };
}

/** The URL that an `<img>` has chosen, and what came from there. */
export function currentRequestOf(element: Element, attachment: Attachment): { url?: string; image?: LoadedImage } {
  const { pipeline, mirror, host } = attachment;
  const hasChoice = element.hasAttribute('srcset') || element.parentElement?.localName === 'picture';
  const src = element.getAttribute('src')?.trim();
  const url =
    hasChoice && element.isConnected
      ? imageUrlOf(mirror.copyOf(element), pipeline.styles)
      : src && resolveUrl(src, pipeline.document.baseUrl);
  return url ? { url, image: host.image(url) } : {};
}

/** HTML §4.8.3 and §4.8.4: the sizes of images, and their `load` and `error` events. */
export function installImages(attachment: Attachment): void {
  const { window, patches } = attachment;
  const { document } = window;
  const waiting = new Set<Element>();
  const failed = new Set<string>();
  const current = (element: Element) => currentRequestOf(element, attachment);

  const announce = (element: Element, url: string | undefined): void => {
    const now = current(element);
    // Another source has been set since, and has its own turn.
    if (waiting.has(element) || now.url !== url || (!url && !element.hasAttribute('src'))) return;
    if (url && !now.image) failed.add(url);
    element.dispatchEvent(new window.Event(now.image ? 'load' : 'error'));
  };
  const loadWaiting = (): void => {
    const requests = new Map([...waiting].map((element) => [element, current(element).url]));
    waiting.clear();
    const urls = [...requests.values()].filter((url) => url !== undefined);
    attachment.after(attachment.loadResources(urls), () => requests.forEach((url, element) => announce(element, url)));
  };
  const update = (element: Element): void => {
    if (waiting.size === 0) attachment.after(undefined, loadWaiting);
    waiting.add(element);
  };

  const own = inside<{ updateImage?: typeof update }>(document);
  own.updateImage = update;
  patches.onUndo(() => delete own.updateImage);
  type Image = { _ownerDocument: typeof own };
  override<Image>(document.createElementNS(HTML_NAMESPACE, 'img'), {
    _attrModified(image, name) {
      if (name === 'src' || name === 'srcset') image._ownerDocument.updateImage?.(wrapperOf(image));
      return undefined;
    },
    // With the package `canvas`, jsdom would load them itself.
    _updateTheImageData: (image) => image._ownerDocument.updateImage && (() => {}),
  });

  const dimension = (image: HTMLImageElement, name: 'width' | 'height'): number => {
    const style = image.getClientRects().length > 0 ? window.getComputedStyle(image) : undefined;
    if (!style) return parseInt(image.getAttribute(name) ?? '', 10) || naturalSizeOf(current(image).image)[name];
    const [client, start, end] =
      name === 'width'
        ? [image.clientWidth, style.paddingLeft, style.paddingRight]
        : [image.clientHeight, style.paddingTop, style.paddingBottom];
    return Math.round(client - parseFloat(start) - parseFloat(end));
  };
  patches.define(window.HTMLImageElement.prototype, {
    get naturalWidth() {
      return naturalSizeOf(current(this as HTMLImageElement).image).width;
    },
    get naturalHeight() {
      return naturalSizeOf(current(this as HTMLImageElement).image).height;
    },
    get width() {
      return dimension(this as HTMLImageElement, 'width');
    },
    set width(value: number) {
      (this as HTMLImageElement).setAttribute('width', String(value >>> 0));
    },
    get height() {
      return dimension(this as HTMLImageElement, 'height');
    },
    set height(value: number) {
      (this as HTMLImageElement).setAttribute('height', String(value >>> 0));
    },
    get currentSrc() {
      return current(this as HTMLImageElement).url ?? '';
    },
    get complete() {
      const { url, image } = current(this as HTMLImageElement);
      return !url || !!image || failed.has(url);
    },
    decode(this: HTMLImageElement) {
      return new window.Promise<void>((resolve, reject) => {
        const { url } = current(this);
        attachment.after(attachment.loadResources(url ? [url] : []), () =>
          current(this).image ? resolve() : reject(new window.DOMException('The image is broken.', 'EncodingError')),
        );
      });
    },
  });
}
