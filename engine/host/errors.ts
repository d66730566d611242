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
  | 'ABORTED';

/** Every failure that the input or the options cause. The message names the cause and the cure. */
export class SkewboxError extends Error {
  override readonly name = 'SkewboxError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
