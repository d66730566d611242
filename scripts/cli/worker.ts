import { Option, type Command } from 'commander';
import type { WorkerOptions } from '../../render/service/queue/worker.ts';
import { addOnlyLoadFlags, toPositiveInteger } from './flags.ts';
import { addPoolFlags, printLog, queueFlag, runUntilStopped } from './service.ts';

export function addWorkerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('draw the pages that batch --redis queues')
    .addOption(new Option('--redis <url>', 'such as redis://host:6379').env('SKEWBOX_REDIS').makeOptionMandatory())
    .addOption(queueFlag())
    .option('--lease-ms <ms>', "a silent worker's jobs go to others after this (default: 10000)", toPositiveInteger);
  addOnlyLoadFlags(addPoolFlags(command), ['allowHosts', 'headers', 'limits']).action(
    async (options: WorkerOptions) => {
      const { startWorker } = await import('../../render/service/queue/worker.ts');
      await runUntilStopped(() => startWorker({ ...options, onLog: printLog }));
    },
  );
}
