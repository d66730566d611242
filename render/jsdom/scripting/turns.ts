import { setImmediate } from 'node:timers';
import { createContext, Script } from 'node:vm';
import { limitError } from '../../../engine/host/limits.ts';
import type { PageHost } from '../../host.ts';
import { divertRealTimers } from './real-timers.ts';

const LONGEST_TIMEOUT_MS = 2 ** 32 - 1;
const CALL_TASK = new Script('task()');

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

interface TurnTaker {
  readonly Promise: PromiseConstructor;
  queue(this: void, task: () => void): void;
  onRejection(...args: Parameters<Claim>): void;
}

/** Gives a page's code turns of Node's event loop, and keeps what goes wrong there from the rest of the process. */
export class Turns {
  private readonly host: PageHost;
  private readonly context = createContext({ task() {} });
  private readonly claim: Claim;
  private readonly page: TurnTaker;
  private isUnderWay = false;

  constructor(host: PageHost, page: TurnTaker) {
    this.host = host;
    this.page = page;
    this.claim = (reason, promise) => {
      if (!this.isUnderWay && !(promise instanceof page.Promise)) return false;
      page.onRejection(reason, promise);
      return true;
    };
    claims.add(this.claim);
    interceptRejections();
  }

  /** Runs a task and its promise jobs, which Node does between any two immediates. */
  take(task: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      let finish = (): void => resolve();
      let restoreTimers: () => void;
      setImmediate(() => {
        this.isUnderWay = true;
        restoreTimers = divertRealTimers(this.page.queue);
        try {
          this.runWithinDeadline(task);
        } catch (error) {
          finish = () => reject(error);
        }
      });
      setImmediate(() => {
        this.isUnderWay = false;
        restoreTimers();
        finish();
      });
    });
  }

  close(): void {
    claims.delete(this.claim);
    closed.add(this.page.Promise.prototype);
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
