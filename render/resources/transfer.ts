import { abortError, SkewboxError } from '../../engine/host/errors.ts';
import { enforceLimit, limitError, LONGEST_TIMER_MS, type Limits } from '../../engine/host/limits.ts';

export type SizeLimit = 'documentBytes' | 'resourceBytes';

/** The time and the room that one resource may take on its way in. */
export interface Transfer {
  readonly signal: AbortSignal;
  readonly mostBytes: number;
  /** Told the size of the resource whenever it has grown. Throws a `SkewboxError` once that is past a limit. */
  onSize(bytes: number): void;
}

export interface Terms {
  readonly limits: Limits;
  readonly limit: SizeLimit;
  readonly signal: AbortSignal | undefined;
  /** Where the render has less time left than the limit fetchMs. */
  readonly mostMs?: number;
  /** Told of bytes as they come, for the limit on all resources. */
  onBytes(more: number): void;
  /** How the message of a failure starts. */
  readonly failure: string;
}

/** Runs a transfer within its terms. Whatever goes wrong comes out as a `SkewboxError`. */
export async function transferred<T>(terms: Terms, run: (transfer: Transfer) => Promise<T>): Promise<T> {
  const { limits, limit, signal, mostMs = Infinity } = terms;
  const timeout = new AbortController();
  // Unlike AbortSignal.timeout, this timer keeps the process alive for a promise that never settles.
  const timer = setTimeout(() => timeout.abort(), Math.ceil(Math.min(limits.fetchMs, mostMs, LONGEST_TIMER_MS)));
  let counted = 0;
  const onSize = (bytes: number): void => {
    enforceLimit(limits, limit, bytes);
    if (bytes > counted) terms.onBytes(bytes - counted);
    counted = Math.max(counted, bytes);
  };
  try {
    const either = signal ? AbortSignal.any([timeout.signal, signal]) : timeout.signal;
    return await run({ signal: either, mostBytes: limits[limit], onSize });
  } catch (cause) {
    if (signal?.aborted) throw abortError(signal.reason);
    if (cause instanceof SkewboxError) throw cause;
    const reason = timeout.signal.aborted ? limitError(limits, 'fetchMs').message : `${reasonOf(cause)}.`;
    throw new SkewboxError('FETCH_FAILED', `${terms.failure}: ${reason}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

/** A connection that was tried at several addresses fails with one error for each, and no message of its own. */
function reasonOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return reasonOf(error.errors[0]);
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}

/** Stops waiting for work that cannot itself be stopped. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort, { once: true });
  });
}

export async function readStream(stream: AsyncIterable<Uint8Array>, transfer: Transfer): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    transfer.signal.throwIfAborted();
    transfer.onSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A URL as messages show it. */
export function withoutCredentials(url: string): string {
  return url.replace(/^(\w+:\/\/)[^/?#]*@/, '$1');
}
