import { createCanvas } from '@napi-rs/canvas';
import { render } from '../../render/index.ts';
import { chosen, times } from './documents.ts';
import { printTable, race } from './measure.ts';

const [FEW, MANY] = [20, 200];
const [WARM_UPS, RUNS] = [1, 3];

/** A page that grows longer with its cards, so that an effect which costs the whole page shows as a square. */
const cards =
  (style: string, inner: (index: number) => string = String) =>
  (count: number) =>
    `<body style="background: linear-gradient(red, blue); display: flex; flex-wrap: wrap; gap: 8px">${times(
      count,
      (i) =>
        `<div style="width: 180px; height: 120px; border-radius: 12px; background: #fff6; ${style}">${inner(i)}</div>`,
    )}`;

const planes = (style: (index: number, count: number) => string) => (count: number) =>
  `<div style="perspective: 800px"><div style="transform-style: preserve-3d; position: relative; left: 400px; top: 300px; width: 0; transform: rotateX(-20deg) rotateZ(15deg)">${times(
    count,
    (i) => `<div style="position: absolute; background: hsl(${i * 9} 80% 50% / .6); ${style(i, count)}">${i}</div>`,
  )}`;

let images = 0;

/** No two are the same, or the few would come from the cache of decoded images, which the many overflow. */
function imageUrl(): string {
  const index = images++;
  const context = createCanvas(360, 240).getContext('2d');
  context.fillStyle = `hsl(${index}, 70%, 50%)`;
  context.fillRect(0, 0, 360 - (index >> 3), 240);
  return context.canvas.toDataURL('image/jpeg');
}

const PAGES: Record<string, (count: number) => string> = {
  backdrops: cards('backdrop-filter: blur(24px)'),
  filters: cards('filter: blur(3px) saturate(2) drop-shadow(0 4px 12px)'),
  masks: cards('mask: radial-gradient(black, transparent)'),
  blending: cards('mix-blend-mode: overlay'),
  shadows: cards('box-shadow: 0 8px 40px, inset 0 0 8px; text-shadow: 0 0 4px'),
  opacity: cards('opacity: .5'),
  'clip-paths': cards('clip-path: polygon(50% 0, 100% 100%, 0 100%)'),
  images: cards('', () => `<img src="${imageUrl()}" width="180">`),
  'tilted-cards': cards('transform: perspective(400px) rotateY(25deg)'),
  sphere: planes(
    (i, count) =>
      `width: 50px; height: 50px; margin: -25px; transform: rotateY(${i * 137.5}deg) rotateX(${Math.asin((2 * i + 1) / count - 1)}rad) translateZ(220px)`,
  ),
  'crossing-planes': planes(
    (i) =>
      `width: 300px; height: 200px; margin: -100px -150px; transform: rotateY(${i * 7}deg) rotateX(${i * 13}deg) translateZ(${i % 40}px)`,
  ),
};

/** What ten times the effects, planes and images cost. */
export async function reportPainting(...names: string[]): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, page] of chosen(PAGES, names)) {
    const tasks = [FEW, MANY].map((count) => {
      const pages = Array.from({ length: WARM_UPS + RUNS }, () => page(count));
      return (run: number) => render(pages[run]!, { fullPage: true, format: 'raw' });
    });
    const [few, many] = await race(tasks, RUNS, WARM_UPS);
    rows.push([name, few!.ms, many!.ms, many!.ms / few!.ms, many!.cpuMs / few!.cpuMs]);
  }
  printTable(['', `${FEW}: ms`, `${MANY}: ms`, 'Ratio', 'CPU ratio'], rows);
}
