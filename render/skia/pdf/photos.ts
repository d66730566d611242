import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { createCanvas, ImageData, type Canvas } from '@napi-rs/canvas';
import type { DisplayList, Picture } from '../../../engine/display/display-list.ts';
import { inkOf } from '../../../engine/display/ink.ts';
import { overlapOf } from '../../../engine/geometry/bounds.ts';
import { affine, product, scaling, type Affine, type Matrix } from '../../../engine/geometry/matrix.ts';
import { stretching } from '../../../engine/geometry/projection.ts';
import type { Rect } from '../../../engine/geometry/rect.ts';
import { rectShape } from '../../../engine/geometry/shape.ts';
import type { LoadedImage } from '../../resources/images.ts';
import type { Layer } from '../layers.ts';
import { traceShape } from '../shapes.ts';
import type { KeptImages, Surface } from '../surface.ts';
import { readJpeg, type Jpeg } from './jpeg.ts';
import { rewriteObjects, type PdfObject } from './objects.ts';

/** For each EXIF orientation from 1, where the unit square of the stored pixels is shown. */
const ORIENTATIONS: readonly Affine[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
];
/** A SHA-384 digest fills the red, green and blue of this many pixels, squared. */
const STAND_IN_SIDE = 4;
/** A layer of which photos cover this share is stored as a JPEG. It has twice the resolution, which hides the loss. */
const LAYER = { leastShare: 1 / 4, quality: 75 };
const STAND_IN_DICTIONARY = `/Subtype /Image\n/Width ${STAND_IN_SIDE}\n/Height ${STAND_IN_SIDE}\n`;

interface Photo extends Jpeg {
  /** A byte a pixel, where any is translucent. The colours are then premultiplied. */
  readonly alpha?: Uint8Array;
}

/**
 * Keeps the JPEGs of one PDF as they are. The canvas hands Skia only decoded pixels, which take twenty times the room.
 * So a few pixels that spell the file's digest are drawn in its place, and exchanged for it in the finished document.
 */
export class Photos implements KeptImages {
  private readonly standIns = new Map<Uint8Array, Canvas | undefined>();
  private readonly byDigest = new Map<string, Photo>();

  keeps(picture: Picture): boolean {
    return this.standInFor(picture) !== undefined;
  }

  draw(picture: Picture, matrix: Matrix, surface: Surface): void {
    const { width, height, file } = picture.image as LoadedImage & { kind: 'raster' };
    const { destination, source = { x: 0, y: 0, width: width!, height: height! } } = picture;
    const toSurface = product(
      matrix,
      stretching(source, destination),
      scaling(width!, height),
      affine(...ORIENTATIONS[file.orientation - 1]!),
    );
    surface.isolate(() => {
      if (picture.source) surface.context.clip(traceShape(surface.context, rectShape(destination)));
      surface.setMatrix(toSurface);
      surface.context.drawImage(this.standInFor(picture)!, 0, 0, 1, 1);
    });
  }

  pack({ canvas, area }: Layer, items: DisplayList, surface: Surface): Canvas {
    if (this.coverage(items, area, surface) < LAYER.leastShare * area.width * area.height) return canvas;
    const jpeg = readJpeg(canvas.encodeSync('jpeg', LAYER.quality));
    const pixels = canvas.data();
    const alpha = new Uint8Array(pixels.length / 4).map((_, pixel) => pixels[4 * pixel + 3]!);
    return jpeg ? this.createStandIn(alpha.every((value) => value === 255) ? jpeg : { ...jpeg, alpha }) : canvas;
  }

