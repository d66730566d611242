// jsdom fires some events, such as `toggle` or a `FileReader`'s `load`, from Node's global timers. Left to those, the
// machine's speed would decide when a page sees them, and no deadline would hold for their listeners.

type Schedule = (callback: (...args: unknown[]) => void, ...rest: unknown[]) => unknown;

const NAMES = ['setTimeout', 'setImmediate'] as const;
const IN_JSDOM = /^.*\n.*[\\/]jsdom[\\/]lib[\\/]/;

function isCalledByJsdom(callee: Function): boolean {
  const trace = { stack: '' };
  Error.captureStackTrace(trace, callee);
  return IN_JSDOM.test(trace.stack);
}

/** Hands `queue` what jsdom asks to have done without delay, until the result is called. All other timers stay real. */
export function divertRealTimers(queue: (task: () => void) => void): () => void {
  const originals = { setTimeout, setImmediate };
  let isOn = true;
  for (const name of NAMES) {
    const apply = (schedule: Schedule, self: unknown, given: Parameters<Schedule>): unknown => {
      const [callback, ...args] = given;
      const delay = name === 'setTimeout' && args.shift();
      // A module that loads meanwhile may keep this function.
      if (!isOn || delay || !isCalledByJsdom(apply)) return Reflect.apply(schedule, self, given);
      queue(() => callback(...args));
      return {};
    };
    Reflect.set(globalThis, name, new Proxy(originals[name] as Schedule, { apply }));
  }
  return () => {
    isOn = false;
    Object.assign(globalThis, originals);
  };
}
