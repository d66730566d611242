export type ErrorCode =
  | 'INVALID_OPTION'
  | 'INVALID_SOURCE'
  | 'INVALID_SELECTOR'
  | 'INVALID_VALUE'
  | 'FILE_NOT_FOUND'
  | 'READ_FAILED'
  | 'WRITE_FAILED'
  | 'FETCH_FAILED'
  | 'ACCESS_DENIED'
  | 'MALFORMED_XML'
  | 'ELEMENT_NOT_FOUND'
  | 'LIMIT_EXCEEDED'
  | 'QUEUE_FULL'
  | 'PROCESS_DIED'
  | 'SERVICE_FAILED'
  | 'NO_TESTS'
  | 'MISSING_PACKAGE'
  | 'ABORTED';

/** Every failure that the input or the options cause. The message names the cause and the cure. */
export class SkewboxError extends Error {
  override readonly name = 'SkewboxError';
  /** With `LIMIT_EXCEEDED`, the name of the limit. */
  readonly limit: string | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: { cause?: unknown; limit?: string },
  ) {
    super(message, options);
    this.limit = options?.limit;
  }
}

export function optionError(message: string): SkewboxError {
  return new SkewboxError('INVALID_OPTION', message);
}

export function abortError(reason: unknown): SkewboxError {
  return new SkewboxError('ABORTED', 'The render was aborted by its signal.', { cause: reason });
}
