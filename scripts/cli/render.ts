import path from 'node:path';
import type { Command } from 'commander';
import { formatOf, type RenderOptions } from '../../render/options.ts';
import { addLoadFlags, addOutputFlags } from './flags.ts';
import { defaultRoot, INPUT_HELP, refuseOverwrite, reportWarnings, sourceOf, writeOutput } from './io.ts';

interface RenderFlags extends RenderOptions {
  readonly output?: string;
  readonly strict?: boolean;
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('draw a page as a picture')
    .argument('<input>', INPUT_HELP)
    .option(
      '-o, --output <file>',
      "the picture, or - for standard output (default: the input's name, in the current folder)",
    )
    .option('--strict', 'fail if there is any warning');
  addOutputFlags(addLoadFlags(command)).action(renderCommand);
}

async function renderCommand(input: string, { output: named, strict, ...options }: RenderFlags): Promise<void> {
  const format = options.format ?? formatOf(named ?? '');
  const output = named ?? (input === '-' ? '-' : `${path.parse(input).name}.${format}`);
  refuseOverwrite(input, output);
  const source = await sourceOf(input, options);
  const { onWarning, check } = reportWarnings(strict);
  const { render } = await import('../../render/index.ts');
  const picture = await render(source, { root: defaultRoot(source), ...options, format, onWarning });
  check();
  await writeOutput(output, picture);
}
