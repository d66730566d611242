import { setImmediate } from 'node:timers/promises';
import { multiply, scaling, translation } from '../engine/geometry/matrix.ts';
import { rect } from '../engine/geometry/rect.ts';
import type { OutputOptions } from './options.ts';
import type { Pipeline } from './pipeline.ts';
import { SkiaPainter } from './skia/painter.ts';
import { Surface } from './skia/surface.ts';

/** The last stages: display list → Skia → encoded bytes. */
export async function renderPicture(
  pipeline: Pipeline,
  { format = 'png', scale = 1, background = 'white' }: OutputOptions,
): Promise<Buffer> {
  const area = rect(0, 0, pipeline.viewport.width, pipeline.viewport.height);
  const size = { width: Math.round(area.width * scale), height: Math.round(area.height * scale) };
  const painter = new SkiaPainter(pipeline.host);
  try {
    const surface = Surface.offscreen(
      size,
      { matrix: multiply(scaling(scale), translation(-area.x, -area.y)) },
      painter,
    );
    surface.set('fillStyle', background);
    surface.context.fillRect(0, 0, size.width, size.height);
    painter.paint(pipeline.displayList(area), surface);
    const { canvas } = surface.context;
    return format === 'raw' ? Buffer.from(canvas.data()) : canvas.encodeSync('png', { compressionLevel: 2 });
  } finally {
    painter.dispose();
    // Skia frees memory only on a turn of the event loop, which a loop of awaited renders would never take.
    await setImmediate();
  }
}
