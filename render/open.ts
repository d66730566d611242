import { reportShortfalls } from '../engine/style/shortfalls.ts';
import type { LoadOptions, Source } from './options.ts';
import { selectOne } from './page/select.ts';
import { Pipeline } from './pipeline.ts';
import type { Supply } from './resources/loader.ts';

/** A page that is looked at from moment to moment. */
export interface Reel {
  /** How long its animations take, in milliseconds. */
  duration(): Promise<number>;
  /** The page at a moment, with all that it uses then. Each moment has the time limit of one render. */
  at(moment: number): Promise<Pipeline>;
  close(): void;
}

/** Loads a page. This and `openReel` are the only ways to its scripts, and only the option opens them. */
export async function openPage(source: Source, options: LoadOptions, supply?: Supply): Promise<Pipeline> {
  const pipeline = options.scripts
    ? await (await import('./jsdom/scripting/open.ts')).runScripts(source, options, supply)
    : await Pipeline.open(source, options, supply);
  if (!options.scripts && options.waitFor !== undefined) {
    selectOne('waitFor, and the option scripts is off', options.waitFor, pipeline);
  }
  reportShortfalls(pipeline.styles, pipeline.host);
  return pipeline;
}

export async function openReel(source: Source, options: LoadOptions): Promise<Reel> {
  if (options.scripts) return (await import('./jsdom/scripting/open.ts')).openScriptedReel(source, options);
  const pipeline = await openPage(source, options);
  return {
    duration: async () => pipeline.playback.duration(),
    async at(moment) {
      pipeline.host.restartClock();
      pipeline.seek(moment);
      await pipeline.loadResources();
      return pipeline;
    },
    close() {},
  };
}
