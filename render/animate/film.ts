import { union, type Rect } from '../../engine/geometry/rect.ts';
import { SkewboxError } from '../../engine/host/errors.ts';
import { openReel, type Reel } from '../open.ts';
import type { Source } from '../options.ts';
import { parseBackground, pictureArea, pictureSize, renderPicture } from '../output.ts';
import type { Pipeline } from '../pipeline.ts';
import { checkCanvasSize } from '../skia/surface.ts';
import { ApngEncoder } from './apng.ts';
import { findStills } from './changes.ts';
import { GifEncoder } from './gif.ts';
import { checkAnimateOptions, type AnimateOptions } from './options.ts';

const DEFAULT_FPS = 30;

export async function renderFilm(source: Source, options: AnimateOptions): Promise<Buffer | Buffer[]> {
  checkAnimateOptions(options);
  const reel = await openReel(source, { ...options, time: options.time ?? 0 });
  return record(reel, options).finally(() => reel.close());
}

async function record(reel: Reel, options: AnimateOptions): Promise<Buffer | Buffer[]> {
  const { format = 'gif', fps = DEFAULT_FPS, loop = true, time = 0, onProgress, ...rest } = options;
  const isOpaque = parseBackground(options.background).a === 1;
  const duration = options.duration ?? (await reel.duration()) - time;
  const pipeline = await reel.at(time);
  const moments = momentsOf(pipeline, time, duration, fps);
  const area = await filmArea(reel, moments, rest);

  async function* frames(frameFormat: 'png' | 'raw'): AsyncGenerator<Buffer> {
    for (const [index, moment] of moments.entries()) {
      yield await renderPicture(await reel.at(moment), { ...rest, format: frameFormat }, area);
      onProgress?.(index + 1, moments.length);
    }
  }

  if (format === 'frames') {
    const pictures: Buffer[] = [];
    for await (const picture of frames('png')) pictures.push(picture);
    return pictures;
  }
  const size = pictureSize(area, rest);
  checkCanvasSize(size, pipeline.host);
  const encoder = format === 'gif' ? new GifEncoder(size, loop, isOpaque) : new ApngEncoder(size, loop);
  for await (const still of findStills(frames('raw'), size, fps)) encoder.add(still);
  if (encoder instanceof ApngEncoder && encoder.playsSlowly) {
    const message = `At ${fps} frames a second this APNG plays slowly in browsers, which stretch a delay of 10 ms or less. Lower fps to 90, or use the format frames.`;
    pipeline.host.warn({ code: 'EFFECT_APPROXIMATED', message });
  }
  return encoder.finish();
}

/** The moment at the very end is left out: in a loop it is the first one again. */
function momentsOf({ host }: Pipeline, start: number, duration: number, fps: number): number[] {
  const count = Math.max(1, Math.ceil((duration * fps) / 1000 - 1e-6));
  const { frames } = host.settings.limits;
  if (count <= frames) return Array.from({ length: count }, (_, index) => start + (index * 1000) / fps);
  throw new SkewboxError(
    'LIMIT_EXCEEDED',
    `${duration} ms at ${fps} frames a second is over the limit of ${frames} frames. Give a shorter duration or a lower fps, or raise the option limits.frames.`,
    { limit: 'frames' },
  );
}

/** All frames have one size, so an area that follows the content has to hold it wherever it goes. */
async function filmArea(
  reel: Reel,
  moments: readonly number[],
  { clip, selector, fullPage, height }: AnimateOptions,
): Promise<Rect> {
  let area: Rect | undefined;
  for (const moment of selector !== undefined || fullPage || height === 'auto' ? moments : []) {
    const pipeline = await reel.at(moment);
    try {
      area = union(area, pictureArea(pipeline, { clip, selector, fullPage }));
    } catch (error) {
      // The element may have no area in some frames. If it has none in any, the last line says so.
      if (!(error instanceof SkewboxError && error.code === 'ELEMENT_NOT_FOUND')) throw error;
    }
  }
  return area ?? pictureArea(await reel.at(moments[0]!), { clip, selector, fullPage });
}
