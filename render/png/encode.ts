import type { Size } from '../../engine/geometry/rect.ts';
import type { Pacer } from '../work.ts';
import { chunk, headerChunk, SIGNATURE } from './chunks.ts';
import { compress, type Compressed, type Raster } from './compress.ts';
import { free } from './memory.ts';

/** A smaller picture is compressed in less time than it takes to hand it over. */
const LEAST_SHARED_PIXELS = 40_000;

let threads: Promise<typeof import('./threads.ts')> | undefined;

/**
 * A lossless PNG, with a palette if the picture has few enough colours, and without alpha if it is opaque. Where the
 * main thread `isWanted` for other work, another one compresses. The bytes are the same either way. The pixels are
 * used up.
 */
export async function encodePng(
  raster: Raster,
  kernel: WebAssembly.Module,
  isWanted: boolean,
  pacer: Pacer,
): Promise<Buffer> {
  const isShared = isWanted && raster.width * raster.height >= LEAST_SHARED_PIXELS;
  const thread = isShared && (await (threads ??= import('./threads.ts'))).freeThread(kernel);
  if (thread) return fileOf(raster, await pacer.wait(thread.compress(raster)));
  const compressed = await pacer.run(compress(raster, kernel));
  await free(raster.pixels);
  return fileOf(raster, compressed);
}

function fileOf(size: Size, { depth, parts }: Compressed): Buffer {
  return Buffer.concat([
    SIGNATURE,
    ...headerChunk(size, depth),
    // Perceptual rendering. Without this, some viewers take the colours to be the monitor's own.
    ...chunk('sRGB', [Buffer.of(0)]),
    ...paletteChunks(parts[0]!),
    ...chunk('IDAT', parts.slice(1)),
    ...chunk('IEND'),
  ]);
}

function paletteChunks(rgba: Uint8Array): Uint8Array[] {
  if (rgba.length === 0) return [];
  const [colors, alphas] = [rgba.filter((_, at) => at % 4 < 3), rgba.filter((_, at) => at % 4 === 3)];
  return [...chunk('PLTE', [colors]), ...(alphas.some((alpha) => alpha < 255) ? chunk('tRNS', [alphas]) : [])];
}
