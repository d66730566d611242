import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import type { Font, FontDescription } from '../../engine/host/fonts.ts';
import type { DescriptorRule } from '../../engine/style/sheet.ts';
import type { Styles } from '../../engine/style/styles.ts';
import type { PageHost } from '../host.ts';

GlobalFonts.registerFromPath(
  createRequire(import.meta.url).resolve('@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf'),
  'Tinos',
);
const ruler = createCanvas(1, 1).getContext('2d');

/** The fonts that one page may use. */
export class FontCatalog {
  readonly host: PageHost;

  constructor(host: PageHost) {
    this.host = host;
  }

  /** Takes in the `fonts` option and the page's `@font-face` rules. */
  async declare(_rules: readonly DescriptorRule[]): Promise<void> {}

  /** Loads the declared faces that the page's text needs, and says whether any was new. */
  async loadUsedBy(_styles: Styles): Promise<boolean> {
    return false;
  }

  font({ size }: FontDescription): Font {
    const em = (share: number): number => Math.round(size * share);
    const metrics = {
      ascent: em(0.891),
      descent: em(0.216),
      lineGap: em(0.042),
      xHeight: size / 2,
      capHeight: em(0.66),
      zeroWidth: size / 2,
      underlineOffset: 1,
      underlineThickness: 1,
    };
    const face = { key: `${size}px Tinos`, size, metrics, measure: () => 0, kerning: () => 0, intercepts: () => [] };
    return {
      metrics,
      primary: face,
      itemize: () => [],
      shape(text, options) {
        ruler.font = face.key;
        return [{ ...options, text, face, width: ruler.measureText(text).width }];
      },
    };
  }
}
