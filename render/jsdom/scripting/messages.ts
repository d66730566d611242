import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import type { EventLoop } from './event-loop.ts';

/** Node's clone is made of this context's objects, for which `instanceof Array` would fail in the page. */
function cloneInto<T>(window: DomWindow, value: T): T {
  let clone: T;
  try {
    clone = structuredClone(value);
  } catch (error) {
    throw new window.DOMException((error as Error).message, 'DataCloneError');
  }
  const parts = new Set<unknown>([clone]);
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue;
    const inner = part instanceof Map || part instanceof Set ? [...part.keys(), ...part.values()] : [];
    for (const each of ArrayBuffer.isView(part) ? [part.buffer] : [...inner, ...Object.values(part)]) parts.add(each);
    const own = Reflect.get(window, Object.getPrototypeOf(part).constructor.name) as ObjectConstructor | undefined;
    if (own) Object.setPrototypeOf(part, own.prototype);
  }
  return clone;
}

/** HTML §9.3 and §9.4, within one window. A message waits as a timer does, so time passes in a loop of them. */
export function installMessages({ window, patches }: Attachment, { clock }: EventLoop): void {
  const send = (message: unknown, deliver: (event: Event) => void, sender?: object): void => {
    const event = new window.MessageEvent('message', { data: cloneInto(window, message) });
    if (sender) Object.defineProperties(event, Object.getOwnPropertyDescriptors(sender));
    clock.setTimer(() => deliver(event));
  };

  class MessagePort extends window.EventTarget {
    #other: MessagePort | undefined;
    /** What has come before the port was started. */
    #waiting: Event[] | undefined = [];
    #handler: ((event: Event) => void) | null = null;

    constructor(other?: MessagePort) {
      super();
      this.#other = other;
      if (other) other.#other = this;
      this.addEventListener('message', (event) => this.#handler?.call(this, event));
    }

    get onmessage(): unknown {
      return this.#handler;
    }

    set onmessage(handler: ((event: Event) => void) | null) {
      this.#handler = handler;
      this.start();
    }

    postMessage(message: unknown): void {
      const other = this.#other;
      if (other) send(message, (event) => other.#waiting?.push(event) ?? other.dispatchEvent(event));
    }

    start(): void {
      for (const event of this.#waiting ?? []) clock.setTimer(() => this.dispatchEvent(event));
      this.#waiting = undefined;
    }

    close(): void {
      if (this.#other) this.#other = this.#other.#other = undefined;
    }
  }

  patches.expose({
    MessagePort,
    MessageChannel: class MessageChannel {
      readonly port1 = new MessagePort();
      readonly port2 = new MessagePort(this.port1);
    },
    structuredClone: (value: unknown) => cloneInto(window, value),
    postMessage(message: unknown, target: string | WindowPostMessageOptions = '/') {
      const { origin } = window.location;
      const wanted = typeof target === 'string' ? target : (target.targetOrigin ?? '/');
      if (wanted !== '*' && wanted !== '/' && (URL.parse(wanted)?.origin ?? 'null') !== origin) return;
      send(message, (event) => window.dispatchEvent(event), { source: window, origin });
    },
  });
}
