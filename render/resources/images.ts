import { loadImage, type Canvas, type Image } from '@napi-rs/canvas';
import type { Size } from '../../engine/geometry/rect.ts';
import type { ImageResource } from '../../engine/host/host.ts';
import type { DisplayList } from '../../engine/display/display-list.ts';
import type { PageHost } from '../host.ts';
import { checkCanvasSize } from '../skia/surface.ts';
import { gifSize } from './gif-size.ts';
import type { Resource } from './loader.ts';
import { orientationOf, undoOrientation } from './orientation.ts';
import { withoutSrgbGamma } from './png-gamma.ts';

export interface RasterImage extends ImageResource {
  readonly kind: 'raster';
  readonly pixels: Image | Canvas;
  /** As it was loaded, for a PDF to keep, with the EXIF orientation that it is shown in. */
  readonly file: { readonly bytes: Uint8Array; readonly orientation: number };
}

/** An SVG image, drawn by our own engine at the size that it is shown at. */
export interface VectorImage extends ImageResource {
  readonly kind: 'vector';
  displayList(size: Size): DisplayList;
}

export type LoadedImage = RasterImage | VectorImage;

/** Images load together, but not all at once: a limit should stop the rest before they start. */
const BATCH_SIZE = 256;

/** No raster format starts with a tag, a byte-order mark or the signature of gzip. */
function looksLikeSvg({ bytes }: Resource): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  return ['<', '\xef\xbb\xbf', '\xff\xfe', '\xfe\xff', '\x1f\x8b'].some((signature) =>
    start.trimStart().startsWith(signature),
  );
}

function rasterImage(url: string, pixels: Image | Canvas, file: RasterImage['file']): RasterImage {
  const { width, height } = pixels;
  return { kind: 'raster', url, pixels, file, width, height, ratio: width / height };
}

/** One page's images. */
export class ImageStore {
  private readonly host: PageHost;
  private readonly images = new Map<string, LoadedImage | undefined>();

  constructor(host: PageHost) {
    this.host = host;
  }

  get(url: string): LoadedImage | undefined {
    return this.images.get(url);
  }

  /** Says whether any of them was new. */
  async load(urls: Iterable<string>): Promise<boolean> {
    const fresh = [...urls].filter((url) => !this.images.has(url));
    for (let start = 0; start < fresh.length; start += BATCH_SIZE) {
      this.host.checkClock();
      const batch = fresh.slice(start, start + BATCH_SIZE);
      await Promise.all(batch.map(async (url) => this.images.set(url, await this.decode(url))));
    }
    return fresh.length > 0;
  }

  private async decode(url: string): Promise<LoadedImage | undefined> {
    const resource = await this.host.loader.load(url);
    if (!resource || !looksLikeSvg(resource)) return resource && this.decodeRaster(resource, url);
    return (await import('./svg-image.ts')).loadSvgImage(resource, url, this.host);
  }

  private async decodeRaster({ bytes, name }: Resource, url: string): Promise<RasterImage | undefined> {
    // A few kilobytes can decode to gigabytes, so the size is read from the header first.
    const header = (await import('image-dimensions')).imageDimensionsFromData(bytes);
    const declared = header?.type === 'gif' ? gifSize(bytes, header) : header;
    if (declared) {
      checkCanvasSize(declared, this.host);
      this.host.loader.spend('totalImagePixels', declared.width * declared.height);
    }
    const pixels = declared && (await loadImage(withoutSrgbGamma(bytes)).catch(() => undefined));
    if (pixels && pixels.width > 0 && pixels.height > 0) {
      const orientation = orientationOf(bytes);
      let stored: RasterImage | undefined;
      const unoriented = (): RasterImage =>
        (stored ??= rasterImage(url, undoOrientation(pixels, orientation), { bytes, orientation: 1 }));
      return {
        ...rasterImage(url, pixels, { bytes, orientation }),
        unoriented: orientation > 1 ? unoriented : undefined,
      };
    }
    const reason = declared ? 'is damaged' : 'is not a PNG, JPEG, GIF, WebP, AVIF or SVG image';
    this.host.warn({ code: 'RESOURCE_FAILED', message: `${name} was not drawn: it ${reason}.` });
    return undefined;
  }
}
