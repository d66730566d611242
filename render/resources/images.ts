import type { DisplayList } from '../../engine/display/display-list.ts';
import type { Size } from '../../engine/geometry/rect.ts';
import type { ImageResource } from '../../engine/host/host.ts';
import type { PageHost } from '../host.ts';
import type { Resource } from './loader.ts';
import type { RasterImage } from './raster/raster-image.ts';

/** An SVG image, drawn by our own engine at the size that it is shown at. */
export interface VectorImage extends ImageResource {
  readonly kind: 'vector';
  displayList(size: Size): DisplayList;
}

export type LoadedImage = RasterImage | VectorImage;

/** Images load together, but not all at once: a limit should stop the rest before they start. */
const BATCH_SIZE = 256;
/** Up to the size of a 4K screen, and two of those for a page. */
const ORDINARY_PIXELS = { each: 8_400_000, all: 16_800_000 };

const areaOf = ({ width, height }: Size): number => width * height;

/** No raster format starts with a tag, a byte-order mark or the signature of gzip. */
function looksLikeSvg({ bytes }: Resource): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  return ['<', '\xef\xbb\xbf', '\xff\xfe', '\xfe\xff', '\x1f\x8b'].some((signature) =>
    start.trimStart().startsWith(signature),
  );
}

/** One page's images. */
export class ImageStore {
  private readonly host: PageHost;
  private readonly images = new Map<string, LoadedImage | undefined>();
  /** Those of the images that stay decoded. */
  private keptPixels = 0;

  constructor(host: PageHost) {
    this.host = host;
  }

  get(url: string): LoadedImage | undefined {
    return this.images.get(url);
  }

  /** Says whether any of them was new. */
  async load(urls: Iterable<string>): Promise<boolean> {
    const fresh = [...urls].filter((url) => !this.images.has(url));
    const opened: (LoadedImage | undefined)[] = [];
    for (let start = 0; start < fresh.length; start += BATCH_SIZE) {
      this.host.checkClock();
      opened.push(...(await Promise.all(fresh.slice(start, start + BATCH_SIZE).map((url) => this.open(url)))));
    }
    const damaged = await this.decodeOrdinary(opened.filter((image) => image?.kind === 'raster'));
    for (const [index, image] of opened.entries()) {
      this.images.set(fresh[index]!, damaged.has(image) ? undefined : image);
    }
    return fresh.length > 0;
  }

  private async open(url: string): Promise<LoadedImage | undefined> {
    const resource = await this.host.loader.load(url);
    if (!resource) return undefined;
    if (looksLikeSvg(resource)) return (await import('./svg-image.ts')).loadSvgImage(resource, url, this.host);
    return (await import('./raster/open.ts')).openRaster(resource, url, this.host);
  }

  /** Decodes the smallest first, while there is room. The rest wait for a picture. Gives those that are damaged. */
  private async decodeOrdinary(images: RasterImage[]): Promise<Set<LoadedImage | undefined>> {
    const ordinary: RasterImage[] = [];
    for (const image of images.sort((a, b) => areaOf(a) - areaOf(b))) {
      const area = areaOf(image);
      if (area > ORDINARY_PIXELS.each || this.keptPixels + area > ORDINARY_PIXELS.all) break;
      this.keptPixels += area;
      this.host.loader.spend('totalImagePixels', area);
      ordinary.push(image);
    }
    const damaged = new Set<LoadedImage | undefined>();
    await Promise.all(ordinary.map(async (image) => (await image.keepDecoded()) || damaged.add(image)));
    for (const image of images) {
      this.host.checkDeadline();
      if (image.isLarge && image.mayDifferInSize && !damaged.has(image)) await image.measure();
      const warning = damaged.has(image) ? image.failure : image.flaw;
      if (warning) this.host.warn(warning);
    }
    return damaged;
  }
}