  insertInto(pdf: Buffer): Buffer {
    if (this.byDigest.size === 0) return pdf;
    return rewriteObjects(pdf, (objects) => {
      const added: PdfObject[] = [];
      const add = (object: Omit<PdfObject, 'number'>): number =>
        objects.length + added.push({ ...object, number: objects.length + added.length + 1 });
      // Skia writes a stand-in once more for each time that it copies the canvas. Each JPEG is stored only once.
      const stored = new Map<Jpeg, number>();
      const exchanged = objects.map((object): PdfObject => {
        const jpeg = this.byDigest.get(digestIn(object) ?? '');
        if (!jpeg) return object;
        if (!stored.has(jpeg)) stored.set(jpeg, add(imageObject(jpeg, add)));
        return { number: object.number, ...formShowing(stored.get(jpeg)!) };
      });
      return [...exchanged, ...added];
    });
  }

  /** The pixels of `area` that photos lie in. */
  private coverage(items: DisplayList, area: Rect, surface: Surface): number {
    return items.reduce((sum, item) => {
      const { drawing } = item;
      if ('items' in drawing) return sum + this.coverage(drawing.items, area, surface);
      const ink = drawing.kind === 'image' && this.keeps(drawing) && overlapOf(inkOf([item], surface.matrixOf), area);
      return ink ? sum + ink.width * ink.height : sum;
    }, 0);
  }

  private standInFor({ image }: Picture): Canvas | undefined {
    const loaded = image as LoadedImage;
    if (loaded.kind !== 'raster') return undefined;
    const { bytes } = loaded.file;
    if (!this.standIns.has(bytes)) {
      const jpeg = readJpeg(bytes);
      this.standIns.set(bytes, jpeg && this.createStandIn(jpeg));
    }
    return this.standIns.get(bytes);
  }

  private createStandIn(jpeg: Photo): Canvas {
    const digest = createHash('sha384')
      .update(jpeg.data)
      .update(jpeg.profile ?? '')
      .update(jpeg.alpha ?? '')
      .digest();
    this.byDigest.set(digest.toString('hex'), jpeg);
    const image = new ImageData(STAND_IN_SIDE, STAND_IN_SIDE);
    for (let pixel = 0; pixel < STAND_IN_SIDE ** 2; pixel++) {
      image.data.set([...digest.subarray(3 * pixel, 3 * pixel + 3), 255], 4 * pixel);
    }
    const canvas = createCanvas(STAND_IN_SIDE, STAND_IN_SIDE);
    canvas.getContext('2d').putImageData(image, 0, 0);
    return canvas;
  }
}

function digestIn({ dictionary, stream }: PdfObject): string | undefined {
  return stream && dictionary.includes(STAND_IN_DICTIONARY) ? inflateSync(stream).toString('hex') : undefined;
}

/** An image fills the unit square, so a form of that size can take its place. */
function formShowing(image: number): Omit<PdfObject, 'number'> {
  const dictionary = `<</Type /XObject /Subtype /Form /BBox [0 0 1 1] /Resources <</XObject <</Photo ${image} 0 R>>>> /Length 0>>`;
  return { dictionary, stream: Buffer.from('/Photo Do') };
}

function imageObject(photo: Photo, add: (object: Omit<PdfObject, 'number'>) => number): Omit<PdfObject, 'number'> {
  const { width, height, components, data, profile, alpha } = photo;
  const colorSpace = profile
    ? `[/ICCBased ${add({ dictionary: `<</N ${components} /Filter /FlateDecode /Length 0>>`, stream: deflateSync(profile) })} 0 R]`
    : { 1: '/DeviceGray', 3: '/DeviceRGB', 4: '/DeviceCMYK' }[components];
  // Photoshop stores CMYK inverted, and browsers take it that all do.
  const decode = components === 4 ? ' /Decode [1 0 1 0 1 0 1 0]' : '';
  const image = `/Type /XObject /Subtype /Image /Width ${width} /Height ${height} /BitsPerComponent 8 /Length 0`;
  const softMask = `<<${image} /ColorSpace /DeviceGray /Matte [0 0 0] /Filter /FlateDecode>>`;
  const mask = alpha ? ` /SMask ${add({ dictionary: softMask, stream: deflateSync(alpha) })} 0 R` : '';
  return { dictionary: `<<${image} /ColorSpace ${colorSpace}${decode}${mask} /Filter /DCTDecode>>`, stream: data };
}
