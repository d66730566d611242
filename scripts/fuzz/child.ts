import { answerJobs } from '../../render/service/processes/answer.ts';
import { exercise } from './exercise.ts';
import type { Input } from './input.ts';

export interface Outcome {
  readonly failure: string | undefined;
  readonly cpuMs: number;
}

Error.stackTraceLimit = 6;

answerJobs(async (inputs: readonly Input[]): Promise<Outcome[]> => {
  const outcomes: Outcome[] = [];
  for (const input of inputs) {
    const before = process.cpuUsage();
    const failure = await exercise(input);
    const { user, system } = process.cpuUsage(before);
    outcomes.push({ failure, cpuMs: (user + system) / 1000 });
  }
  return outcomes;
});
