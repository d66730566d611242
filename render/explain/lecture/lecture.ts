import { rect, type Rect } from '../../../engine/geometry/rect.ts';
import { contentHeight } from '../../../engine/query/extent.ts';
import { pictureSize, renderPicture } from '../../output.ts';
import type { Pipeline } from '../../pipeline.ts';
import { explain } from '../explain.ts';
import type { ExplainOptions } from '../format.ts';
import type { Lecture } from './lecture-data.ts';
import { MOST_MOMENTS, sampleMoments } from './moments.ts';
import { paintInSteps } from './paint-steps.ts';
import { encodePatch, type Pixels } from './patches.ts';

/** The picture of a page that scrolls goes on below the viewport, down to here. */
const TALLEST = 4000;
/** A small picture is enlarged, to stay sharp on a projector; less so where it is drawn many times. A huge one shrinks. */
const PIXELS = { small: 5e5, most: 6e6 };

/** Explains the page, and paints it: whole, item by item, and at other moments. */
export async function prepareLecture(
  pipeline: Pipeline,
  title: string,
  options: ExplainOptions = {},
): Promise<Lecture> {
  const { scene, host } = pipeline;
  const explanation = explain(pipeline, options);
  const { overflowY } = scene.layout.overflow;
  const height = overflowY === 'hidden' || overflowY === 'clip' ? 0 : contentHeight(scene);
  const area = rect(0, 0, scene.viewport.width, Math.max(scene.viewport.height, Math.min(height, TALLEST)));
  const scale = scaleFor(area, explanation.duration > 0);
  const bounds = { x: 0, y: 0, ...pictureSize(area, { scale }) };
  const paint = async (): Promise<Pixels> => {
    const bytes = await renderPicture(pipeline, { format: 'raw', scale }, area);
    return { area: bounds, data: new Uint32Array(new Uint8Array(bytes).buffer) };
  };

  const pixels = await paint();
  host.restartClock();
  const paintSteps = await paintInSteps(pipeline.displayList(area), bounds, scale, host);
  const moments = await sampleMoments(pipeline, { explanation, pixels }, paint, options);
  const { length: itemCount } = explanation.paint;
  const notes = [
    height > area.height && `The picture shows only the first ${area.height} px of the page.`,
    paintSteps.length < itemCount && `The ${itemCount} paint items are merged into ${paintSteps.length} steps.`,
    moments.length > 0 && moments.length < MOST_MOMENTS && `The time slider has only ${moments.length} moments.`,
  ].filter((note) => note !== false);
  return { title, explanation, area, picture: encodePatch(pixels), paintSteps, moments, notes };
}

function scaleFor({ width, height }: Rect, moves: boolean): number {
  const sharp = moves ? 1.5 : 2;
  return width * height <= PIXELS.small ? sharp : Math.min(1, Math.sqrt(PIXELS.most / (width * height)));
}

/** As JSON that is safe inside a `<script>`. Digits that the page would never show are left out. */
export function serializeLecture(lecture: Lecture): string {
  const round = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(8)) : value;
  return JSON.stringify(lecture, round).replaceAll('<', '\\u003c');
}
