import { createCanvas, type Canvas } from '@napi-rs/canvas';
import { containsRect, isEmpty, type Rect, type Size } from '../../engine/geometry/rect.ts';
import { clamp } from '../../engine/geometry/scalar.ts';
import { BoundedCache } from '../../engine/host/cache.ts';
import type { Host } from '../../engine/host/host.ts';
import { enforceLimit } from '../../engine/host/limits.ts';
import { freePixels, type Pixels, type RasterImage } from '../resources/raster/raster-image.ts';

/** A part of an image at some size: no more pixels than a picture shows of it. */
export interface RenditionRequest {
  /** What the whole image is scaled to. */
  readonly size: Size;
  /** In the pixels of that size. */
  readonly part: Rect;
  readonly isPixelated: boolean;
}

/** The garbage collector does not see a canvas's pixels, so the last of its users frees them. */
interface Rendition {
  readonly canvas: Canvas;
  readonly part: Rect;
  users: number;
}

const MOST_CACHED_PIXELS = 8_000_000;
const LEAST_COST = 4096;
const MOST_DECODED_AT_ONCE = { images: 4, pixels: 40_000_000 };
/** A page that needs an image again and again, as a film does, may keep this much decoded. */
const MOST_KEPT_PIXELS = 50_000_000;

/** A cache by the image's content, for all pages. It is bounded in pixels. */
const cached = new BoundedCache<string, Rendition>(MOST_CACHED_PIXELS, (evicted) => evicted.forEach(release));

function release(rendition: Rendition): void {
  if (--rendition.users === 0) freePixels(rendition.canvas);
}

const areaOf = ({ width, height }: Size): number => width * height;

function scaleKey({ key }: RasterImage, { size, isPixelated }: RenditionRequest): string {
  return [key, size.width, size.height, isPixelated].join();
}

function partKey(image: RasterImage, request: RenditionRequest): string {
  const { x, y, width, height } = request.part;
  return [scaleKey(image, request), x, y, width, height].join();
}

/**
 * The scaled images of one picture. Only the painter knows what it needs of each, and it cannot wait for a decoder.
 * So it leaves out what is wanting, `supply` makes that, and the picture is painted again.
 */
export class Renditions {
  private readonly host: Host;
  /** By image and size. */
  private readonly held = new Map<string, Rendition[]>();
  private readonly damaged = new Set<RasterImage>();
  private readonly wanted = new Map<RasterImage, Map<string, RenditionRequest>>();
  private pixels = 0;

  constructor(host: Host) {
    this.host = host;
  }

  get isWanting(): boolean {
    return this.wanted.size > 0;
  }

  /** Whether one more of this area would stay in the cache, with all the others of this picture. */
  canKeep(area: number): boolean {
    return this.pixels + area <= Math.min(MOST_CACHED_PIXELS / 2, this.host.settings.limits.totalImagePixels);
  }

  /** It may have more than the part that was asked for. */
  get(image: RasterImage, request: RenditionRequest): Pick<Rendition, 'canvas' | 'part'> | undefined {
    const held = this.held.get(scaleKey(image, request))?.find(({ part }) => containsRect(part, request.part));
    const key = partKey(image, request);
    if (held || isEmpty(request.part) || this.damaged.has(image) || this.wanted.get(image)?.has(key)) return held;
    enforceLimit(this.host.settings.limits, 'totalImagePixels', (this.pixels += areaOf(request.part)));
    if (image.whole || cached.get(key)) return this.hold(image, request, image.whole);
    this.wanted.set(image, (this.wanted.get(image) ?? new Map()).set(key, request));
    return undefined;
  }

  /** Decodes the images that are wanted, a few at a time, and keeps only their renditions. */
  async supply(): Promise<void> {
    const areas = [...this.wanted.keys()].map(areaOf);
    const mayKeep = areas.reduce((sum, area) => sum + area, 0) <= MOST_KEPT_PIXELS;
    const lanes = clamp(Math.floor(MOST_DECODED_AT_ONCE.pixels / Math.max(...areas)), 1, MOST_DECODED_AT_ONCE.images);
    const waiting = [...this.wanted].values();
    this.wanted.clear();
    const lane = async (): Promise<void> => {
      for (const [image, requests] of waiting) await this.supplyFrom(image, requests.values(), mayKeep);
    };
    // All must have ended before what they hold is let go.
    const ends = await Promise.allSettled(Array.from({ length: lanes }, lane));
    for (const end of ends) if (end.status === 'rejected') throw end.reason;
  }

  dispose(): void {
    [...this.held.values()].flat().forEach(release);
    this.held.clear();
  }

  private async supplyFrom(image: RasterImage, requests: Iterable<RenditionRequest>, mayKeep: boolean): Promise<void> {
    this.host.checkDeadline();
    const pixels = await image.decode();
    if (!pixels) {
      this.damaged.add(image);
      return this.host.warn(image.failure);
    }
    if (image.decodes++ > 0 && mayKeep) image.whole = pixels;
    try {
      for (const request of requests) {
        this.host.checkDeadline();
        this.hold(image, request, pixels);
      }
    } finally {
      if (pixels !== image.whole) freePixels(pixels);
    }
  }

  /** The pixels are needed unless it is in the cache. */
  private hold(image: RasterImage, request: RenditionRequest, pixels: Pixels | undefined): Rendition {
    const [scale, key] = [scaleKey(image, request), partKey(image, request)];
    const rendition = cached.get(key) ?? renditionOf(pixels!, key, request);
    rendition.users++;
    if (!this.held.get(scale)?.push(rendition)) this.held.set(scale, [rendition]);
    return rendition;
  }
}

function renditionOf(pixels: Pixels, key: string, { size, part, isPixelated }: RenditionRequest): Rendition {
  const canvas = createCanvas(part.width, part.height);
  const context = canvas.getContext('2d');
  context.imageSmoothingEnabled = !isPixelated;
  context.imageSmoothingQuality = samplingFor(pixels, size);
  context.drawImage(pixels, -part.x, -part.y, size.width, size.height);
  // Until a pixel is read, the canvas has only a record of the call, which holds on to the whole image.
  context.getImageData(0, 0, 1, 1);
  const cost = Math.max(LEAST_COST, areaOf(part));
  return cost > MOST_CACHED_PIXELS / 2 ? { canvas, part, users: 0 } : cached.add(key, { canvas, part, users: 1 }, cost);
}

/** As in Chromium: bilinear, and from mipmaps where the image shrinks. */
export function samplingFor(pixels: Size, shown: Size): 'medium' | 'low' {
  return shown.width < pixels.width - 0.5 && shown.height < pixels.height - 0.5 ? 'medium' : 'low';
}
