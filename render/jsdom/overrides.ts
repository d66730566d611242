// Where jsdom has steps of its own for something that we do, such as running a script or loading an image.
import { hiddenIn } from './internals.ts';

/** jsdom's private object behind one that scripts see. */
export const inside = <T>(wrapper: object): T => hiddenIn(wrapper, 'impl') as T;
export const wrapperOf = (implementation: unknown): Element => hiddenIn(implementation as object, 'wrapper') as Element;

/** Gives what to do in place of a method, or nothing to have the method run. */
type Override<T> = (self: T, ...args: unknown[]) => (() => void) | undefined;

/** Also between two copies of this module, as a test runner makes them. */
const OVERRIDDEN = Symbol.for('skewbox.overridden');

/** Changes the private class of `sample`. It serves every window of the process, so it is changed once and for good. */
export function override<T>(sample: object, overrides: Record<string, Override<T>>): void {
  const prototype = Object.getPrototypeOf(inside(sample)) as Record<string, (...args: unknown[]) => unknown>;
  if (Object.hasOwn(prototype, OVERRIDDEN)) return;
  Object.defineProperty(prototype, OVERRIDDEN, {});
  for (const [name, replacementFor] of Object.entries(overrides)) {
    const original = prototype[name]!;
    prototype[name] = function (this: T, ...args) {
      const replacement = replacementFor(this, ...args);
      return replacement ? replacement() : original.apply(this, args);
    };
  }
}
