import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';
import type { Size } from '../../engine/geometry/rect.ts';
import { findChromium, launchChromium } from '../../reftests/chromium.ts';

/** From an HTML string to PNG bytes. */
export type Renderer = (html: string, size: Size) => Promise<Uint8Array>;

// The peers are installed only for the benchmark, so the little that is used of them is typed here.
interface TakumiCore {
  Renderer: new () => {
    registerFont(font: object): Promise<unknown>;
    render(node: unknown, options: Size): Promise<Buffer>;
  };
}
interface Resvg {
  Resvg: new (svg: string, options: object) => { render(): { asPng(): Buffer } };
}

function peer<Module>(name: string): Promise<Module> {
  return import(name) as Promise<Module>;
}

/** The files that Skewbox itself uses for Arial. */
function fonts(): { name: string; weight: number; data: Buffer }[] {
  const require = createRequire(import.meta.url);
  return Object.entries({ '400Regular': 400, '700Bold': 700 }).map(([face, weight]) => ({
    name: 'Arial',
    weight,
    data: readFileSync(require.resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`)),
  }));
}

export async function takumi(): Promise<Renderer> {
  const renderer = new (await peer<TakumiCore>('@takumi-rs/core')).Renderer();
  const { fromHtml } = await peer<{ fromHtml(this: void, html: string): { node: unknown } }>('@takumi-rs/helpers/html');
  for (const font of fonts()) await renderer.registerFont(font);
  return (html, { width, height }) => renderer.render(fromHtml(html).node, { width, height });
}

export async function satori(): Promise<Renderer> {
  const { default: toSvg } = await peer<{ default(this: void, node: unknown, options: object): Promise<string> }>(
    'satori',
  );
  const { html: parse } = await peer<{ html(this: void, markup: string): unknown }>('satori-html');
  const { Resvg } = await peer<Resvg>('@resvg/resvg-js');
  const options = { fonts: fonts() };
  return async (html, { width, height }) =>
    new Resvg(await toSvg(parse(html), { ...options, width, height }), { font: { loadSystemFonts: false } })
      .render()
      .asPng();
}

/** Nothing where the machine has no Chromium. */
export async function openChromium(): Promise<Page | undefined> {
  if (!findChromium()) return undefined;
  const browser = await launchChromium();
  const page = await browser.newPage({ offline: true });
  return page.on('close', () => void browser.close());
}

export function chromium(page: Page): Renderer {
  return async (html, { width, height }) => {
    if (page.viewportSize()?.width !== width || page.viewportSize()?.height !== height) {
      await page.setViewportSize({ width, height });
    }
    await page.setContent(`<body style="margin:0">${html}`);
    return page.screenshot();
  };
}
