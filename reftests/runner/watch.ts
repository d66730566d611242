import { watch, type FSWatcher } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { SkewboxError } from '../../engine/host/errors.ts';
import { settle, type ReftestOptions } from './options.ts';
import type { ReftestRun } from './reftest.ts';
import { Session } from './session.ts';

/** An editor saves a file in several steps. */
const SETTLING_MS = 100;

/**
 * Runs the tests, and then again those that a change touches, for as long as the caller goes on asking. A fault that a
 * later change may mend, such as having no tests, is handed over in place of a run.
 */
export async function* watchReftests(
  paths: readonly string[],
  options: Omit<ReftestOptions, 'signal'>,
): AsyncGenerator<ReftestRun | SkewboxError> {
  const session = new Session(settle(paths, options));
  const changes = new Changes();
  try {
    for (;;) {
      const run = await session.run().catch((error: unknown) => {
        if (error instanceof SkewboxError && ['NO_TESTS', 'FILE_NOT_FOUND'].includes(error.code)) {
          if (session.folders.size > 0) return error;
        }
        throw error;
      });
      changes.watch(session.folders);
      if (run) yield run;
      session.forget(await changes.next());
    }
  } finally {
    changes.watch(new Set());
    await session.close();
  }
}

/** Each folder has a watcher of its own: a recursive one would have to list a whole checkout first. */
class Changes {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly changed = new Set<string>();
  private wake = (): void => {};

  watch(folders: ReadonlySet<string>): void {
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.unwatch(folder);
    for (const folder of folders) {
      try {
        if (!this.watchers.has(folder)) this.watchers.set(folder, this.createWatcher(folder));
      } catch (cause) {
        const { code, message } = cause as NodeJS.ErrnoException;
        // A test may refer to a folder that is not there.
        if (code === 'ENOENT' || code === 'ENOTDIR') continue;
        throw new SkewboxError('READ_FAILED', `Cannot watch ${folder}: ${message}.`, { cause });
      }
    }
  }

  /** The files and folders that have changed since the last call. Waits until there is one. */
  async next(): Promise<Set<string>> {
    if (this.changed.size === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    await setTimeout(SETTLING_MS);
    const changed = new Set(this.changed);
    this.changed.clear();
    // A folder that was replaced needs a new watcher.
    for (const file of changed) this.unwatch(file);
    return changed;
  }

  private createWatcher(folder: string): FSWatcher {
    const note = (name: string | null): void => {
      this.changed.add(path.join(folder, name ?? ''));
      this.wake();
    };
    return watch(folder, (_, name) => note(name)).on('error', () => note(null));
  }

  private unwatch(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}
