import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { SkewboxError } from '../../engine/host/errors.ts';
import { addAnimateCommand } from './animate.ts';
import { addBatchCommand } from './batch.ts';
import { addExplainCommand } from './explain.ts';
import { addReftestCommand } from './reftest.ts';
import { addRenderCommand } from './render.ts';
import { addServeCommand } from './serve.ts';
import { EXIT, Failure } from './status.ts';
import { addWorkerCommand } from './worker.ts';

export function createProgram(): Command {
  const program = new Command('skewbox')
    .description('Renders HTML, CSS and SVG to pictures without a browser.')
    .version(manifest.version)
    .configureOutput({
      outputError: (text, write) =>
        write(
          `${text
            .replace(/^error:/, 'skewbox:')
            .trim()
            .replace(/\n/g, ' ')}\n`,
        ),
    })
    .exitOverride();
  addRenderCommand(program);
  addAnimateCommand(program);
  addReftestCommand(program);
  addExplainCommand(program);
  addBatchCommand(program);
  addServeCommand(program);
  addWorkerCommand(program);
  return program;
}

/** Runs a command line, and gives its exit status. What the user can mend is said in one line, without a stack. */
export async function run(args: readonly string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return EXIT.done;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
    if (!(error instanceof SkewboxError || error instanceof Failure)) throw error;
    if (error.message) process.stderr.write(`skewbox: ${error.message}\n`);
    return error instanceof SkewboxError && error.code === 'INVALID_OPTION' ? EXIT.usage : EXIT.failed;
  }
}
