// A function cannot be sent to a child. So the child says which URLs it would have asked `loadResource` for, and gets
// the job again with the answers: once for the sheets, and once more for the images and fonts that they name.
import { SkewboxError } from '../../engine/host/errors.ts';
import { DEFAULT_LIMITS, enforceLimit, type Limits } from '../../engine/host/limits.ts';
import { askForResource } from '../resources/load-resource.ts';
import type { Resource, Supply } from '../resources/loader.ts';
import { transferred } from '../resources/transfer.ts';
import type { Job, ResourceAnswer } from './job.ts';
import { fromErrorData, toErrorData } from './processes/messages.ts';

export interface Unanswered {
  readonly unanswered: readonly string[];
}

const MOST_AT_ONCE = 12;

/** In the child: stands in for `loadResource`, and notes the URLs that it has no answer for. */
export function askerFor({ answers }: Job, unanswered: Set<string>): Supply['ask'] {
  if (!answers) return undefined;
  return async (url, transfer) => {
    const answer = answers.get(url);
    if (!answer) unanswered.add(url);
    if (!answer) throw new SkewboxError('READ_FAILED', 'It has yet to be asked for.');
    if ('error' in answer) throw fromErrorData(answer.error);
    transfer.onSize(answer.resource?.bytes.length ?? 0);
    return answer.resource;
  };
}

/** In the parent: sends the job until it has all its answers. */
export async function sendWithAnswers<Result extends object>(
  job: Job,
  send: (job: Job) => Promise<Result | Unanswered>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  const { loadResource, ...options } = job.options;
  if (!loadResource) return send(job) as Promise<Result>;
  const limits: Limits = { ...DEFAULT_LIMITS, ...options.limits };
  const answers = new Map<string, ResourceAnswer>();
  const spent = { bytes: 0, ms: 0 };
  const ask = (url: string): Promise<Resource | undefined> => {
    enforceLimit(limits, 'timeMs', spent.ms);
    const onBytes = (more: number): void => enforceLimit(limits, 'totalResourceBytes', (spent.bytes += more));
    const terms = {
      limits,
      limit: 'resourceBytes',
      signal,
      onBytes,
      failure: 'The option loadResource failed',
    } as const;
    return transferred(terms, (transfer) => askForResource(loadResource, url, transfer));
  };
  for (;;) {
    const result = await send({ ...job, options, answers });
    if (!('unanswered' in result)) return result;
    const waiting = result.unanswered.values();
    const start = performance.now() - spent.ms;
    const lane = async (): Promise<void> => {
      for (const url of waiting) {
        answers.set(url, await ask(url).then((resource) => ({ resource }), toAnswer));
        spent.ms = performance.now() - start;
      }
    };
    await Promise.all(Array.from({ length: MOST_AT_ONCE }, lane));
  }
}

/** Only a failure of the one resource is left for the child to warn of. */
function toAnswer(error: unknown): ResourceAnswer {
  if (error instanceof SkewboxError && (error.code === 'LIMIT_EXCEEDED' || error.code === 'ABORTED')) throw error;
  return { error: toErrorData(error) };
}
