import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { machine, release } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import manifest from '../../package.json' with { type: 'json' };
import type { ReftestRun, TestResult } from '../runner/reftest.ts';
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
    results: results.map(entryOf),
  };
  return `${JSON.stringify(report)}\n`;
}

function entryOf(result: TestResult): object {
  const { name, subtests, durationMs } = result;
  // The status of a testharness.js test only says whether it ran to its end.
  const [status, expected] = [result.status, result.expected].map((each) =>
    subtests && (each === 'PASS' || each === 'FAIL') ? 'OK' : each,
  );
  return {
    test: `/${name}`,
    ...outcome(status!, expected!, status === 'OK' ? '' : explainResult(result)),
    duration: durationMs,
    subtests: (subtests ?? []).map((each) => ({
      name: each.name,
      ...outcome(each.status, each.expected, each.message),
    })),
  };
}

/** As in WPT's own reports, `expected` is there only where the status is a surprise. */
function outcome(status: string, expected: string, message: string): object {
  return { status, expected: expected === status ? undefined : expected, message: message || null };
}

/** wpt.fyi files a run under the commit of the tests. */
async function revisionOf(root: string): Promise<string | undefined> {
  if (!existsSync(path.join(root, '.git'))) return undefined;
  const answer = await promisify(execFile)('git', ['rev-parse', 'HEAD'], { cwd: root }).catch(() => undefined);
  return answer?.stdout.trim();
}
