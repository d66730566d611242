// The script that each process of the pool runs.
import { draw } from './draw.ts';
import type { ChildJob } from './pool.ts';
import { answerJobs } from './processes/answer.ts';

answerJobs(({ job, cwd }: ChildJob) => {
  if (cwd !== process.cwd()) process.chdir(cwd);
  return draw(job);
});
