import { ProcessPool } from '../../render/service/processes/pool.ts';
import type { Outcome } from './child.ts';
import type { Input } from './input.ts';
import { minimize } from './minimize.ts';

/** Inputs travel in batches, since a message costs a good part of what a small page does. */
const BATCH_SIZE = 50;
/** Far past the time limit that each page is given, so only a page that ignores that limit gets here. */
const DEADLINE_MS = 20_000;
const ATTEMPTS = { thrown: 400, fatal: 12 };

export interface Finding {
  readonly seed: number;
  readonly failure: string;
  /** Minimized. */
  readonly input: Input;
}

export interface Listener {
  onOutcome(seed: number, outcome: Outcome): void;
  /** Called once for each place that fails. */
  onFinding(finding: Finding): void;
}

/** Runs inputs in child processes, so that a native crash, a hang or a flood of memory is caught and named. */
export class Campaign {
  private readonly pool: ProcessPool<readonly Input[], Outcome[]>;
  private readonly draw: (seed: number) => Input;
  private readonly listener: Listener;
  private readonly signatures = new Set<string>();

  constructor(child: string | URL, jobs: number, draw: (seed: number) => Input, listener: Listener) {
    this.pool = new ProcessPool(child, { size: jobs, deadlineMs: DEADLINE_MS });
    this.draw = draw;
    this.listener = listener;
  }

  /** Runs the inputs of `count` seeds in a row, and ends the children. */
  async run(firstSeed: number, count: number): Promise<void> {
    const end = firstSeed + count;
    let next = firstSeed;
    const work = async (): Promise<void> => {
      while (next < end) await this.runBatch(Array.from({ length: Math.min(BATCH_SIZE, end - next) }, () => next++));
    };
    await Promise.all(Array.from({ length: this.pool.size }, work));
    await this.pool.close();
  }

  private async runBatch(seeds: readonly number[]): Promise<void> {
    const inputs = seeds.map(this.draw);
    const batch = await this.pool.run(inputs, { deadlineMs: 3 * DEADLINE_MS }).catch((error: Error) => error);
    const outcomes = batch instanceof Error ? await this.blame(inputs, batch) : batch;
    for (const [index, outcome] of outcomes.entries()) {
      const seed = seeds[index]!;
      this.listener.onOutcome(seed, outcome);
      if (outcome.failure) await this.report({ seed, failure: outcome.failure, input: inputs[index]! });
    }
  }

  /** Tries each input of a batch that killed its child. Where none does so alone, the first stands for them all. */
  private async blame(inputs: readonly Input[], death: Error): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (const input of inputs) outcomes.push(await this.runAlone(input));
    if (outcomes.some(({ failure }) => failure)) return outcomes;
    return outcomes.with(0, {
      failure: `Only with the ${inputs.length - 1} seeds after it: ${death.message}`,
      cpuMs: 0,
    });
  }

  private runAlone(input: Input): Promise<Outcome> {
    return this.pool.run([input]).then(
      ([outcome]) => outcome!,
      (error: Error) => ({ failure: error.message, cpuMs: 0 }),
    );
  }

  private async report(finding: Finding): Promise<void> {
    const signature = signatureOf(finding.failure);
    const isThrown = signature.includes('\n');
    if (isThrown && this.signatures.has(signature)) return;
    this.signatures.add(signature);
    const fails = async (input: Input): Promise<boolean> =>
      signatureOf((await this.runAlone(input)).failure ?? '') === signature;
    const input = await minimize(finding.input, fails, isThrown ? ATTEMPTS.thrown : ATTEMPTS.fatal);
    this.listener.onFinding({ ...finding, input });
  }
}

/** The message and the first frame of a stack. A child's death has no stack, so each counts as a finding of its own. */
function signatureOf(failure: string): string {
  return failure.split('\n', 2).join('\n');
}
