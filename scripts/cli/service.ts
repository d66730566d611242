// What the commands batch, serve, sign and worker share.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { LogEntry } from '../../render/service/log.ts';
import { toPositiveInteger } from './flags.ts';

export function toBytes(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg])?(?:i?b)?$/i.exec(text) ?? [];
  if (amount === undefined) throw new InvalidArgumentError('It must be a number of bytes, such as 1048576 or 512M.');
  return Math.round(Number(amount) * 1024 ** ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase()));
}

export function addPoolFlags(command: Command): Command {
  return command
    .option('-j, --processes <count>', 'child processes (default: one for each core)', toPositiveInteger)
    .option('--deadline-ms <ms>', 'kill a child that spends longer on one page (default: 35000)', toPositiveInteger)
    .option('--memory-bytes <size>', 'kill a child that grows larger (default: 1G)', toBytes);
}

export const queueFlag = (): Option => new Option('--queue <name>', 'the queue in Redis (default: skewbox)');

export const signingKeyFlag = (): Option =>
  new Option('--signing-key <key>', "what signs the URLs of a server's templates").env('SKEWBOX_SIGNING_KEY');

export function printLog(entry: LogEntry): void {
  process.stdout.write(`${JSON.stringify(entry)}\n`);
}

/** Aborts on the first SIGINT or SIGTERM. A second one ends the process at once, as it would by default. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    controller.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return controller.signal;
}

/** Runs a service until the process is told to stop, and then lets it drain. */
export async function runUntilStopped(start: () => Promise<{ close(): Promise<void> }>): Promise<void> {
  const signal = stopSignal();
  // A log reader that goes away must not take the service with it.
  process.stdout.on('error', () => {});
  const service = await start();
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
  await service.close();
}
