import type { Command } from 'commander';
import { DEFAULT_LIMITS, limitError } from '../../engine/host/limits.ts';
import type { LoadOptions } from '../../render/options.ts';
import { importOptional } from '../../render/packages.ts';
import { EXIT } from './status.ts';

/** The other commands have pools, which keep their own deadlines. */
const IN_THIS_PROCESS = ['render', 'animate', 'explain'];
const BEAT_MS = 100;
/** The time limit ends a render with a proper error, so it gets the first chance. */
const GRACE_MS = 1000;

/** Only the inspector can make a thread that spins do something else. Standard error is closed, or it would add a line. */
const WATCHDOG = `
  const { beats, patience, message } = require('node:worker_threads').workerData;
  while (Atomics.wait(beats, 0, Atomics.load(beats, 0), patience) !== 'timed-out');
  require('node:fs').writeSync(2, message);
  require('node:fs').closeSync(2);
  try {
    const session = new (require('node:inspector').Session)();
    session.connectToMainThread();
    session.post('Runtime.evaluate', { expression: 'process.reallyExit(${EXIT.failed})' });
  } finally {
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), ${GRACE_MS});
  }
`;

/** Ends the command if a page's promise jobs keep the event loop from turning for longer than the time limit. */
export async function watchScripts(command: Command): Promise<void> {
  const { scripts, waitFor, limits: given } = command.opts<LoadOptions>();
  if (!scripts || !IN_THIS_PROCESS.includes(command.name())) return;
  // Loading it holds up the event loop too. If it is missing, the render says so.
  await importOptional('jsdom').catch(() => {});
  const limits = { ...DEFAULT_LIMITS, ...given };
  const awaited = waitFor === undefined ? '' : ` The option waitFor was ${JSON.stringify(waitFor)}.`;
  const message = `skewbox: A script does not end. ${limitError(limits, 'timeMs').message}${awaited}\n`;
  const beats = new Int32Array(new SharedArrayBuffer(4));
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const workerData = { beats, message, patience: limits.timeMs + GRACE_MS };
  new Worker(WATCHDOG, { eval: true, workerData, trackUnmanagedFds: false }).unref();
  setInterval(() => (Atomics.add(beats, 0, 1), Atomics.notify(beats, 0)), BEAT_MS).unref();
}
