import { ImageData, Path2D } from '@napi-rs/canvas';
import { HTML_NAMESPACE } from '../../../engine/dom/nodes.ts';
import type { LoadedImage } from '../../resources/images.ts';
import type { Attachment } from '../attachment.ts';
import { currentRequestOf, naturalSizeOf } from '../loading/images.ts';
import { interfaces } from '../webidl.ts';
import { Bitmap } from './bitmap.ts';
import { contextClasses } from './context.ts';

interface Backing {
  readonly bitmap: Bitmap;
  context?: object;
}

/** `<canvas>`, `OffscreenCanvas` and `ImageBitmap` (HTML §4.12.5 and §8.10), with the 2D context only. */
export function installCanvas(attachment: Attachment): void {
  const { window, patches, host, mirror } = attachment;
  const backings = new WeakMap<object, Backing>();
  const classes = contextClasses(attachment, imageOf);

  function backingOf(canvas: HTMLCanvasElement | OffscreenCanvas): Backing {
    if (!backings.has(canvas)) {
      const element = canvas as HTMLCanvasElement;
      let isResized = false;
      const observer = new window.MutationObserver(() => (isResized = true));
      observer.observe(element, { attributeFilter: ['width', 'height'] });
      const wasResized = (): boolean => {
        const answer = observer.takeRecords().length > 0 || isResized;
        isResized = false;
        return answer;
      };
      backings.set(canvas, { bitmap: new Bitmap(canvas, wasResized, host) });
    }
    return backings.get(canvas)!;
  }

  function imageOf(source: unknown): LoadedImage | undefined {
    if (source instanceof window.HTMLImageElement) return currentRequestOf(source, attachment).image;
    if (source instanceof window.HTMLVideoElement) return undefined;
    if (source instanceof window.HTMLCanvasElement || backings.has(source as object)) {
      return backingOf(source as HTMLCanvasElement).bitmap.image;
    }
    throw new window.TypeError('The source must be an image, a canvas or an ImageBitmap.');
  }

  function getContext(
    this: HTMLCanvasElement | OffscreenCanvas,
    type: string,
    settings?: { alpha?: boolean },
  ): object | null {
    if (type !== '2d') return null;
    const backing = backingOf(this);
    if (!backing.context) backing.bitmap.isOpaque = settings?.alpha === false;
    return (backing.context ??= new classes.CanvasRenderingContext2D(this, backing.bitmap));
  }

  const blobOf = (canvas: HTMLCanvasElement | OffscreenCanvas, wanted: unknown, quality: unknown): Blob => {
    const { type, bytes } = backingOf(canvas).bitmap.encode(wanted, quality);
    return new window.Blob([new window.Uint8Array(bytes)], { type });
  };

  /** It is backed by an element that is in no document. */
  class OffscreenCanvas extends window.EventTarget {
    readonly #element = window.document.createElementNS(HTML_NAMESPACE, 'canvas') as HTMLCanvasElement;

    constructor(width: number, height: number) {
      super();
      backings.set(this, backingOf(Object.assign(this.#element, { width, height })));
    }

    get width(): number {
      return this.#element.width;
    }

    set width(width: number) {
      this.#element.width = width;
    }

    get height(): number {
      return this.#element.height;
    }

    set height(height: number) {
      this.#element.height = height;
    }

    async convertToBlob({ type, quality }: ImageEncodeOptions = {}): Promise<Blob> {
      return blobOf(this, type, quality);
    }

    transferToImageBitmap(): ImageBitmap {
      const copy = new ImageBitmap(this, this);
      this.#element.setAttribute('width', String(this.width));
      return copy;
    }
  }
  Object.assign(OffscreenCanvas.prototype, { getContext });

  class ImageBitmap {
    readonly width: number;
    readonly height: number;

    constructor(source: unknown, { x = 0, y = 0, width, height }: DOMRectInit & { width: number; height: number }) {
      const canvas = new OffscreenCanvas((this.width = width), (this.height = height));
      const context = getContext.call(canvas, '2d') as CanvasRenderingContext2D;
      if (source instanceof ImageData) context.putImageData(source as never, -x, -y);
      else context.drawImage(source as never, -x, -y);
      backings.set(this, backingOf(canvas));
    }

    close(): void {}
  }

  async function createImageBitmap(given: unknown, ...crop: number[]): Promise<ImageBitmap> {
    let source = given;
    if (given instanceof window.Blob) {
      const src = `data:;base64,${Buffer.from(await given.arrayBuffer()).toString('base64')}`;
      await (source = Object.assign(new window.Image(), { src })).decode();
    }
    const [x, y, width, height] = crop;
    const { width: wholeWidth, height: wholeHeight } =
      source instanceof ImageData ? source : naturalSizeOf(imageOf(source));
    return new ImageBitmap(
      source,
      height ? { x, y, width: width!, height } : { width: wholeWidth, height: wholeHeight },
    );
  }

  patches.define(window.HTMLCanvasElement.prototype, {
    getContext,
    toDataURL(wanted?: string, quality?: number) {
      if (this.width === 0 || this.height === 0) return 'data:,';
      const { type, bytes } = backingOf(this).bitmap.encode(wanted, quality);
      return `data:${type};base64,${bytes.toString('base64')}`;
    },
    toBlob(callback: BlobCallback, type?: string, quality?: number) {
      attachment.after(this.width > 0 && this.height > 0 ? blobOf(this, type, quality) : null, callback);
    },
  });
  patches.expose({
    ...interfaces({ ...classes, OffscreenCanvas, ImageBitmap }),
    OffscreenCanvasRenderingContext2D: classes.CanvasRenderingContext2D,
    createImageBitmap,
    ImageData,
    Path2D,
  });
  host.canvas = (element) => backingOf(mirror.originalOf(element) as HTMLCanvasElement).bitmap.image;
}
