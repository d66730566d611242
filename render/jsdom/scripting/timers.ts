import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import type { EventLoop } from './event-loop.ts';

/** What an idle callback is told that it has left. */
const IDLE_MS = 50;

/** Puts all that a script can wait for, or tell the time by, on the virtual clock. */
export function installTimers(attachment: Attachment, loop: EventLoop): void {
  const { window, patches } = attachment;
  const { clock, errors } = loop;
  const setTimer = (repeats: boolean, handler: unknown, delay: unknown, args: unknown[]): number => {
    const id: number = clock.setTimer(fire, Number(delay) | 0);
    const origin = new Error();
    function fire(): void {
      if (repeats) clock.setTimer(fire, Number(delay) | 0, id);
      const call = () => (typeof handler === 'function' ? handler.apply(window, args) : window.eval(String(handler)));
      errors.catching(call, origin);
    }
    return id;
  };
  const clearTimer = (id: unknown): void => clock.clearTimer(Number(id));
  patches.expose({
    setTimeout: (handler: unknown, delay: unknown, ...args: unknown[]) => setTimer(false, handler, delay, args),
    setInterval: (handler: unknown, delay: unknown, ...args: unknown[]) => setTimer(true, handler, delay, args),
    clearTimeout: clearTimer,
    clearInterval: clearTimer,
    requestIdleCallback(callback: IdleRequestCallback) {
      const end = clock.now + 1 + IDLE_MS;
      const deadline = { didTimeout: false, timeRemaining: () => Math.max(0, end - clock.read()) };
      return setTimer(false, callback, 1, [deadline]);
    },
    cancelIdleCallback: clearTimer,
  });
  // Loading takes no time, so this has no effect. jsdom would set a real timer for it.
  patches.define(window.XMLHttpRequest.prototype, { timeout: 0 });
  installAnimationFrames(attachment, loop);
  installDate(attachment, loop);
  seedRandom(window);
}

/** HTML §8.10. */
function installAnimationFrames(attachment: Attachment, loop: EventLoop): void {
  const { window, patches } = attachment;
  const callbacks = new Map<number, FrameRequestCallback>();
  let lastId = 0;
  patches.expose({
    requestAnimationFrame(callback: FrameRequestCallback) {
      if (typeof callback !== 'function') throw new window.TypeError('requestAnimationFrame takes a function.');
      callbacks.set(++lastId, callback);
      loop.requestFrame();
      return lastId;
    },
    cancelAnimationFrame: (id: number) => void callbacks.delete(id),
  });
  attachment.onFrame('callbacks', () => {
    const [{ now }, last] = [loop.clock, lastId];
    for (const [id, callback] of callbacks) {
      if (id > last) break;
      callbacks.delete(id);
      loop.errors.catching(() => callback(now));
    }
  });
}

function installDate({ window, patches }: Attachment, { clock }: EventLoop): void {
  const now = (): number => clock.origin + Math.floor(clock.read());
  const RealDate = window.Date;
  const VirtualDate = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  });
  RealDate.now = now;
  RealDate.prototype.constructor = window.Date = VirtualDate;
  patches.define(window.performance, { now: () => clock.read(), timeOrigin: clock.origin });
  // jsdom gives the real date. With no user, an event is read at the moment that it is sent.
  patches.define(window.Event.prototype, {
    get timeStamp() {
      return clock.now;
    },
  });
}

/** A page that scatters things at random scatters them alike each time. The generator is Marsaglia's xorshift128. */
function seedRandom(window: DomWindow): void {
  let [x, y, z, w] = [123_456_789, 362_436_069, 521_288_629, 88_675_123];
  window.Math.random = () => {
    const t = x ^ (x << 11);
    [x, y, z] = [y, z, w];
    w ^= (w >>> 19) ^ t ^ (t >>> 8);
    return (w >>> 0) / 2 ** 32;
  };
}
