import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { SkewboxError } from '../../engine/host/errors.ts';
import { EXIT, Failure } from './status.ts';
import { watchScripts } from './watchdog.ts';

export type AddCommand = (program: Command) => void;

function inOneLine(message: string): string {
  return message
    .replace(/^error:/, 'skewbox:')
    .trim()
    .replace(/\n/g, ' ');
}

export function createProgram(commands: readonly AddCommand[]): Command {
  const program = new Command('skewbox')
    .description('Renders HTML, CSS and SVG to pictures without a browser.')
    .version(manifest.version)
    .configureOutput({ outputError: (message, write) => write(`${inOneLine(message)}\n`) })
    .hook('preAction', (_, command) => watchScripts(command))
    .exitOverride();
  for (const add of commands) add(program);
  return program;
}

/** Runs a command line, and gives its exit status. What the user can mend is said in one line, without a stack. */
export async function runCommands(commands: readonly AddCommand[], args: readonly string[]): Promise<number> {
  try {
    await createProgram(commands).parseAsync(args, { from: 'user' });
    return EXIT.done;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
    if (!(error instanceof SkewboxError || error instanceof Failure)) throw error;
    if (error.message) process.stderr.write(`skewbox: ${error.message}\n`);
    return error instanceof SkewboxError && error.code === 'INVALID_OPTION' ? EXIT.usage : EXIT.failed;
  }
}
