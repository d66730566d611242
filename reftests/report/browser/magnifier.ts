import type { Point } from '../../../engine/geometry/rect.ts';
import { html } from '../../../render/explain/browser/dom.ts';
import { readPixels } from './pixels.ts';

const COLUMNS = 25;
const ROWS = 15;
const ZOOM = 16;
const STEPS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Shows the same few pixels of several pictures, much enlarged, with the colour of the one in the middle. */
export class Magnifier {
  private readonly redraws: (() => void)[] = [];
  private at: Point = { x: 0, y: 0 };
  private isHeld = false;

  /** Makes `frame` steer the magnifier, and gives the lens for its image. With a hash, the lens also tells the colour. */
  addLens(frame: HTMLElement, image: HTMLImageElement, hash: string | undefined): HTMLElement {
    const canvas = html('canvas', { width: COLUMNS * ZOOM, height: ROWS * ZOOM });
    const reading = html('output');
    const marker = html('i');
    let pixels: ImageData | undefined;
    const redraw = (): void => {
      const { x, y } = this.at;
      if (image.naturalWidth === 0) return;
      drawLens(canvas.getContext('2d')!, image, this.at);
      marker.style.left = `${((x + 0.5) / image.naturalWidth) * 100}%`;
      marker.style.top = `${((y + 0.5) / image.naturalHeight) * 100}%`;
      const start = (y * image.naturalWidth + x) * 4;
      const colour = pixels ? `: rgb(${pixels.data.subarray(start, start + 3).join(', ')})` : '';
      reading.value = `${x}, ${y}${colour}`;
    };
    this.redraws.push(redraw);
    image.addEventListener('load', redraw);
    if (hash) void readPixels(hash).then((read) => ((pixels = read), redraw()));
    frame.append(marker);
    this.follow(frame, image);
    return html('div', { class: 'lens' }, canvas, reading);
  }

  moveTo(at: Point): void {
    this.at = at;
    for (const redraw of this.redraws) redraw();
  }

  private follow(frame: HTMLElement, image: HTMLImageElement): void {
    const within = (value: number, size: number): number => Math.max(0, Math.min(size - 1, Math.floor(value)));
    const move = (x: number, y: number): void =>
      this.moveTo({ x: within(x, image.naturalWidth), y: within(y, image.naturalHeight) });
    const point = ({ clientX, clientY }: MouseEvent): void => {
      const { x, y, width } = image.getBoundingClientRect();
      const scale = image.naturalWidth / width;
      move((clientX - x) * scale, (clientY - y) * scale);
    };
    frame.tabIndex = 0;
    frame.addEventListener('pointermove', (event) => this.isHeld || point(event));
    frame.addEventListener('click', (event) => {
      this.isHeld = !this.isHeld;
      point(event);
    });
    frame.addEventListener('keydown', (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      move(this.at.x + step.x, this.at.y + step.y);
    });
  }
}

function drawLens(context: CanvasRenderingContext2D, image: HTMLImageElement, { x, y }: Point): void {
  const { width, height } = context.canvas;
  const [left, top] = [(COLUMNS - 1) / 2, (ROWS - 1) / 2];
  context.clearRect(0, 0, width, height);
  context.imageSmoothingEnabled = false;
  context.drawImage(image, x - left, y - top, COLUMNS, ROWS, 0, 0, width, height);
  context.fillStyle = '#8884';
  for (let column = 1; column < COLUMNS; column++) context.fillRect(column * ZOOM, 0, 1, height);
  for (let row = 1; row < ROWS; row++) context.fillRect(0, row * ZOOM, width, 1);
  // One of the two outlines shows on any colour.
  for (const [colour, lineWidth] of [
    ['#fff', 4],
    ['#000', 2],
  ] as const) {
    Object.assign(context, { strokeStyle: colour, lineWidth }).strokeRect(left * ZOOM, top * ZOOM, ZOOM, ZOOM);
  }
}
