import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { machine, release } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import manifest from '../../package.json' with { type: 'json' };
import type { ReftestRun } from '../runner/reftest.ts';
import { explainResult } from './wording.ts';

const OS_NAMES: Partial<Record<NodeJS.Platform, string>> = { darwin: 'mac', win32: 'win' };

/** What `wpt run --log-wptreport` writes, and wpt.fyi takes. */
export async function formatWptReport({ results, root, startTime, endTime }: ReftestRun): Promise<string> {
  const report = {
    run_info: {
      product: 'skewbox',
      browser_version: manifest.version,
      os: OS_NAMES[process.platform] ?? process.platform,
      os_version: release(),
      processor: machine(),
      revision: await revisionOf(root),
    },
    time_start: startTime,
    time_end: endTime,
    results: results.map((result) => ({
      test: `/${result.name}`,
      status: result.status,
      // As in WPT's own reports, this is there only where the status is a surprise.
      expected: result.isUnexpected ? result.expected : undefined,
      message: explainResult(result) || null,
      duration: result.durationMs,
      subtests: [],
    })),
  };
  return `${JSON.stringify(report)}\n`;
}

/** wpt.fyi files a run under the commit of the tests. */
async function revisionOf(root: string): Promise<string | undefined> {
  if (!existsSync(path.join(root, '.git'))) return undefined;
  const answer = await promisify(execFile)('git', ['rev-parse', 'HEAD'], { cwd: root }).catch(() => undefined);
  return answer?.stdout.trim();
}
