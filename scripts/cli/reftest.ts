import path from 'node:path';
import type { Command } from 'commander';
import { differsInBrowser, explainBrowser, explainResult, summarizeRun } from '../../reftests/report/wording.ts';
import type { ReftestOptions, ReftestRun, TestResult } from '../../reftests/runner/index.ts';
import { addLoadFlags, toNumber, toPositiveInteger } from './flags.ts';
import { formatWarning } from './io.ts';
import { Progress } from './progress.ts';
import { Failure } from './status.ts';

interface ReftestFlags extends ReftestOptions {
  readonly watch?: boolean;
  readonly verbose?: boolean;
}

const WARNINGS_SHOWN = 3;

export function addReftestCommand(program: Command): void {
  const command = program
    .command('reftest')
    .description('run reftests, as web-platform-tests or a reftest.list declares them')
    .argument('<paths...>', 'folders, test pages or reftest.list files')
    .option('--root <folder>', 'what /x.css resolves against (default: the WPT checkout, or the current folder)')
    .option('--filter <text>', 'only tests with this in their name; * is any text; may be repeated', collect)
    .option('-j, --jobs <count>', 'how many processes draw at once (default: one for each core)', toPositiveInteger)
    .option('--watch', 'run tests again when their files change')
    .option('--verbose', 'print every test, and all its warnings')
    .option('--timeout <ms>', 'the time for one page (default: 10000)', toNumber)
    .option('--threshold <0-1>', "forgive colours that are this close, by pixelmatch's measure", toNumber)
    .option('--expectations <file>', 'the known failures')
    .option('-u, --update', "write this run's statuses into the expectations")
    .option('--report <folder>', 'write a page that shows each test, its reference and their difference')
    .option('--wptreport <file>', 'write the results as wpt.fyi takes them')
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--browser <path>', 'draw each test in this Chromium too (needs playwright-core)')
    .option('--height <px>', 'viewport height (default: 600)', toNumber)
    .option('--scale <factor>', 'device pixels per CSS px (default: 1)', toNumber)
    .option('--time <ms|end>', 'the moment to draw (default: 0)', (text) => (text === 'end' ? text : toNumber(text)))
    .option('--system-fonts', "use the machine's fonts too");
  addLoadFlags(command, ['root', 'height', 'time', 'systemFonts', 'hover']).action(reftestCommand);
}

function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

async function reftestCommand(paths: string[], { watch, verbose = false, ...flags }: ReftestFlags): Promise<void> {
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
    const { watchReftests } = await import('../../reftests/runner/watch.ts');
    for await (const run of watchReftests(paths, options)) {
      if (run instanceof Error) progress.log(run.message);
      else finish(run);
      progress.log('Watching for changes. Press Ctrl+C to stop.');
    }
  } else {
    const { runReftests } = await import('../../reftests/runner/index.ts');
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
    ...(browser ? [explainBrowser(browser)] : []),
    ...shown.map(formatWarning),
    ...(warnings.length > shown.length ? [`and ${warnings.length - shown.length} more`] : []),
  ];
  const heading = [`${surprise}${status} ${name}${remark}${known}`, explainResult(result)].filter(Boolean).join(': ');
  return [heading, ...details.map((line) => `    ${line}`)];
}

/** A name or a message from a test must not steer the terminal, or forge a line. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}
