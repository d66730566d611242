import { createCanvas, type Canvas, type SKRSContext2D } from '@napi-rs/canvas';
import type { Size } from '../../../engine/geometry/rect.ts';
import type { PageHost } from '../../host.ts';
import { RasterImage } from '../../resources/raster/raster-image.ts';
import { checkCanvasSize } from '../../skia/surface.ts';

/** The pixels of a canvas. They are made when first needed, and anew after each change of its size. */
export class Bitmap {
  /** How many times it has been made. A context starts afresh with each. */
  generation = 0;
  isOpaque = false;
  private readonly host: PageHost;
  private readonly owner: Size;
  private readonly wasResized: () => boolean;
  private current: Canvas | undefined;

  /** `wasResized` says whether a side of the owner has been set since it was last asked, even to what it was. */
  constructor(owner: Size, wasResized: () => boolean, host: PageHost) {
    this.owner = owner;
    this.wasResized = wasResized;
    this.host = host;
  }

  get size(): Size {
    return { width: this.owner.width, height: this.owner.height };
  }

  get canvas(): Canvas {
    if (!this.wasResized() && this.current) return this.current;
    const { current, size, host } = this;
    checkCanvasSize(size, host);
    // Skia has no canvas without area.
    const [width, height] = [Math.max(1, size.width), Math.max(1, size.height)];
    host.loader.spend('totalImagePixels', width * height - (current ? current.width * current.height : 0));
    this.current = current ? Object.assign(current, { width, height }) : createCanvas(width, height);
    this.current.getContext('2d', { alpha: !this.isOpaque });
    this.generation++;
    return this.current;
  }

  get context(): SKRSContext2D {
    return this.canvas.getContext('2d');
  }

  /** It shows whatever is drawn later too, so drawing needs no new layout. */
  get image(): RasterImage {
    const facts = { url: '', name: 'A canvas', bytes: Buffer.alloc(0), damage: undefined, mayDifferInSize: false };
    const image = Object.assign(new RasterImage({ ...facts, ...this.size, format: 'png' }), { isLarge: false });
    return Object.defineProperty(image, 'whole', { get: () => this.canvas });
  }

  /** HTML §4.12.5.5. Any other type is a PNG. */
  encode(wanted: unknown, quality: unknown): { type: string; bytes: Buffer } {
    const format = (['jpeg', 'webp'] as const).find((name) => String(wanted).toLowerCase() === `image/${name}`);
    if (!format) return { type: 'image/png', bytes: this.canvas.encodeSync('png') };
    const share = typeof quality === 'number' && quality >= 0 && quality <= 1 ? quality : 0.92;
    return { type: `image/${format}`, bytes: this.canvas.encodeSync(format, Math.round(share * 100)) };
  }
}
