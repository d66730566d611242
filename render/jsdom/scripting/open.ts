import type * as Jsdom from 'jsdom';
import { SkewboxError } from '../../../engine/host/errors.ts';
import { PageHost } from '../../host.ts';
import type { Reel } from '../../open.ts';
import type { LoadOptions, Source } from '../../options.ts';
import { importOptional } from '../../packages.ts';
import type { Pipeline } from '../../pipeline.ts';
import { Loader, type Supply } from '../../resources/loader.ts';
import { loadDocument } from '../../resources/source.ts';
import { ScriptedPage } from './page.ts';
import { runTo, settle, start } from './settle.ts';

async function importJsdom(): Promise<typeof Jsdom> {
  try {
    return (await importOptional('jsdom')) as typeof Jsdom;
  } catch (cause) {
    const message = 'The option scripts needs the package jsdom. Install it: npm install jsdom@29';
    throw new SkewboxError('MISSING_PACKAGE', message, { cause });
  }
}

/** Reads a page. Each call of the result gives a window for it in which nothing has run yet. `query` ends its URL. */
export async function readPage(
  source: Source,
  options: LoadOptions,
  supply?: Supply,
): Promise<(query?: string) => ScriptedPage> {
  const jsdom = await importJsdom();
  const host = new PageHost(options, (owner) => new Loader(source, owner, supply));
  const document = await loadDocument(source, host);
  const { markup } = document;
  return (query = '') =>
    new ScriptedPage(jsdom, { ...document, markup: markup && { ...markup, url: markup.url + query } }, host);
}

/** The page as its scripts leave it. They have done nothing yet at time 0, so that is taken as the end too. */
export async function runScripts(source: Source, options: LoadOptions, supply?: Supply): Promise<Pipeline> {
  const time = options.time || 'end';
  const page = (await readPage(source, options, supply))();
  try {
    await start(page, options);
    await (time === 'end' ? settle(page) : runTo(page, time));
    if (time === 'end') page.pipeline.seek(time);
    return await page.loadResources();
  } finally {
    page.close();
  }
}

/** Moments count from when `waitFor` is met. Scripts cannot go back, so an earlier moment runs them anew. */
export async function openScriptedReel(source: Source, options: LoadOptions): Promise<Reel> {
  const create = await readPage(source, options);
  let current: { readonly page: ScriptedPage; origin: number; moment: number } | undefined;
  const close = (): void => current?.page.close();
  const before = async (moment: number): Promise<NonNullable<typeof current>> => {
    current?.page.host.restartClock();
    if (!current || moment < current.moment) {
      close();
      current = { page: create(), origin: 0, moment };
      await start(current.page, options);
      current.origin = current.page.loop.clock.now;
    }
    current.moment = moment;
    return current;
  };
  return {
    async duration() {
      const { page, origin } = await before(Infinity);
      await settle(page);
      return Math.max(page.lastChange, page.pipeline.playback.duration()) - origin;
    },
    async at(moment) {
      const { page, origin } = await before(moment);
      await runTo(page, origin + moment);
      return page.loadResources();
    },
    close,
  };
}
