import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { Campaign, type Finding } from './campaign.ts';
import type { Outcome } from './child.ts';
import { readCorpus } from './corpus.ts';
import { drawInput } from './input.ts';

const FINDINGS = 'scripts/fuzz/findings';
const SLOW_MS = 1000;
const PROGRESS_STEP = 10_000;

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '100000' },
    jobs: { type: 'string', default: String(availableParallelism()) },
  },
});
const [firstSeed, count, jobs] = [Number(values.seed), Number(values.count), Number(values.jobs)];
if (![firstSeed, count, jobs].every((value) => Number.isInteger(value) && value > 0)) {
  console.error('--seed, --count and --jobs each take a whole number from 1.');
  process.exit(2);
}

const totals = { inputs: 0, failures: 0, cpuMs: 0 };

function onOutcome(seed: number, { failure, cpuMs }: Outcome): void {
  totals.cpuMs += cpuMs;
  if (failure) totals.failures++;
  if (cpuMs > SLOW_MS) console.log(`Seed ${seed} is slow: ${Math.round(cpuMs)} ms.`);
  if (++totals.inputs % PROGRESS_STEP !== 0 && totals.inputs < count) return;
  const time = `${Math.round(totals.cpuMs / 1000)} s of CPU`;
  console.log(`${totals.inputs} inputs from seed ${firstSeed}: ${totals.failures} failed, in ${time}.`);
}

function onFinding({ seed, failure, input }: Finding): void {
  const file = `${FINDINGS}/${seed}.json`;
  mkdirSync(FINDINGS, { recursive: true });
  writeFileSync(file, JSON.stringify(input, undefined, 2));
  console.log(
    `Seed ${seed} fails: ${failure}\n  Minimized: ${file}\n  Again: npm run fuzz -- --seed ${seed} --count 1`,
  );
}

const corpus = readCorpus();
const child = new URL('child.js', import.meta.url);
await new Campaign(child, jobs, (seed) => drawInput(seed, corpus), { onOutcome, onFinding }).run(firstSeed, count);
process.exitCode = totals.failures > 0 ? 1 : 0;
