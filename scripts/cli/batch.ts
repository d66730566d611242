import path from 'node:path';
import { Option, type Command } from 'commander';
import { optionError } from '../../engine/host/errors.ts';
import type { Planned } from '../../render/service/batch/plan.ts';
import type { BatchJob, BatchOptions, BatchResult } from '../../render/service/batch/run.ts';
import { addLoadFlags, addOutputFlags, toPositiveInteger } from './flags.ts';
import { defaultRoot, formatWarning, reportWarnings } from './io.ts';
import { Progress } from './progress.ts';
import { addPoolFlags, queueFlag, stopSignal } from './service.ts';
import { Failure } from './status.ts';

interface InputFlags {
  readonly outDir?: string;
  readonly manifest?: string;
  readonly template?: string;
  readonly data?: string;
  readonly name?: string;
  readonly encoding?: string;
}

const JOURNAL = '.skewbox-batch.jsonl';
const MOST_REMEMBERED_WARNINGS = 10_000;

export function addBatchCommand(program: Command): void {
  const command = program
    .command('batch')
    .description('draw many pages, here or on the workers of a queue')
    .argument('[inputs...]', 'files, folders, quoted globs, or manifests that end in .jsonl')
    .option('-o, --out-dir <folder>', "where the pictures go (default: the current folder, or the manifest's)")
    .option('--manifest <file>', 'JSON Lines, one job on each')
    .option('--template <file>', 'a page with {{name}} placeholders')
    .option('--data <file>', 'rows for the template: CSV, JSON or JSON Lines')
    .option('--name <pattern>', "names each row's picture, as in {{slug}}.png (default: TEMPLATE-{{#}})")
    .option('--encoding <name>', 'of the manifest or data file; with neither, of pages that declare none')
    .option('--resume', 'skip the pictures that an earlier run made and that are still right')
    .option('--journal <file>', `what --resume reads (default: ${JOURNAL} in the output folder)`)
    .option('--strict', 'fail each page that has a warning')
    .option('--redis <url>', 'have the workers on this Redis draw the pages')
    .addOption(queueFlag())
    .addOption(
      new Option('--in-flight <count>', 'jobs in the queue at once (default: 128)').argParser(toPositiveInteger),
    )
    .option('--retry-ms <ms>', 'how long Redis may refuse or lose jobs (default: 300000)', toPositiveInteger);
  addOutputFlags(addLoadFlags(addPoolFlags(command), ['encoding'])).action(batchCommand);
}

async function batchCommand(given: string[], flags: InputFlags & BatchOptions, command: Command): Promise<void> {
  const { outDir, manifest, template, data, name, encoding, ...options } = flags;
  // The variable is then meant for the workers, which may share this environment.
  if (options.redis !== undefined && command.getOptionValueSource('headers') === 'env') delete options.headers;
  const manifests = [...given.filter(isManifest), ...(manifest === undefined ? [] : [manifest])];
  const files = given.filter((input) => !isManifest(input));
  checkUsage(files.length + manifests.length, flags);

  const { planFiles, planManifest, planTemplate } = await import('../../render/service/batch/plan.ts');
  const { onWarning, check } = reportWarnings(options.strict);
  const settings = { outDir, encoding, options, onWarning };
  const plans = await Promise.all([
    planFiles(files, settings),
    ...manifests.map((file) => planManifest(file, settings)),
    template === undefined ? [] : planTemplate(template, data!, name, settings),
  ]);
  check();
  const journal = path.join(outDir ?? path.dirname(manifests[0] ?? '.'), JOURNAL);
  const hasDataFile = data !== undefined || manifests.length > 0;
  await runWithProgress(plans.flat(), { journal, ...options, encoding: hasDataFile ? undefined : encoding });
}

const isManifest = (input: string): boolean => /\.(jsonl|ndjson)$/i.test(input);

function checkUsage(inputs: number, flags: InputFlags & BatchOptions): void {
  const { template, redis } = flags;
  if ((template === undefined) !== (flags.data === undefined)) throw optionError('--template and --data go together.');
  if (template === undefined && inputs === 0) {
    throw optionError('Give files, globs, a manifest, or --template with --data.');
  }
  if (template === undefined && flags.name !== undefined) throw optionError('--name needs --template.');
  if (redis === undefined && (flags.queue ?? flags.inFlight ?? flags.retryMs)) {
    throw optionError('--queue, --in-flight and --retry-ms need --redis.');
  }
  if (redis !== undefined && (flags.processes ?? flags.deadlineMs ?? flags.memoryBytes)) {
    throw optionError('With --redis, give --processes, --deadline-ms and --memory-bytes to skewbox worker.');
  }
}

/** As for `skewbox render`, the root is the current folder for a file inside it. */
function withDefaultRoot(job: BatchJob, { root }: BatchOptions): BatchJob {
  return { ...job, options: { ...job.options, root: job.options?.root ?? root ?? defaultRoot(job.source) } };
}

async function runWithProgress(plan: readonly Planned[], options: BatchOptions): Promise<void> {
  if (plan.length === 0) throw new Failure('There is nothing to draw: the input has no rows.');
  const { nameOf, runBatch } = await import('../../render/service/batch/run.ts');
  const progress = new Progress('pages');
  const jobs = plan.flatMap((job) => ('fault' in job ? [] : withDefaultRoot(job, options)));
  for (const job of plan) if ('fault' in job) progress.log(`${job.name}: failed: ${job.fault}`);
  const unreadable = plan.length - jobs.length;

  let ended = unreadable;
  const warned = new Set<string>();
  const onResult = ({ job, warnings, error }: BatchResult): void => {
    // A fault in a template or a shared sheet would be reported for every page.
    for (const text of warnings.map(formatWarning).filter((text) => !warned.has(text))) {
      if (warned.size < MOST_REMEMBERED_WARNINGS) warned.add(text);
      progress.log(text.startsWith(`${nameOf(job)}:`) ? text : `${nameOf(job)}: ${text}`);
    }
    if (error) progress.log(`${nameOf(job)}: failed: ${error.message}`);
    progress.update(++ended, plan.length);
  };
  const signal = stopSignal();
  const onLog: BatchOptions['onLog'] = ({ message }) => progress.log(`skewbox: ${String(message)}`);
  const { done, skipped, failures } = await runBatch(jobs, { ...options, signal, onResult, onLog })
    .catch((error: unknown) => {
      throw signal.aborted ? new Failure(`Stopped after ${ended} of ${plan.length}. Go on with --resume.`) : error;
    })
    .finally(() => progress.finish());
  const failed = failures.length + unreadable;
  progress.log(`${done} written, ${skipped} skipped, ${failed} failed`);
  if (failed > 0) throw new Failure();
}
