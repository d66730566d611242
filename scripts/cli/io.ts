import path from 'node:path';
import { optionError, SkewboxError } from '../../engine/host/errors.ts';
import { DEFAULT_LIMITS, enforceLimit } from '../../engine/host/limits.ts';
import type { Warning } from '../../engine/host/warnings.ts';
import type { LoadOptions, Source } from '../../render/options.ts';
import { isInside, writeWhole } from '../../render/resources/files.ts';
import { Failure } from './status.ts';

export const INPUT_HELP = 'an HTML, XHTML, SVG or MHTML file, a URL, or - for standard input';

export function refuseOverwrite(input: string, output: string): void {
  if (output === '-' || path.resolve(output) !== path.resolve(input)) return;
  throw optionError(`The output would overwrite ${input}. Name another with -o.`);
}

export async function sourceOf(input: string, { limits }: LoadOptions = {}): Promise<Source> {
  if (/^(https?|file):\/\//i.test(input) && URL.canParse(input)) return new URL(input);
  if (input !== '-') return { file: input };
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    enforceLimit({ ...DEFAULT_LIMITS, ...limits }, 'documentBytes', (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The current folder where the file is inside it, so that `../styles/site.css` works as it does in a browser. */
export function defaultRoot(source: Source): string | undefined {
  if (typeof source !== 'object' || !('file' in source)) return undefined;
  return isInside(process.cwd(), path.resolve(source.file)) ? process.cwd() : undefined;
}

/** To a file, whole or not at all, or to standard output for `-`. */
export async function writeOutput(output: string, data: Uint8Array | string): Promise<void> {
  if (output !== '-') return writeWhole(output, data);
  await new Promise<void>((resolve, reject) => {
    const fail = (error: Error): void =>
      reject(new SkewboxError('WRITE_FAILED', `Cannot write to standard output: ${error.message}.`));
    process.stdout.once('error', fail).write(data, (error) => (error ? fail(error) : resolve()));
  });
}

export function formatWarning({ file, line, column, code, message }: Warning): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place ? `${place}: ` : ''}warning: ${message} [${code}]`;
}

/** Prints warnings as they come. `check` then fails the run if there were any and `strict` is set. */
export function reportWarnings(strict: boolean = false): {
  onWarning(this: void, warning: Warning): void;
  check(this: void): void;
} {
  let count = 0;
  return {
    onWarning(warning) {
      count++;
      process.stderr.write(`${formatWarning(warning)}\n`);
    },
    check() {
      if (strict && count > 0) {
        throw new Failure(
          `--strict allows no warnings, and there ${count === 1 ? 'was 1' : `were ${count}`}. Nothing was written.`,
        );
      }
    },
  };
}
