import type { Warning } from '../../engine/host/warnings.ts';
import type { JsxElement } from '../elements/element.ts';
import { resolveElement } from '../elements/resolve.ts';
import { render } from '../index.ts';
import { checkOptions } from '../options.ts';
import { adaptCard } from './card.ts';
import { CardFonts } from './fonts.ts';
import { toRenderOptions, warnOfIgnoredOptions, type ImageResponseOptions } from './options.ts';

export type { ImageResponseFont } from './fonts.ts';
export type { ImageResponseOptions } from './options.ts';

function logWarning({ message }: Warning): void {
  console.warn(`skewbox/og: ${message}`);
}

async function drawCard(element: JsxElement, given: ImageResponseOptions): Promise<Uint8Array> {
  const { onWarning = logWarning } = given;
  const fonts = new CardFonts(given.fonts);
  const options = { ...toRenderOptions(given), fonts: fonts.sources, onWarning };
  checkOptions(options);
  warnOfIgnoredOptions(given, onWarning);
  const { page, css } = await adaptCard(await resolveElement(element, options), fonts, onWarning);
  return render(page, { ...options, css, tailwind: false });
}

/** A PNG of a card, as next/og's class of this name gives it. If the card cannot be drawn, reading the body fails. */
export class ImageResponse extends Response {
  constructor(element: JsxElement, options: ImageResponseOptions = {}) {
    const headers = new Headers({
      'content-type': 'image/png',
      'cache-control':
        process.env['NODE_ENV'] === 'development' ? 'no-cache, no-store' : 'public, max-age=0, must-revalidate',
    });
    const own = new Headers(options.headers);
    for (const name of own.keys()) headers.delete(name);
    for (const [name, value] of own) headers.append(name, value);
    const body = new ReadableStream<Uint8Array>({
      async start(controller) {
        controller.enqueue(await drawCard(element, options));
        controller.close();
      },
    });
    super(body, { headers, status: options.status, statusText: options.statusText });
  }
}
