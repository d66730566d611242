import { settle, type ReftestOptions } from './options.ts';
import type { ReftestRun } from './reftest.ts';
import { Session } from './session.ts';

export type { Difference, Fuzzy } from './fuzzy.ts';
export type { ReftestOptions } from './options.ts';
export type {
  BrowserResult,
  Comparison,
  Flag,
  ReftestRun,
  Status,
  SubtestResult,
  SubtestStatus,
  TestResult,
} from './reftest.ts';

/**
 * Runs the reftests in these folders, pages and manifests. A test that fails is a result; finding no tests is an error,
 * with the code `NO_TESTS`.
 */
export async function runReftests(
  paths: string | readonly string[],
  options: ReftestOptions = {},
): Promise<ReftestRun> {
  const session = new Session(settle(paths, options));
  try {
    return (await session.run())!;
  } finally {
    await session.close();
  }
}
