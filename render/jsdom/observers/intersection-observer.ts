import { EMPTY_RECT, SIDES, type Edges } from '../../../engine/geometry/rect.ts';
import { intersect } from '../../../engine/query/intersection.ts';
import { percentage, serializeLength, type LengthPercentage } from '../../../engine/syntax/length.ts';
import { tokenize } from '../../../engine/syntax/tokens.ts';
import type { Attachment } from '../attachment.ts';
import type { DomWindow } from '../internals.ts';
import { isElement } from '../mirror.ts';
import { callBack, interfaces, toDictionary, toElement, toFinite } from '../webidl.ts';

/** §2.2, "parse a margin": one to four lengths in px, or percentages. */
function parseMargin(window: DomWindow, text: string): Edges<LengthPercentage> {
  const tokens = tokenize(text);
  if (tokens.length > 4 || tokens.some(({ type, keyword }) => type === 'ident' || !['px', '%'].includes(keyword))) {
    throw new window.DOMException('rootMargin takes up to four lengths in px or percent.', 'SyntaxError');
  }
  const lengths = tokens.map(({ type, number }) => (type === 'percentage' ? percentage(number) : number));
  const [top = 0, right = top, bottom = top, left = right] = lengths;
  return { top, right, bottom, left };
}

/** Intersection Observer. */
export function installIntersectionObserver(attachment: Attachment): void {
  const { window, patches, driver, mirror } = attachment;
  const active = new Map<object, () => () => void>();

  class IntersectionObserverEntry {}
  class IntersectionObserver {
    readonly #callback: (entries: object[], observer: object) => void;
    readonly #root: Element | Document | null;
    readonly #margin: Edges<LengthPercentage>;
    readonly #thresholds: readonly number[];
    /** For each, how many thresholds it had passed in the last report: -1 where it was outside. */
    readonly #targets = new Map<Element, number | undefined>();
    readonly #queue: object[] = [];

    constructor(callback: () => void, options?: IntersectionObserverInit) {
      if (typeof callback !== 'function') throw new window.TypeError('The callback must be a function.');
      const { root = null, rootMargin = '', threshold = 0 } = toDictionary(window, options);
      const thresholds = [threshold].flat().map((value) => toFinite(window, value));
      if (thresholds.some((value) => value < 0 || value > 1)) {
        throw new window.RangeError('A threshold must be from 0 to 1.');
      }
      this.#callback = callback;
      this.#root = root;
      this.#margin = parseMargin(window, String(rootMargin));
      this.#thresholds = Object.freeze(
        window.Array.from(thresholds.length > 0 ? thresholds : [0]).sort((a, b) => a - b),
      );
    }

    get root(): Element | Document | null {
      return this.#root;
    }

    get rootMargin(): string {
      return SIDES.map((side) => serializeLength(this.#margin[side])).join(' ');
    }

    get thresholds(): readonly number[] {
      return this.#thresholds;
    }

    observe(target: Element): void {
      if (!this.#targets.has(toElement(window, target))) this.#targets.set(target, undefined);
      active.set(this, () => this.#update());
      driver.requestFrame();
    }

    unobserve(target: Element): void {
      this.#targets.delete(toElement(window, target));
      if (this.#targets.size === 0) this.disconnect();
    }

    disconnect(): void {
      this.#targets.clear();
      this.#queue.length = 0;
      active.delete(this);
    }

    takeRecords(): object[] {
      return window.Array.from(this.#queue.splice(0));
    }

    /** §3.2.10. Gives back the step that tells the page, which comes after all observers have measured. */
    #update(): () => void {
      const root = this.#root && isElement(this.#root) ? mirror.copyOf(this.#root) : undefined;
      for (const [target, before] of this.#targets) {
        const found = attachment.query(target, (element, scene) => intersect(element, root, this.#margin, scene));
        const { shared, target: bounds = EMPTY_RECT } = found ?? {};
        const area = bounds.width * bounds.height;
        // Rounded, so that what is wholly inside has the ratio 1 whatever its coordinates.
        const ratio = shared && area > 0 ? Math.fround((shared.width * shared.height) / area) : Number(Boolean(shared));
        const passed = this.#thresholds.filter((threshold) => Math.fround(threshold) <= ratio).length;
        // As in Chromium, it is not intersecting below the lowest threshold.
        const level = shared && passed > 0 ? passed : -1;
        if (level === before) continue;
        this.#targets.set(target, level);
        this.#queue.push(
          Object.assign(new IntersectionObserverEntry(), {
            time: window.performance.now(),
            target,
            rootBounds: window.DOMRectReadOnly.fromRect(found?.rootBounds),
            boundingClientRect: window.DOMRectReadOnly.fromRect(bounds),
            intersectionRect: window.DOMRectReadOnly.fromRect(shared),
            isIntersecting: level > 0,
            intersectionRatio: ratio,
          }),
        );
      }
      return () => this.#queue.length > 0 && this.#callback.call(this, this.takeRecords(), this);
    }
  }
  // Scripts test the prototype for these to decide whether they need a polyfill.
  Object.assign(IntersectionObserverEntry.prototype, { isIntersecting: false, intersectionRatio: 0 });
  patches.expose(interfaces({ IntersectionObserver, IntersectionObserverEntry }));

  attachment.onFrame('intersections', () => {
    for (const notify of [...active.values()].map((update) => update())) callBack(window, notify);
  });
}
