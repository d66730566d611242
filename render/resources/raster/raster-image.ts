import { createHash } from 'node:crypto';
import { Image, loadImage, type Canvas } from '@napi-rs/canvas';
import type { Size } from '../../../engine/geometry/rect.ts';
import { BoundedCache } from '../../../engine/host/cache.ts';
import type { ImageResource } from '../../../engine/host/host.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import type { Damage } from './damage.ts';
import type { Header } from './formats.ts';
import { orientationOf, undoOrientation } from './orientation.ts';
import { withoutSrgbGamma } from './png-gamma.ts';

export type Pixels = Image | Canvas;

/** Even an icon counts for this many pixels, which bounds their number too. */
const LEAST_COST = 4096;

/** A cache of images of ordinary size, by their content, for all pages. It is bounded in pixels. */
const decodedImages = new BoundedCache<string, Promise<Pixels | undefined>>(12_000_000);

/** The garbage collector would take its time. */
export function freePixels(pixels: Pixels): void {
  if (pixels instanceof Image) Object.assign(pixels, { onload: null, onerror: null, src: Buffer.alloc(0) });
  else pixels.width = pixels.height = 1;
}

/** What is known of a file before it is decoded. */
interface Facts extends Header {
  readonly url: string;
  readonly name: string;
  readonly bytes: Buffer;
  readonly damage: Damage;
  /** Whether only the decoder can tell its size. */
  readonly mayDifferInSize: boolean;
}

/** A page's PNG, JPEG or the like. It has a size from the start, and pixels once they are needed. */
export class RasterImage implements ImageResource {
  readonly kind = 'raster';
  readonly url: string;
  /** What to say if it cannot be decoded. */
  readonly failure: Warning;
  /** What to say if it can, where it is not whole. */
  readonly flaw: Warning | undefined;
  /** The same for the same pixels. */
  readonly key: string;
  /** As it was loaded, for a PDF to keep, with the EXIF orientation that it is shown in. */
  readonly file: { readonly bytes: Uint8Array; readonly orientation: number };
  readonly isOpaque: boolean;
  readonly mayDifferInSize: boolean;
  readonly unoriented: (() => RasterImage) | undefined;
  /** A large image is drawn only through its renditions, and need not stay decoded. */
  isLarge = true;
  /** How often it has been decoded. */
  decodes = 0;
  /** All its pixels, where the page keeps them. */
  whole: Pixels | undefined;
  private size: Size;
  /** For the image as it is stored: the EXIF orientation that has to be undone. */
  private readonly undone: number;

  constructor(facts: Facts, upright?: RasterImage) {
    const { bytes, name, damage, width, height } = facts;
    this.url = facts.url;
    const warning = (text: string): Warning => ({ code: 'RESOURCE_FAILED', message: `${name} ${text}.` });
    this.failure = warning(`was not drawn: it is ${damage ?? 'damaged'}`);
    this.flaw = damage && warning(`is ${damage}, so part of it may be missing`);
    this.key = upright ? `${upright.key} as stored` : createHash('sha256').update(bytes).digest('base64');
    this.file = { bytes, orientation: upright ? 1 : orientationOf(bytes) };
    this.undone = upright?.file.orientation ?? 1;
    this.isOpaque = facts.format === 'jpeg' && !damage;
    this.mayDifferInSize = facts.mayDifferInSize;
    this.size = this.file.orientation >= 5 ? { width: height, height: width } : { width, height };
    let stored: RasterImage | undefined;
    this.unoriented = this.file.orientation > 1 ? () => (stored ??= new RasterImage(facts, this)) : undefined;
    if (upright && !upright.isLarge) this.adopt(undoOrientation(upright.whole!, this.undone));
  }

  get width(): number {
    return this.size.width;
  }

  get height(): number {
    return this.size.height;
  }

  get ratio(): number {
    return this.width / this.height;
  }

  /** Makes it an image of ordinary size, which stays decoded. Says whether it could be decoded. */
  async keepDecoded(): Promise<boolean> {
    const cost = Math.max(LEAST_COST, this.width * this.height, this.file.bytes.length / 2);
    const pixels = await (decodedImages.get(this.key) ?? decodedImages.add(this.key, this.decode(), cost));
    if (pixels) this.adopt(pixels);
    return pixels !== undefined;
  }

  /** Decodes it only to learn its size. */
  async measure(): Promise<void> {
    const pixels = await this.decode();
    if (!pixels) return;
    this.size = { width: pixels.width, height: pixels.height };
    freePixels(pixels);
  }

  /** On the thread pool. The pixels are the caller's own. Nothing where the file is damaged. */
  async decode(): Promise<Pixels | undefined> {
    const upright = await loadImage(withoutSrgbGamma(this.file.bytes)).catch(() => undefined);
    if (!upright || upright.width === 0 || upright.height === 0) return undefined;
    if (this.undone === 1) return upright;
    const stored = undoOrientation(upright, this.undone);
    freePixels(upright);
    return stored;
  }

  private adopt(pixels: Pixels): void {
    this.whole = pixels;
    this.size = { width: pixels.width, height: pixels.height };
    this.isLarge = false;
  }
}
