import { setImmediate } from 'node:timers/promises';
import { solid } from '../engine/display/brush.ts';
import { PixelGrid } from '../engine/display/pixel-grid.ts';
import { Recorder } from '../engine/display/recorder.ts';
import { multiply, scaling, translation } from '../engine/geometry/matrix.ts';
import {
  enclosingRect,
  inflateRect,
  isEmpty,
  rect,
  rectOfSize,
  snapRect,
  type Point,
  type Rect,
  type Size,
} from '../engine/geometry/rect.ts';
import { rectShape } from '../engine/geometry/shape.ts';
import { SkewboxError } from '../engine/host/errors.ts';
import { boundingClientRect } from '../engine/query/client-rects.ts';
import { paintedHeight } from '../engine/query/extent.ts';
import { BLACK, parseColor, usedColor, WHITE, type Color } from '../engine/syntax/color.ts';
import { parseAll } from '../engine/syntax/stream.ts';
import { tokenize } from '../engine/syntax/tokens.ts';
import { DEFAULT_UNIT_CONTEXT } from '../engine/syntax/units.ts';
import { Gate } from './gate.ts';
import { warnOfIgnoredMarkup } from './ignored-markup.ts';
import type { OutputOptions } from './options.ts';
import { selectOne } from './page/select.ts';
import type { Pipeline } from './pipeline.ts';
import { encodePixels, encodeSvg, type Encoding } from './skia/encode.ts';
import { SkiaPainter } from './skia/painter.ts';
import { checkCanvasSize, type PictureRequest } from './skia/surface.ts';
import { Pacer, type Work } from './work.ts';

/** Pictures that are drawn or encoded at once. A thousand calls together must not each hold their pixels. */
const gate = new Gate(8);

/** The last stages: display list → Skia → encoded bytes. */
export function renderPicture(pipeline: Pipeline, options: OutputOptions, area?: Rect): Promise<Buffer> {
  const entry = gate.enter();
  return draw(entry, pipeline, options, area)
    .then(({ bytes }) => bytes)
    .finally(async () => {
      // Skia frees memory only on a turn of the event loop, which a loop of awaited renders would never take.
      await setImmediate();
      void entry.then(() => gate.leave());
    });
}

/** It ends before the encoding does, so that a picture that waits for a thread holds on to neither page nor canvas. */
async function draw(entry: Promise<void>, pipeline: Pipeline, options: OutputOptions, area?: Rect): Promise<Encoding> {
  const { format = 'png' } = options;
  const pacer = new Pacer(pipeline.host);
  const painter = new SkiaPainter(pipeline.host);
  try {
    await pacer.wait(entry);
    const request = await pacer.run(prepare(pipeline, options, area));
    return await painter.withImages(async () => {
      if (format === 'svg') return { bytes: await pacer.run(encodeSvg(request, painter)) };
      if (format !== 'pdf') return encodePixels(request, painter, format, options, pacer);
      const { encodePdf } = await import('./skia/pdf/document.ts');
      return { bytes: await pacer.run(encodePdf(request, painter, pipeline)) };
    });
  } finally {
    painter.dispose();
  }
}

/** The engine's stages cannot pause, but there may be a pause between them. */
function* prepare(pipeline: Pipeline, options: OutputOptions, givenArea: Rect | undefined): Work<PictureRequest> {
  yield;
  void pipeline.settledViewport;
  yield;
  const area = givenArea ?? pictureArea(pipeline, options);
  const { format = 'png', scale = 1 } = options;
  const size = pictureSize(area, options);
  checkCanvasSize(size, pipeline.host);
  const background = parseBackground(options.background);
  // Rounding may make the picture a little larger than the area, and its last pixels need the canvas too.
  const covered = inflateRect(area, Math.ceil(1 / scale));
  const matrix = multiply(scaling(scale), translation(-area.x, -area.y));
  const content = pipeline.displayList(covered, 'area');
  warnOfIgnoredMarkup(pipeline.document, content, pipeline.host);
  const isOnGrid = Number.isInteger(scale) || format === 'pdf' || format === 'svg';
  const items = Recorder.record((recorder) => {
    if (format === 'jpeg' && background.a < 1) recorder.as('canvas').fill(rectShape(covered), solid(WHITE));
    recorder.as('canvas').fill(rectShape(covered), solid(background));
    recorder.append(isOnGrid ? content : new PixelGrid(matrix).align(content));
  });
  return { items, area, size, matrix, isOpaque: background.a === 1, isAlone: gate.count === 1 };
}

/** The part of the viewport's space that the picture shows. */
export function pictureArea(pipeline: Pipeline, { clip, fullPage, selector }: OutputOptions): Rect {
  if (!clip && !fullPage && selector === undefined) return rectOfSize(pipeline.settledViewport);
  const { scene } = pipeline;

  if (clip && selector !== undefined) {
    throw new SkewboxError('INVALID_OPTION', 'The options clip and selector both crop the picture. Give only one.');
  }
  if (clip) return clipArea(clip, scene.root.scroll);
  const { width, height } = scene.viewport;
  if (selector === undefined) return rect(0, 0, width, Math.max(height, paintedHeight(scene)));
  const bounds = boundingClientRect(selectOne('selector', selector, pipeline), scene);
  // Without the margin, a rounding error in a matrix would add a row of pixels.
  if (!isEmpty(bounds)) return enclosingRect(inflateRect(bounds, -1e-6));
  throw new SkewboxError(
    'ELEMENT_NOT_FOUND',
    `${JSON.stringify(selector)}, given as the option selector, matches an element with no area.`,
  );
}

/** A clip is in the page's coordinates. Its edges move to whole pixels, so that it crops without blurring. */
function clipArea({ x, y, width, height }: Rect, scroll: Point): Rect {
  const area = snapRect(rect(x - scroll.x, y - scroll.y, width, height));
  return rect(area.x, area.y, Math.max(1, area.width), Math.max(1, area.height));
}

export function pictureSize(area: Size, { scale = 1 }: OutputOptions): Size {
  return { width: Math.max(1, Math.round(area.width * scale)), height: Math.max(1, Math.round(area.height * scale)) };
}

export function parseBackground(text: string | undefined): Color {
  if (text === undefined) return WHITE;
  const color = parseAll(tokenize(text), parseColor);
  if (color) return usedColor(color(DEFAULT_UNIT_CONTEXT), { color: BLACK });
  throw new SkewboxError('INVALID_OPTION', `The option background must be a CSS colour, not ${JSON.stringify(text)}.`);
}
