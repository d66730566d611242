import { Worker } from 'node:worker_threads';
import { OUT_OF_MEMORY, toErrorData, type ChildMessage, type ChildSettings, type ParentMessage } from './messages.ts';

const WATCH_MS = 20;

/**
 * The watchdog has a thread of its own, so it acts while the main thread spins or sits in a native call. It reads the
 * resident size, which counts Skia's memory as V8's heap limit does not.
 */
const WATCHDOG = `
  const { parentPid, memoryBytes } = require('node:worker_threads').workerData;
  setInterval(() => {
    if (process.ppid === parentPid && process.memoryUsage.rss() <= memoryBytes) return;
    try {
      if (process.ppid === parentPid) require('node:fs').writeSync(2, '${OUT_OF_MEMORY}\\n');
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  }, ${WATCH_MS});
`;

/** The entry script of a `ProcessPool` calls this once. `work` gets one job at a time. */
export function answerJobs<Job, Result>(work: (job: Job) => Result | Promise<Result>): void {
  if (!process.send) throw new Error('This script is started by a pool, not by hand.');
  const send = (message: ChildMessage<Result>): unknown => process.send!(message, undefined, {}, () => {});
  const settings = JSON.parse(process.argv[2]!) as ChildSettings;
  new Worker(WATCHDOG, { eval: true, workerData: settings }).unref();

  // A terminal or a supervisor signals the whole group. The parent decides whether the job in hand is finished first.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
  process.on('message', async ({ job }: ParentMessage<Job>) => {
    send({ kind: 'started' });
    try {
      send({ kind: 'done', result: await work(job), rss: process.memoryUsage.rss() });
    } catch (error) {
      send({ kind: 'failed', error: toErrorData(error), rss: process.memoryUsage.rss() });
    }
  });
  send({ kind: 'ready' });
}
