import { createRequire } from 'node:module';
import type { LoadOptions } from '../render/index.ts';
import { loadScene, rectsOf } from './testing.ts';

const { resolve } = createRequire(import.meta.url);

/** Font files for tests. The Japanese package goes by another name, so that pages do not find it by themselves. */
export const FONTS = {
  mono: resolve('@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf'),
  sans: resolve('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
  twemoji: resolve('twemoji-colr-font/twemoji.woff2'),
  japanese: resolve('noto-sans-jp/400Regular/NotoSansJP_400Regular.ttf'),
  devanagari: resolve('@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2'),
  variable: resolve('@fontsource-variable/roboto-flex/files/roboto-flex-latin-full-normal.woff2'),
  /** It has Arabic, Serbian forms and Latin ligatures. */
  dejaVu: '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf',
  notoEmoji: '/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf',
};

/** Options under which a font is `serif`, the default. */
export function inFont(file: string): LoadOptions {
  return { fonts: [{ file, family: 'serif' }] };
}

/** The width of some markup on one line, in a font of 100px. */
export async function widthOf(html: string, style: string = '', options?: LoadOptions): Promise<number> {
  const line = `<div id="line" style="float: left; white-space: nowrap; font-size: 100px; ${style}">${html}</div>`;
  return (await rectsOf(line, options))['line']![2];
}

export async function warningsOf(html: string, options?: LoadOptions): Promise<string[]> {
  const page = await loadScene(html, options);
  await page.render({ format: 'raw' });
  return page.warnings.map(({ code, message }) => `${code}: ${message}`);
}

/** The characters on each line of a text, which is set in a block with this style. */
export async function linesOf(
  text: string,
  style: string,
  options: LoadOptions & { lang?: string } = {},
): Promise<string[]> {
  const { lang = '', ...rest } = options;
  const spans = Array.from(text, (character) => `<span>${character}</span>`).join('');
  const page = await loadScene(`<div lang="${lang}" style="${style}">${spans}</div>`, rest);
  const lines = new Map<number, string>();
  for (const span of page.querySelectorAll('span')) {
    const { y } = span.getBoundingClientRect();
    lines.set(y, (lines.get(y) ?? '') + span.textContent);
  }
  return [...lines.values()];
}
