import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { optionError } from '../../engine/host/errors.ts';
import { ANIMATION_FORMATS, type AnimateOptions, type AnimationFormat } from '../../render/animate/options.ts';
import { addLoadFlags, addOutputFlags, toNumber } from './flags.ts';
import { defaultRoot, INPUT_HELP, refuseOverwrite, reportWarnings, sourceOf, writeOutput } from './io.ts';
import { Progress } from './progress.ts';

interface AnimateFlags extends AnimateOptions {
  readonly output?: string;
  readonly strict?: boolean;
}

/** Where the number of a frame goes in a file name: `%d`, or `%04d` for four digits. */
const FRAME_NUMBER = /%(?:0(\d))?d/;
const DEFAULT_SUFFIX: Record<AnimationFormat, string> = { gif: '.gif', apng: '.png', frames: '-%04d.png' };

function toMilliseconds(text: string): number {
  const [, number, unit] = /^(\d*\.?\d+)(m?s)?$/.exec(text) ?? [];
  if (number === undefined) throw new InvalidArgumentError('It must be a time, such as 1500, 1500ms or 1.5s.');
  return Number(number) * (unit === 's' ? 1000 : 1);
}

export function addAnimateCommand(program: Command): void {
  const command = program
    .command('animate')
    .description("draw a page's animations as a GIF, an APNG or numbered frames")
    .argument('<input>', INPUT_HELP)
    .option(
      '-o, --output <file>',
      "out.gif, out.png for APNG, frames/%04d.png, or - (default: the input's name, as a GIF)",
    )
    .option('--fps <number>', 'frames a second (default: 30)', toNumber)
    .option('--duration <ms>', "such as 1500 or 1.5s (default: the page's own)", toMilliseconds)
    .option('--time <ms>', 'the moment of the first frame (default: 0)', toMilliseconds)
    .option('--no-loop', 'play once')
    .addOption(new Option('--format <format>', "(default: by the output's name)").choices(ANIMATION_FORMATS))
    .option('--strict', 'fail if there is any warning');
  addOutputFlags(addLoadFlags(command, ['time']), ['format', 'quality']).action(animateCommand);
}

function formatOf(output: string = '-'): AnimationFormat {
  const extension = path.extname(output).toLowerCase();
  if (extension === '.png' && FRAME_NUMBER.test(output)) return 'frames';
  if (extension === '.png' || extension === '.apng') return 'apng';
  if (extension === '.gif' || output === '-') return 'gif';
  throw optionError(`No animation format fits ${output}. Use a name like out.gif, out.png or frames/%04d.png.`);
}

async function animateCommand(input: string, { output: named, strict, ...options }: AnimateFlags): Promise<void> {
  const format = options.format ?? formatOf(named);
  const output = named ?? (input === '-' ? '-' : path.parse(input).name + DEFAULT_SUFFIX[format]);
  if (format === 'frames' && !FRAME_NUMBER.test(output)) {
    throw optionError('Frames need a place for their number. Use a name like -o frames/%04d.png.');
  }
  refuseOverwrite(input, output);
  const source = await sourceOf(input, options);
  const progress = new Progress('frames');
  const { onWarning, check } = reportWarnings(strict);
  const onProgress = (done: number, total: number): void => {
    if (total > 1) progress.update(done, total);
    else progress.log('skewbox: there is only one frame. Give a longer --duration, or --hover to start transitions.');
  };
  const { animate } = await import('../../render/index.ts');
  const film = await animate(source, { root: defaultRoot(source), ...options, format, onWarning, onProgress }).finally(
    () => progress.finish(),
  );
  check();
  if (!Array.isArray(film)) return writeOutput(output, film);
  for (const [index, picture] of film.entries()) {
    await writeOutput(
      output.replace(FRAME_NUMBER, (_, digits = '0') => String(index).padStart(Number(digits), '0')),
      picture,
    );
  }
}
