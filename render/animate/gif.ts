import omggif from 'omggif';
import { rectOfSize, type Size } from '../../engine/geometry/rect.ts';
import { crop, delaysOf, type FilmEncoder, type Still } from './changes.ts';
import { choosePalette } from '../png/palette.ts';

const DISPOSAL = { keep: 1, clear: 2 };
const CLEAR = -1;

/** Where the background is opaque, each picture holds only the pixels that changed, with a palette of its own. */
export class GifEncoder implements FilmEncoder {
  private readonly size: Size;
  private readonly isOpaque: boolean;
  private readonly scratch: Buffer;
  private readonly writer: omggif.GifWriter;
  private readonly parts: Buffer[] = [];

  constructor(size: Size, loop: boolean, isOpaque: boolean) {
    this.size = size;
    this.isOpaque = isOpaque;
    // LZW takes at most 12 bits a pixel.
    this.scratch = Buffer.alloc(size.width * size.height * 2 + 2048);
    this.writer = new omggif.GifWriter(this.scratch, size.width, size.height, loop ? { loop: 0 } : {});
  }

  add(still: Still): void {
    // A transparent pixel shows the picture before it, so with a clear background each picture starts afresh.
    const area = this.isOpaque ? still.changed : rectOfSize(this.size);
    const previous = this.isOpaque && still.previous ? crop(still.previous, this.size.width, area) : undefined;
    const { indices, palette, transparent } = toIndexed(toColors(crop(still.pixels, this.size.width, area), previous));
    const disposal = this.isOpaque ? DISPOSAL.keep : DISPOSAL.clear;
    for (const delay of delaysOf(still, 10)) {
      this.flush(
        this.writer.addFrame(area.x, area.y, area.width, area.height, indices as unknown as number[], {
          palette,
          transparent,
          disposal,
          delay,
        }),
      );
    }
  }

  finish(): Buffer {
    this.flush(this.writer.end());
    return Buffer.concat(this.parts);
  }

  private flush(length: number): void {
    this.parts.push(Buffer.from(this.scratch.subarray(0, length)));
    this.writer.setOutputBufferPosition(0);
  }
}

/** 0xRRGGBB for each pixel that has to be drawn. GIF has no half-transparent pixels. */
function toColors(pixels: Uint32Array, previous: Uint32Array | undefined): Int32Array {
  const bytes = new Uint8Array(pixels.buffer);
  const colors = new Int32Array(pixels.length);
  for (let index = 0, at = 0; index < colors.length; index++, at += 4) {
    const isClear = bytes[at + 3]! < 128 || previous?.[index] === pixels[index];
    colors[index] = isClear ? CLEAR : (bytes[at]! << 16) | (bytes[at + 1]! << 8) | bytes[at + 2]!;
  }
  return colors;
}

/** Pages are mostly flat colour, so it pays to look a colour up once for each run of it. */
function forEachRun(colors: Int32Array, visit: (color: number, start: number, end: number) => void): void {
  for (let start = 0, end = 1; start < colors.length; end++) {
    if (end < colors.length && colors[end] === colors[start]) continue;
    if (colors[start] !== CLEAR) visit(colors[start]!, start, end);
    start = end;
  }
}

function toIndexed(colors: Int32Array): { indices: Uint8Array; palette: number[]; transparent: number } {
  const counts = new Map<number, number>();
  forEachRun(colors, (color, start, end) => counts.set(color, (counts.get(color) ?? 0) + end - start));
  const chosen = choosePalette(counts, 255);
  const transparent = chosen.colors.length;
  const indices = new Uint8Array(colors.length).fill(transparent);
  forEachRun(colors, (color, start, end) => indices.fill(chosen.indices.get(color)!, start, end));
  // The size of a palette is a power of two.
  const length = Math.max(2, 2 ** Math.ceil(Math.log2(transparent + 1)));
  return { indices, transparent, palette: Array.from({ length }, (_, index) => chosen.colors[index] ?? 0) };
}
