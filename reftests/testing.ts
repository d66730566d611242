import { load, render, type LoadOptions, type RenderOptions } from '../render/index.ts';

/** Helpers for the project's own unit tests. Pages are in no-quirks mode, with no body margin and no system fonts. */

const PREAMBLE = '<!doctype html><style>body { margin: 0 }</style>';

export type Box = [x: number, y: number, width: number, height: number];
export type Rgba = [r: number, g: number, b: number, a: number];

export function loadScene(html: string, options?: LoadOptions): ReturnType<typeof load> {
  return load(PREAMBLE + html, { systemFonts: false, time: 0, ...options });
}

/** The client rectangle of each element that has an id, to two decimals. */
export async function rectsOf(html: string, options?: LoadOptions): Promise<Record<string, Box>> {
  const page = await loadScene(html, options);
  const round = (value: number): number => Math.round(value * 100) / 100 + 0;
  return Object.fromEntries(
    page.querySelectorAll('[id]').map((element): [string, Box] => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return [element.getAttribute('id')!, [round(x), round(y), round(width), round(height)]];
    }),
  );
}

/** What `getComputedStyle` gives for a property of the first `<p>`. */
export async function resolvedValueOf(html: string, name: string, options?: LoadOptions): Promise<string> {
  const page = await loadScene(html, options);
  return page.getComputedStyle(page.querySelector('p')!).getPropertyValue(name);
}

/** The rectangles of a flex or grid container, whose id is its `display`, and of its items `a` to `d`. */
export function itemsOf(
  display: 'flex' | 'grid',
): (style: string, ...items: (string | [style: string, content: string])[]) => Promise<Record<string, Box>> {
  return (style, ...items) => {
    const children = items.map((item, i) => {
      const [own, content] = typeof item === 'string' ? [item, ''] : item;
      return `<div id="${'abcd'[i]}" style="${own}">${content}</div>`;
    });
    return rectsOf(`<div id="${display}" style="display: ${display}; ${style}">${children.join('')}</div>`);
  };
}

export function block(width: number, height: number): string {
  return `<div style="width: ${width}px; height: ${height}px"></div>`;
}

export interface Pixels {
  readonly bytes: Buffer;
  at(x: number, y: number): Rgba;
}

/** A picture of 200x200 pixels, unless the options say otherwise. */
export async function pixelsOf(html: string, options: RenderOptions = {}): Promise<Pixels> {
  const { width = 200, scale = 1 } = options;
  const bytes = await render(PREAMBLE + html, {
    width,
    height: 200,
    systemFonts: false,
    time: 0,
    ...options,
    format: 'raw',
  });
  const start = (x: number, y: number): number => (y * Math.round(width * scale) + x) * 4;
  return { bytes, at: (x, y) => [...bytes.subarray(start(x, y), start(x, y) + 4)] as Rgba };
}

export async function looksSame(a: string, b: string, options?: RenderOptions): Promise<boolean> {
  return (await pixelsOf(a, options)).bytes.equals((await pixelsOf(b, options)).bytes);
}
