import { once } from 'node:events';
import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { optionError } from '../../engine/host/errors.ts';
import type { LoadOptions } from '../../render/options.ts';
import type { Pipeline } from '../../render/pipeline.ts';
import { addLoadFlags } from './flags.ts';
import { defaultRoot, INPUT_HELP, refuseOverwrite, reportWarnings, sourceOf, writeOutput } from './io.ts';

interface ExplainFlags extends LoadOptions {
  readonly selector?: string;
  readonly output?: string;
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly serve?: boolean;
  readonly port?: number;
}

type Form = 'text' | 'json' | 'html';

const FORMS = new Map<string, Form>([
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.json', 'json'],
  ['.txt', 'text'],
]);

export function addExplainCommand(program: Command): void {
  const command = program
    .command('explain')
    .description('show why every box is where it is')
    .argument('[input]', INPUT_HELP)
    .option('--selector <selector>', 'the elements to explain (default: those that are transformed or fixed)')
    .option('--json', 'print the explanation as data')
    .option('-o, --output <file>', 'write an interactive .html page, or .json or .txt')
    .option('--strict', 'fail if there is any warning')
    .addOption(
      new Option('--serve', 'open a playground on this machine, with an editor and lessons').conflicts([
        'selector',
        'json',
        'output',
        'strict',
      ]),
    )
    .option('--port <number>', "the playground's port (default: any free one)", toPort);
  addLoadFlags(command).action((input: string | undefined, { serve, port, ...flags }: ExplainFlags) => {
    if (serve) return servePlayground(input, port ?? 0, flags);
    if (port !== undefined) throw optionError('--port is for the playground. Give --serve too.');
    if (input === undefined) throw optionError('Name a page to explain, or give --serve for the playground.');
    return explainCommand(input, flags);
  });
}

function toPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('It must be a whole number up to 65535.');
}

function formOf(output: string, json: boolean | undefined): Form {
  const form = output === '-' ? 'text' : FORMS.get(path.extname(output).toLowerCase());
  if (json && form === 'html') throw optionError(`--json writes data, but ${output} names a page. Leave one out.`);
  if (json) return 'json';
  if (form) return form;
  throw optionError(`An explanation cannot be written as ${output}. End the name in .html, .json or .txt.`);
}

async function explainCommand(input: string, flags: ExplainFlags): Promise<void> {
  const { output = '-', json, strict, selector, ...options } = flags;
  const form = formOf(output, json);
  refuseOverwrite(input, output);
  const source = await sourceOf(input, options);
  const { onWarning, check } = reportWarnings(strict);
  const { load } = await import('../../render/index.ts');
  const { pipeline } = await load(source, { root: defaultRoot(source), ...options, onWarning });
  const result = await explainAs(form, pipeline, input === '-' ? 'standard input' : input, selector);
  check();
  await writeOutput(output, result);
}

async function explainAs(form: Form, pipeline: Pipeline, title: string, selector: string | undefined): Promise<string> {
  if (form === 'html') {
    const { prepareLecture, serializeLecture } = await import('../../render/explain/lecture/lecture.ts');
    const { lecturePage } = await import('../../render/explain/lecture/html.ts');
    return lecturePage(serializeLecture(await prepareLecture(pipeline, title, { selector })));
  }
  const { explain } = await import('../../render/explain/explain.ts');
  const explanation = explain(pipeline, { selector });
  if (form === 'json') return `${JSON.stringify(explanation)}\n`;
  return (await import('../../render/explain/text.ts')).formatExplanation(explanation);
}

async function servePlayground(file: string | undefined, port: number, options: LoadOptions): Promise<void> {
  if (file === '-' || /^\w+:\/\//.test(file ?? '')) {
    throw optionError(`The playground follows a file, and ${file} is none.`);
  }
  const { Playground } = await import('../../render/explain/playground/server.ts');
  const root = file === undefined ? undefined : defaultRoot({ file });
  const playground = await Playground.start(file, port, { root, ...options });
  const interrupted = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  process.stdout.write(`The playground is at ${playground.url} (Ctrl+C ends it)\n`);
  await interrupted;
  await playground.close();
}
