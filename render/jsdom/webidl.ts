// What Web IDL does for every interface: conversions, indexed lists and event handler attributes.
import type { DomWindow } from './internals.ts';

export function requireArguments({ TypeError }: DomWindow, given: readonly unknown[], count: number): void {
  if (given.length < count) throw new TypeError(`${count} argument(s) required, but only ${given.length} present.`);
}

/** A `double`, as opposed to an `unrestricted double`. */
export function toFinite({ TypeError }: DomWindow, value: unknown): number {
  const number = Number(value);
  if (Number.isFinite(number)) return number;
  throw new TypeError(`The value must be a finite number, not ${number}.`);
}

export function toEnum<T extends string>({ TypeError }: DomWindow, value: unknown, choices: readonly T[]): T {
  const choice = choices.find((each) => each === String(value));
  if (choice !== undefined) return choice;
  throw new TypeError(`"${String(value)}" is not one of ${choices.join(', ')}.`);
}

export function toDictionary<T extends object>({ TypeError }: DomWindow, value: T | undefined | null): Partial<T> {
  if (value === undefined || value === null) return {};
  if (typeof value === 'object' || typeof value === 'function') return value;
  throw new TypeError(`The options must be an object, not ${String(value)}.`);
}

export function toElement(window: DomWindow, value: unknown): Element {
  if ((value as Partial<Node> | undefined)?.nodeType === window.Node.ELEMENT_NODE) return value as Element;
  throw new window.TypeError('The argument must be an element.');
}

/** Gives each class its name in `Object.prototype.toString`, and members that `for...in` finds. */
export function interfaces<T extends Record<string, { readonly prototype: object }>>(classes: T): T {
  for (const [name, constructor] of Object.entries(classes)) {
    const { prototype } = constructor;
    // The bundler renames a class whose name is also a global.
    Object.defineProperty(constructor, 'name', { value: name });
    Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
    for (const key of Object.getOwnPropertyNames(prototype)) {
      if (key !== 'constructor') Object.defineProperty(prototype, key, { enumerable: true });
    }
  }
  return classes;
}

/** Makes `list[0]` mean `list.item(0)`, and lets a list be iterated. Only a lookup that misses reaches the proxy. */
export function indexByItem(prototype: { readonly length: number; item(index: number): unknown }): void {
  const get = (target: object, key: string | symbol, list: typeof prototype): unknown => {
    if (typeof key !== 'string' || !/^\d+$/.test(key)) return Reflect.get(target, key, list);
    return Number(key) < list.length ? list.item(Number(key)) : undefined;
  };
  // `Array.prototype.map` and its like ask before they read. The trap is not told which list it is asked about.
  const has = (target: object, key: string | symbol): boolean =>
    (typeof key === 'string' && /^\d+$/.test(key)) || key in target;
  Object.setPrototypeOf(prototype, new Proxy(Object.create(Object.getPrototypeOf(prototype)), { get, has }));
  Object.defineProperty(prototype, Symbol.iterator, { value: Array.prototype.values, configurable: true });
}

/** A class like `CSSRuleList`: a view of an array that may change. */
export function listClass<T>(): new (items: () => readonly T[]) => object {
  class List {
    readonly #items: () => readonly T[];

    constructor(items: () => readonly T[]) {
      this.#items = items;
    }

    get length(): number {
      return this.#items().length;
    }

    item(index: number): T | null {
      return this.#items()[index >>> 0] ?? null;
    }
  }
  indexByItem(List.prototype);
  return List;
}

/** HTML §8.1.8.1: attributes such as `onchange`. A handler keeps the place among the listeners that it first had. */
export function defineEventHandlers(prototype: EventTarget, ...types: string[]): void {
  for (const type of types) {
    const handlers = new WeakMap<EventTarget, (event: Event) => unknown>();
    const listener = function (this: EventTarget, event: Event): void {
      if (handlers.get(this)?.call(this, event) === false) event.preventDefault();
    };
    Object.defineProperty(prototype, `on${type}`, {
      configurable: true,
      enumerable: true,
      get(this: EventTarget) {
        return handlers.get(this) ?? null;
      },
      set(this: EventTarget, handler: unknown) {
        if (typeof handler === 'function') handlers.set(this, handler as () => unknown);
        else handlers.delete(this);
        this[handlers.has(this) ? 'addEventListener' : 'removeEventListener'](type, listener);
      },
    });
  }
}

/** Calls a page's callback. As with an event listener, what it throws is reported to the window and goes no further. */
export function callBack(window: DomWindow, callback: () => void): void {
  const target = window.document.createTextNode('');
  target.addEventListener('call', callback);
  target.dispatchEvent(new window.Event('call'));
}

/** An event with read-only attributes from its dictionary. `defaults` names them. */
export function eventClass(window: DomWindow, defaults: Record<string, unknown>): typeof Event {
  const inits = new WeakMap<Event, Record<string, unknown>>();
  const Derived = class extends window.Event {
    constructor(...args: [string, EventInit?]) {
      super(...args);
      inits.set(this, { ...args[1] });
    }
  };
  for (const [name, fallback] of Object.entries(defaults)) {
    const get = function (this: Event): unknown {
      return inits.get(this)?.[name] ?? fallback;
    };
    Object.defineProperty(Derived.prototype, name, { get, configurable: true });
  }
  return Derived;
}
