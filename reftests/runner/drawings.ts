import { SkewboxError } from '../../engine/host/errors.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import { builtFile } from '../../render/built.ts';
import { ProcessPool } from '../../render/service/processes/pool.ts';
import type { PageSettings, Settings } from './options.ts';
import type { Picture } from './picture.ts';
import type { Reftest, Subtest, Verdict } from './reftest.ts';
import { pathOf, queryOf } from './urls.ts';

export interface DrawJob {
  readonly url: string;
  readonly options: PageSettings;
  /** Whether it is a testharness.js test, which is run and not drawn. */
  readonly isHarness: boolean;
}

export interface Visit {
  readonly warnings: readonly Warning[];
  /** The URLs of all that the page loaded, or tried to. */
  readonly resources: readonly string[];
  readonly durationMs: number;
}

export interface Drawn extends Visit {
  readonly picture: Picture;
}

export interface Harnessed extends Visit {
  readonly verdict: Verdict;
  readonly subtests: readonly Subtest[];
}

/** A verdict's message goes on from the page's name: "needs script". */
export type Drawing = Drawn | Harnessed | ({ readonly verdict: Verdict } & Partial<Visit>);

export type Draw = (url: string, test: Reftest) => Promise<Drawing>;

/** WPT gives a test that is marked as long six times as much. */
const SLOW_FACTOR = 6;
/** A process loads jsdom for its first page with scripts. That is not the page's time. */
const LOADING_MS = 10_000;

export function timeoutOf(test: Reftest, { timeout }: Settings): number {
  return test.isSlow ? timeout * SLOW_FACTOR : timeout;
}

/** Draws pages in child processes, so that one that hangs or crashes takes no other with it. */
export class Drawer {
  private readonly pool: ProcessPool<DrawJob, Drawing>;
  private readonly settings: Settings;

  constructor(settings: Settings) {
    this.pool = new ProcessPool(builtFile('reftest-child.js'), { size: settings.jobs });
    this.settings = settings;
  }

  readonly draw: Draw = async (url, test) => {
    const { page, signal } = this.settings;
    const timeMs = timeoutOf(test, this.settings);
    const deadlineMs = page.scripts ? timeMs + LOADING_MS : timeMs;
    const options = page.scripts ? { ...page, limits: { ...page.limits, timeMs } } : page;
    const job = { url, options, isHarness: test.kind === 'testharness' && url === test.url };
    try {
      // Each job gets a signal of its own, since Node warns of more than ten listeners on one.
      return await this.pool.run(job, { deadlineMs, signal: signal && AbortSignal.any([signal]) });
    } catch (error) {
      return { verdict: verdictFor(error as Error, timeMs) };
    }
  };

  close(): Promise<void> {
    return this.pool.close();
  }
}

function verdictFor(error: Error, deadlineMs: number): Verdict {
  if (!(error instanceof SkewboxError) || error.code === 'PROCESS_DIED') {
    return { status: 'CRASH', message: `crashed the renderer. ${error.message}` };
  }
  if (error.code === 'ABORTED' || error.code === 'MISSING_PACKAGE') throw error;
  if (error.code === 'FILE_NOT_FOUND') {
    return { status: 'ERROR', message: `is missing from the root folder. ${error.message}` };
  }
  if (error.limit === 'memoryBytes') return { status: 'CRASH', message: 'ran the renderer out of memory.' };
  if (error.limit === 'deadlineMs' || error.limit === 'timeMs') {
    return { status: 'TIMEOUT', message: `was not drawn within ${deadlineMs} ms. Raise it with the option timeout.` };
  }
  return { status: 'ERROR', message: `cannot be drawn. ${error.message}` };
}

/** Draws each page once however many tests use it, and keeps it until the last of them is done. */
export class SharedDrawings {
  private readonly entries = new Map<string, { users: number; drawing?: Promise<Drawing> }>();
  private readonly drawAnew: Draw;

  constructor(tests: readonly Reftest[], draw: Draw) {
    this.drawAnew = draw;
    for (const key of tests.flatMap(pagesOf).map(keyOf)) {
      this.entries.set(key, { users: (this.entries.get(key)?.users ?? 0) + 1 });
    }
  }

  readonly draw: Draw = (url, test) => (this.entries.get(keyOf(url))!.drawing ??= this.drawAnew(url, test));

  release(test: Reftest): void {
    for (const key of pagesOf(test).map(keyOf)) if (--this.entries.get(key)!.users === 0) this.entries.delete(key);
  }
}

export function pagesOf(test: Reftest): string[] {
  return [test.url, ...test.references.map(({ url }) => url)];
}

/** A file may be spelled in several ways. Its scripts may draw something else for each query. */
function keyOf(url: string): string {
  return (pathOf(url) ?? url) + queryOf(url);
}
