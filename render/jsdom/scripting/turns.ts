import { setImmediate, setTimeout } from 'node:timers';
import { createContext, Script } from 'node:vm';
import { limitError } from '../../../engine/host/limits.ts';
import type { PageHost } from '../../host.ts';

const LONGEST_TIMEOUT_MS = 2 ** 32 - 1;
const CALL_TASK = new Script('task()');
/** A timer that is still there after this many rounds of Node's timers has a delay, and is no event of jsdom's. */
const MOST_TIMER_ROUNDS = 8;

const countRealTimers = (): number => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;

/** Takes a rejection that nothing handled, and says whether it was this page's. */
type Claim = (reason: unknown, promise: Promise<unknown>) => boolean;
const claims = new Set<Claim>();
/** The `Promise.prototype` of each page that is over. A timer of jsdom's own may still reach its code. */
const closed = new WeakSet<object>();
let isIntercepting = false;

/**
 * A page shares Node's promise jobs, and Node ends the process for a rejection that nothing handles. A listener would
 * not do: it cannot keep the event from the application's own listeners, or leave other rejections as they were.
 */
function interceptRejections(): void {
  if (isIntercepting) return;
  isIntercepting = true;
  const emit = process.emit as (...args: unknown[]) => boolean;
  const claimed = new WeakSet<object>();
  process.emit = function (this: unknown, ...args: unknown[]): boolean {
    const [name, subject, promise] = args as [string, object, Promise<unknown>];
    if (name === 'rejectionHandled' && claimed.has(subject)) return true;
    if (name !== 'unhandledRejection') return emit.apply(this, args);
    const isOfPage = closed.has(Object.getPrototypeOf(promise)) || [...claims].some((claim) => claim(subject, promise));
    if (!isOfPage) return emit.apply(this, args);
    claimed.add(promise);
    return true;
  } as typeof process.emit;
}

/** Gives a page's code turns of Node's event loop, and keeps what goes wrong there from the rest of the process. */
export class Turns {
  private readonly host: PageHost;
  private readonly context = createContext({ task() {} });
  private readonly claim: Claim;
  private readonly PagePromise: PromiseConstructor;
  private isUnderWay = false;

  constructor(host: PageHost, PagePromise: PromiseConstructor, onRejection: (...args: Parameters<Claim>) => void) {
    this.host = host;
    this.PagePromise = PagePromise;
    this.claim = (reason, promise) => {
      if (!this.isUnderWay && !(promise instanceof PagePromise)) return false;
      onRejection(reason, promise);
      return true;
    };
    claims.add(this.claim);
    interceptRejections();
  }

  /**
   * Runs a task and all that it leads to at once. jsdom fires some events, such as `toggle` or a socket's `close`, from
   * real timers of no delay. Unless the turn waited for those, the machine's speed would decide if the page sees them.
   */
  async take(task: () => void): Promise<void> {
    const { before, after } = await this.runWithJobs(task);
    for (let timers = after, round = 0; timers > before && round < MOST_TIMER_ROUNDS; round++) {
      await new Promise((resolve) => setTimeout(() => setImmediate(resolve)));
      timers = countRealTimers();
    }
  }

  close(): void {
    claims.delete(this.claim);
    closed.add(this.PagePromise.prototype);
  }

  /** Node runs the promise jobs of a task between any two immediates. Gives the number of real timers at each. */
  private runWithJobs(task: () => void): Promise<{ before: number; after: number }> {
    return new Promise((resolve, reject) => {
      let before = 0;
      let finish = (): void => resolve({ before, after: countRealTimers() });
      setImmediate(() => {
        before = countRealTimers();
        this.isUnderWay = true;
        try {
          this.runWithinDeadline(task);
        } catch (error) {
          finish = () => reject(error);
        }
      });
      setImmediate(() => {
        this.isUnderWay = false;
        finish();
      });
    });
  }

  /** Promise jobs are not stopped like this, since V8 would drop those of the application and of jsdom with them. */
  private runWithinDeadline(task: () => void): void {
    const { host, context } = this;
    host.checkClock();
    context['task'] = task;
    try {
      const timeout = Math.min(Math.ceil(host.timeLeft) + 1, LONGEST_TIMEOUT_MS);
      CALL_TASK.runInContext(context, { timeout, displayErrors: false });
    } catch (error) {
      const isTimeout = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      throw isTimeout ? limitError(host.settings.limits, 'timeMs') : error;
    }
  }
}
