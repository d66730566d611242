import { loadImage, type Image } from '@napi-rs/canvas';
import type { Size } from '../../engine/geometry/rect.ts';
import type { ImageResource } from '../../engine/host/host.ts';
import type { DisplayList } from '../../engine/paint/display-list.ts';
import type { PageHost } from '../host.ts';

export interface RasterImage extends ImageResource {
  readonly kind: 'raster';
  readonly pixels: Image;
}

/** An SVG image, drawn by our own engine at the size that it is shown at. */
export interface VectorImage extends ImageResource {
  readonly kind: 'vector';
  displayList(size: Size): DisplayList;
}

export type LoadedImage = RasterImage | VectorImage;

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
    await Promise.all(fresh.map(async (url) => this.images.set(url, await this.decode(url))));
    return fresh.length > 0;
  }

  private async decode(url: string): Promise<LoadedImage | undefined> {
    const resource = await this.host.loader.load(url);
    const pixels = resource && (await loadImage(resource.bytes).catch(() => undefined));
    return (
      pixels && {
        kind: 'raster',
        url,
        pixels,
        width: pixels.width,
        height: pixels.height,
        ratio: pixels.width / pixels.height,
      }
    );
  }
}
