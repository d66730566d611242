import type { Patch } from '../lecture/lecture-data.ts';
import { html } from './dom.ts';
import type { Session } from './session.ts';

const images = new WeakMap<Patch, Promise<HTMLImageElement>>();

function imageOf(patch: Patch): Promise<HTMLImageElement> {
  let loading = images.get(patch);
  if (!loading) {
    const image = html('img', { src: `data:image/png;base64,${patch.png}` });
    loading = new Promise((resolve) => image.addEventListener('load', () => resolve(image)));
    images.set(patch, loading);
  }
  return loading;
}

function patchesOf({ lecture, painted, moment }: Session): Patch[] {
  const { picture, paintSteps, moments } = lecture;
  const isWhole = painted === paintSteps.length;
  const patches = isWhole ? [picture, moments[moment]?.patch] : paintSteps.slice(0, painted).map(({ patch }) => patch);
  return patches.filter((patch) => patch !== undefined);
}

/** Lays the painter's patches over each other. The browser draws nothing of the explained page itself. */
export function pictureCanvas(session: Session): HTMLCanvasElement {
  const canvas = html('canvas', { role: 'img', 'aria-label': 'The page as Skewbox paints it' });
  // This asks for a canvas in main memory, which needs no texture for each of hundreds of patches.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  let drawn: readonly Patch[] = [];
  let wanted = drawn;

  const update = async (): Promise<void> => {
    const patches = (wanted = patchesOf(session));
    const { width, height } = session.lecture.picture;
    canvas.setAttribute('aria-busy', 'true');
    const loaded = await Promise.all(patches.map(imageOf));
    if (patches !== wanted) return;
    const kept = drawn.every((patch, index) => patch === patches[index]) ? drawn.length : 0;
    if (kept === 0) {
      Object.assign(canvas, { width, height });
      context.fillStyle = 'white';
      context.fillRect(0, 0, width, height);
    }
    for (let index = kept; index < patches.length; index++) {
      context.drawImage(loaded[index]!, patches[index]!.x, patches[index]!.y);
    }
    drawn = patches;
    canvas.setAttribute('aria-busy', 'false');
  };
  session.watch(() => void update());
  return canvas;
}
