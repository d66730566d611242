import path from 'node:path';
import { differsInBrowser, explainBrowser, explainResult, summarizeRun } from '../../reftests/report/wording.ts';
import { runReftests, type ReftestOptions, type ReftestRun, type TestResult } from '../../reftests/runner/index.ts';
import { watchReftests } from '../../reftests/runner/watch.ts';
import { formatWarning } from './io.ts';
import { Progress } from './progress.ts';
import { Failure } from './status.ts';

export interface ReftestFlags extends ReftestOptions {
  readonly watch?: boolean;
  readonly verbose?: boolean;
}

const WARNINGS_SHOWN = 3;
const SUBTESTS_SHOWN = 10;

export async function reftestCommand(
  paths: string[],
  { watch, verbose = false, ...flags }: ReftestFlags,
): Promise<void> {
  // A reader such as `head` may go away. The reports and the exit status are still wanted.
  process.stdout.on('error', () => {});
  const progress = new Progress('tests', process.stdout);
  const onResult = (result: TestResult, done: number, total: number): void => {
    for (const line of linesFor(result, verbose)) progress.log(printable(line));
    progress.update(done, total);
  };
  const finish = (run: ReftestRun): void => {
    progress.finish();
    progress.log(summarizeRun(run));
    if (flags.update) progress.log(`Updated ${flags.expectations}`);
    if (flags.report !== undefined) progress.log(`The report is in ${path.join(flags.report, 'index.html')}`);
  };
  const options = { ...flags, onResult };
  if (watch) {
    for await (const run of watchReftests(paths, options)) {
      if (run instanceof Error) progress.log(run.message);
      else finish(run);
      progress.log('Watching for changes. Press Ctrl+C to stop.');
    }
  } else {
    const run = await runReftests(paths, options).finally(() => progress.finish());
    finish(run);
    if (!run.ok) throw new Failure();
  }
}

/** Plain passes and known failures are only counted. */
function linesFor(result: TestResult, verbose: boolean): string[] {
  const { name, status, isUnexpected, flags, warnings, browser } = result;
  if (!verbose && !isUnexpected && status !== 'SKIP' && flags.length === 0 && !differsInBrowser(result)) return [];
  const surprise = isUnexpected && status === 'PASS' ? 'UNEXPECTED ' : '';
  const remark = flags.length > 0 ? ` (flagged: ${flags.join(', ')})` : '';
  const known = !isUnexpected && status !== 'PASS' && status !== 'SKIP' ? ' (expected)' : '';
  const shown = verbose ? warnings : warnings.slice(0, isUnexpected ? WARNINGS_SHOWN : 1);
  const details = [
    ...subtestLines(result, verbose),
    ...(browser ? [explainBrowser(browser)] : []),
    ...shown.map(formatWarning),
    ...(warnings.length > shown.length ? [`and ${warnings.length - shown.length} more`] : []),
  ];
  const heading = [`${surprise}${status} ${name}${remark}${known}`, explainResult(result)].filter(Boolean).join(': ');
  return [heading, ...details.map((line) => `    ${line}`)];
}

function subtestLines({ subtests = [] }: TestResult, verbose: boolean): string[] {
  const telling = subtests.filter(({ status, expected }) => verbose || status !== expected);
  const shown = verbose ? telling : telling.slice(0, SUBTESTS_SHOWN);
  return [
    ...shown.map((each) => [`${each.status} ${each.name}`, explainResult(each)].filter(Boolean).join(': ')),
    ...(telling.length > shown.length ? [`and ${telling.length - shown.length} more subtests`] : []),
  ];
}

/** A name or a message from a test must not steer the terminal, or forge a line. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}
