import { SkewboxError } from '../../../engine/host/errors.ts';
import type { LoadOptions } from '../../options.ts';
import { selectAll, selectOne } from '../../page/select.ts';
import type { ScriptedPage } from './page.ts';

/** A page that never comes to rest, such as a clock, is drawn after a minute of its time or ten seconds of frames. */
const [MOST_MS, MOST_FRAMES] = [60_000, 600];

/** Runs what is due until the page's clock shows `time`. */
export async function runTo(page: ScriptedPage, time: number): Promise<void> {
  const { loop } = page;
  while (await loop.step(time));
  loop.clock.advanceTo(time);
  page.pipeline.seek(loop.clock.now);
}

/** Runs until nothing is left to do. */
export async function settle({ loop }: ScriptedPage): Promise<void> {
  const [lastMoment, lastFrame] = [loop.clock.now + MOST_MS, loop.frames + MOST_FRAMES];
  while (loop.frames < lastFrame && (await loop.step(lastMoment)));
}

/** Loads the page, goes on until an element matches `waitFor`, and then hovers. */
export async function start(page: ScriptedPage, { waitFor, hover }: LoadOptions): Promise<void> {
  await (waitFor === undefined ? page.load() : loadUntil(page, waitFor));
  if (hover === undefined) return;
  const { pipeline } = page;
  pipeline.playback.hover(selectOne('hover', hover, pipeline));
  page.loop.requestFrame();
}

async function loadUntil(page: ScriptedPage, selector: string): Promise<void> {
  const subject = `No element matched ${JSON.stringify(selector)}, given as the option waitFor`;
  try {
    await page.load();
    while (selectAll(selector, page.pipeline).length === 0) {
      if (await page.loop.step(Infinity)) continue;
      const fault = page.host.warnings.find(({ code }) => /^(SCRIPT|RESOURCE)_/.test(code));
      const hint = fault ? ` This may be why: ${fault.message}` : '';
      throw new SkewboxError('ELEMENT_NOT_FOUND', `${subject}, and the scripts have nothing left to do.${hint}`);
    }
  } catch (cause) {
    if (!(cause instanceof SkewboxError && cause.limit === 'timeMs')) throw cause;
    throw new SkewboxError(cause.code, `${subject}. ${cause.message}`, { cause, limit: cause.limit });
  }
}
