import { SkewboxError } from '../../../engine/host/errors.ts';
import type { Warning } from '../../../engine/host/warnings.ts';
import type { FileDigests, JobOptions, JobSource, Shortfall } from '../job.ts';
import type { ErrorData } from '../processes/messages.ts';

export const JOB_VERSION = 1;

/** A job as Redis stores it. Bytes are kept under keys of their own, since BullMQ stores JSON. */
export interface QueuedJob {
  readonly version: typeof JOB_VERSION;
  readonly source: Exclude<JobSource, { bytes: Uint8Array }> | { readonly base64: string };
  readonly options: JobOptions;
  /** By absolute path on the machine that queued the job. A worker uses these paths as names only. */
  readonly files: Readonly<Record<string, QueuedFile>>;
}

export type QueuedFile = { readonly digest: string } | { readonly error: ErrorData };

/** What a job completes with. A page that cannot be drawn is an answer too: trying it again would not help. */
export type Reply =
  { readonly warnings: readonly Warning[]; readonly files: FileDigests } | Shortfall | { readonly error: ErrorData };

/** The jobs, files and pictures of a batch that was killed expire. Whatever expires too soon is sent or drawn again. */
export const KEEP_SECONDS = 600;

export const fileKey = (queue: string, digest: string): string => `skewbox:${queue}:file:${digest}`;
export const pictureKey = (queue: string, jobId: string): string => `skewbox:${queue}:picture:${jobId}`;

export function checkVersion(job: { version?: unknown } | null): void {
  if (job?.version === JOB_VERSION) return;
  const message = `The job has version ${JSON.stringify(job?.version)}, and this worker reads version ${JOB_VERSION}. Run the same Skewbox on every machine.`;
  throw new SkewboxError('INVALID_SOURCE', message);
}
