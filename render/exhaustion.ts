import { SkewboxError } from '../engine/host/errors.ts';

/** What V8 says when its stack, a string, a collection or a buffer can grow no more. */
const EXHAUSTED = /call stack|string length|maximum size exceeded|allocation failed/;

/**
 * The limits are meant to stop a page first. This catches what they miss: a raised limit, a caller whose stack is
 * nearly full, or several kinds of nesting that are each within bounds.
 */
export function rethrowAsLimit(error: unknown): never {
  if (!(error instanceof RangeError && EXHAUSTED.test(error.message))) throw error;
  const isStack = error.message.includes('call stack');
  const message = isStack
    ? "The page nests too deeply for the call stack. Flatten it, or raise Node's option --stack-size."
    : `The page needs more memory than Node allows (${error.message}). Make it smaller.`;
  throw new SkewboxError('LIMIT_EXCEEDED', message, { cause: error, limit: isStack ? 'stack' : 'memory' });
}

export function withinLimits<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    return rethrowAsLimit(error);
  }
}

const HEAP_CHECK_MS = 50;
/** Shares of the heap that Node allows. The heap is the whole process's, so only a render that filled it is blamed. */
const [FULL_SHARE, BLAMED_SHARE] = [0.85, 0.25];
/** V8's limit includes the room for new objects, which old ones cannot use. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** A full heap ends the process, with no error to catch. This refuses a render that is about to bring that on. */
export class HeapWatch {
  private nextCheck = HEAP_CHECK_MS;
  private least = Infinity;

  check(elapsedMs: number): void {
    if (elapsedMs < this.nextCheck) return;
    this.nextCheck = elapsedMs + HEAP_CHECK_MS;
    // Most renders are over before this, and are spared loading the module.
    const heap = process.getBuiltinModule('node:v8').getHeapStatistics();
    const [used, limit] = [heap.used_heap_size, heap.heap_size_limit - YOUNG_BYTES];
    this.least = Math.min(this.least, used);
    if (used < FULL_SHARE * limit || used - this.least < BLAMED_SHARE * limit) return;
    const message =
      "The page needs more memory than Node allows. Make it smaller, or raise Node's option --max-old-space-size.";
    throw new SkewboxError('LIMIT_EXCEEDED', message, { limit: 'memory' });
  }
}
