import type { Command } from 'commander';
import { addLoadFlags, toNumber, toPositiveInteger } from './flags.ts';
import type { ReftestFlags } from './reftest-run.ts';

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
  addLoadFlags(command, ['root', 'height', 'time', 'systemFonts', 'hover', 'waitFor', 'baseUrl']).action(
    async (paths: string[], flags: ReftestFlags) => (await import('./reftest-run.ts')).reftestCommand(paths, flags),
  );
}

function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
