import { SkewboxError, type ErrorCode } from '../../../engine/host/errors.ts';

/** The two ends of a pool agree on these. Jobs and results travel by structured clone, so bytes stay bytes. */
export type ChildMessage<Result> =
  | { readonly kind: 'ready' }
  | { readonly kind: 'started' }
  | { readonly kind: 'done'; readonly result: Result; readonly rss: number }
  | { readonly kind: 'failed'; readonly error: ErrorData; readonly rss: number };

export interface ParentMessage<Job> {
  readonly job: Job;
}

/** Passed as JSON, in the child's only argument. */
export interface ChildSettings {
  readonly parentPid: number;
  readonly memoryBytes: number;
}

/** What a child writes to standard error before it ends itself. V8 has the same words in its own last message. */
export const OUT_OF_MEMORY = 'out of memory';

/** A structured clone of an error would lose its class and its code. */
export interface ErrorData {
  readonly message: string;
  readonly code?: ErrorCode;
  readonly limit?: string;
  readonly stack?: string;
}

export function toErrorData(error: unknown): ErrorData {
  if (error instanceof SkewboxError) return { message: error.message, code: error.code, limit: error.limit };
  return error instanceof Error ? { message: error.message, stack: error.stack } : { message: String(error) };
}

export function fromErrorData({ message, code, limit, stack }: ErrorData): Error {
  return code ? new SkewboxError(code, message, { limit }) : Object.assign(new Error(message), stack && { stack });
}
