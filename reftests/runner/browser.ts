import type { Browser, BrowserContext, Page, Route } from 'playwright-core';
import { SkewboxError } from '../../engine/host/errors.ts';
import { readRegularFile } from '../../render/resources/files.ts';
import { ROOT_URL } from '../../render/resources/loader.ts';
import { betweenRenderers, countDifferent } from './compare.ts';
import { timeoutOf, type Draw } from './drawings.ts';
import type { Judgement } from './judge.ts';
import type { PageSettings, Settings } from './options.ts';
import type { Picture } from './picture.ts';
import { fromPng } from './png.ts';
import type { BrowserResult } from './reftest.ts';
import { fileAt } from './urls.ts';

/** The root is served under this name from inside the process. No socket is opened, and no other request is let out. */
const ORIGIN = 'http://reftest.invalid/';
const FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--font-render-hinting=none',
  '--disable-lcd-text',
  '--force-color-profile=srgb',
];
const ANNOUNCE_RENDERING = `document.fonts.ready.then(() => new Promise((done) => requestAnimationFrame(() =>
  requestAnimationFrame(() => done(document.documentElement.dispatchEvent(new Event('TestRendered', { bubbles: true })))))))`;
/** Playwright tells the other types by their extensions. */
const XHTML = /\.xht(ml)?$/i;

/** Draws pages in a real Chromium, as like to our own conditions as it can be set. */
export class BrowserDrawer {
  private readonly browser: Browser;
  private readonly context: BrowserContext;
  private readonly settings: Settings;
  private readonly idlePages: Page[] = [];

  private constructor(browser: Browser, context: BrowserContext, settings: Settings) {
    this.browser = browser;
    this.context = context;
    this.settings = settings;
  }

  static async launch(executablePath: string, settings: Settings): Promise<BrowserDrawer> {
    const { width, height, scale, colorScheme, scrollbars, root, scripts = false } = settings.page;
    const { chromium } = await import('playwright-core').catch((cause: unknown) => {
      const message = 'The option browser needs the package playwright-core. Install it: npm install playwright-core';
      throw new SkewboxError('INVALID_OPTION', message, { cause });
    });
    const ignoreDefaultArgs = scrollbars === 'classic' ? ['--hide-scrollbars'] : [];
    const browser = await chromium.launch({ executablePath, args: FLAGS, ignoreDefaultArgs }).catch((cause: Error) => {
      throw new SkewboxError('INVALID_OPTION', `Cannot start ${executablePath}: ${firstLine(cause)}`, { cause });
    });
    const viewport = { width, height };
    const context = await browser.newContext({
      viewport,
      deviceScaleFactor: scale,
      colorScheme,
      javaScriptEnabled: scripts,
    });
    await context.route('**/*', (route) => serve(route, root));
    return new BrowserDrawer(browser, context, settings);
  }

  readonly draw: Draw = async (url, test) => {
    const page = this.idlePages.pop() ?? (await this.openPage());
    try {
      const timeout = timeoutOf(test, this.settings);
      await page.goto(url.replace(ROOT_URL, ORIGIN), { timeout });
      const { scripts } = this.settings.page;
      if (scripts) await page.evaluate(ANNOUNCE_RENDERING);
      if (scripts) await page.waitForSelector(':root:not(.reftest-wait, .test-wait)', { state: 'attached', timeout });
      await page.evaluate(preparation(this.settings.page));
      const picture = await fromPng(await page.screenshot({ timeout }));
      this.idlePages.push(page);
      return { picture, warnings: [], resources: [], durationMs: 0 };
    } catch (error) {
      await page.close();
      return { verdict: { status: 'ERROR', message: `was not drawn by the browser: ${firstLine(error as Error)}` } };
    }
  };

  /** Its clock stands still, or a short animation would be over and gone before it could be stopped. */
  private async openPage(): Promise<Page> {
    const page = await this.context.newPage();
    await page.emulateMedia({ media: this.settings.page.media });
    // Scripts may wait for an animation to end.
    if (this.settings.page.scripts) return page;
    const devtools = await this.context.newCDPSession(page);
    await devtools.send('Animation.enable');
    await devtools.send('Animation.setPlaybackRate', { playbackRate: 0 });
    return page;
  }

  /** What the browser's judgement of a test says about ours. */
  compare(ours: Picture, { status, message, picture }: Judgement): BrowserResult {
    if (picture?.width !== ours.width || picture.height !== ours.height) {
      return { status: 'ERROR', totalPixels: 0, message: message || 'The browser drew a picture of another size.' };
    }
    const totalPixels = countDifferent(ours, picture, betweenRenderers(ours, picture));
    return { status: status === 'PASS' || status === 'FAIL' ? status : 'ERROR', totalPixels, message };
  }

  close(): Promise<void> {
    return this.browser.close();
  }
}

async function serve(route: Route, root: string): Promise<void> {
  const url = route.request().url();
  const file = url.startsWith(ORIGIN) && fileAt(url.replace(ORIGIN, ROOT_URL), root);
  if (!file) return route.abort();
  const isReadable = await readRegularFile(file, { root }).catch(() => false);
  if (!isReadable) return route.fulfill({ status: 404 });
  return route.fulfill({ path: file, contentType: XHTML.test(file) ? 'application/xhtml+xml' : undefined });
}

/** A script that adds the extra sheet, and stops every animation at the moment that we draw, unless scripts time them. */
function preparation({ time, css = '', scripts = false }: PageSettings): string {
  return `(() => {
    const time = ${JSON.stringify(time)};
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(${JSON.stringify(css)});
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    if (${scripts} && document.scripts.length > 0) return;
    for (const animation of document.getAnimations()) {
      const { endTime } = animation.effect.getComputedTiming();
      animation.pause();
      animation.currentTime = time !== 'end' ? time : Number.isFinite(endTime) ? endTime : 0;
    }
    for (const svg of document.querySelectorAll('svg')) {
      svg.pauseAnimations?.();
      svg.setCurrentTime?.(time === 'end' ? 1e6 : time / 1000);
    }
  })()`;
}

function firstLine({ message }: Error): string {
  return message.split('\n', 1)[0]!;
}
