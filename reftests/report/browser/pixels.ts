import { html } from '../../../render/explain/browser/dom.ts';
import { PICTURES, RECEIVER } from '../data.ts';

const received = new Map<string, string>();
Object.assign(window, { [RECEIVER]: (hash: string, dataUrl: string) => received.set(hash, dataUrl) });

export function pictureUrl(hash: string): string {
  return `${PICTURES}/${hash}.png`;
}

/** Gives nothing where the picture's script was not copied along with the report. */
export async function readPixels(hash: string): Promise<ImageData | undefined> {
  const script = html('script', { src: `${PICTURES}/${hash}.js` });
  await new Promise((resolve) => document.head.append(Object.assign(script, { onload: resolve, onerror: resolve })));
  script.remove();
  const src = received.get(hash);
  received.delete(hash);
  if (!src) return undefined;
  const image = html('img', { src });
  await image.decode();
  const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d')!;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.naturalWidth, image.naturalHeight);
}
