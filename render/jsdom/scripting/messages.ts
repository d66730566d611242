import type { Context } from 'node:vm';
import { MessageChannel as NodeChannel, moveMessagePortToContext, receiveMessageOnPort } from 'node:worker_threads';
import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import type { EventLoop } from './event-loop.ts';

/** Node's own `structuredClone` would make objects of this context, for which `instanceof Array` fails in the page. */
function cloneInto<T>(window: DomWindow, value: T): T {
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return value;
  const { port1, port2 } = new NodeChannel();
  const receiver = moveMessagePortToContext(port2, window as Context);
  try {
    port1.postMessage(value);
    return receiveMessageOnPort(receiver)!.message as T;
  } catch (error) {
    throw new window.DOMException((error as Error).message, 'DataCloneError');
  } finally {
    port1.close();
    receiver.close();
  }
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
